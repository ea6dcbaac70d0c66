#include "ui/review/process-list.h"

#include "engine/shown.h"
#include "ui/dialogs/ask.h"
#include "ui/model/background.h"
#include "ui/model/workspace.h"
#include "ui/review/id-model.h"

#define FIRST_IDS 1000
#define CACHED_ROWS 5000

struct _PmeProcessList {
    GtkBox parent;
    GtkListView *view;
    GtkScrolledWindow *scroller;
    GtkLabel *summary;

    PmeFilter filter;
    PmeIdModel *model;
    GtkSelectionModel *selection;
    gint64 last_id;
    gboolean complete;
    gboolean behind; /* the archive changed while the list was being read */
    GCancellable *querying;
    GHashTable *rows;  /* processes, by id */
    GHashTable *bound; /* list items */
    gboolean reading;
};

G_DEFINE_FINAL_TYPE(PmeProcessList, pme_process_list, GTK_TYPE_BOX)

typedef struct {
    PmeFilter filter;
    guint most;
    GArray *ids;
    GPtrArray *rows;
} Query;

static void free_query(gpointer data) {
    Query *query = data;
    pme_filter_clear(&query->filter);
    g_clear_pointer(&query->ids, g_array_unref);
    g_clear_pointer(&query->rows, g_ptr_array_unref);
    g_free(query);
}

static gboolean show_row(PmeProcessList *self, GtkListItem *item) {
    gint64 id = pme_id_of_item(gtk_list_item_get_item(item));
    const PmeProcess *process = g_hash_table_lookup(self->rows, &id);
    GtkGrid *grid = GTK_GRID(gtk_list_item_get_child(item));
    GtkLabel *verdict = GTK_LABEL(gtk_grid_get_child_at(grid, 1, 0));
    g_autofree char *title = process != NULL ? pme_process_title(process) : g_strdup("…");
    g_autofree char *time = process != NULL ? pme_process_time_show(process) : g_strdup("");
    gtk_label_set_label(GTK_LABEL(gtk_grid_get_child_at(grid, 0, 0)), title);
    gtk_label_set_label(verdict, process != NULL ? pme_verdict_badge(process->result.verdict) : "");
    pme_widget_set_verdict(verdict, process != NULL ? process->result.verdict : PME_VERDICT_NONE);
    g_autoptr(GString) details = g_string_new(time);
    const char *const remarks[] = {
        process != NULL && process->flaw != PME_FLAW_NONE && process->flaw != PME_FLAW_NO_CURVE ? _("incomplete") : "",
        process != NULL && pme_process_is_disputed(process) ? _("disputed") : "",
        process != NULL && process->device.simulated ? _("simulated") : "",
        process != NULL && process->note != NULL && *process->note != '\0' ? _("note") : "",
        process != NULL ? process->device.name : ""};
    for (gsize i = 0; i < G_N_ELEMENTS(remarks); i++)
        if (*remarks[i] != '\0')
            g_string_append_printf(details, "%s%s", details->len > 0 ? " · " : "", remarks[i]);
    gtk_label_set_label(GTK_LABEL(gtk_grid_get_child_at(grid, 0, 1)), details->str);
    return process != NULL;
}

static gboolean keep_row(PmeProcess *process, gpointer rows, GError **error) {
    g_ptr_array_add(rows, pme_process_ref(process));
    return TRUE;
}

static gboolean read_rows(gpointer data, GCancellable *cancellable, GError **error) {
    Query *query = data;
    return pme_archive_each_id(pme_workspace()->archive, (const gint64 *)query->ids->data, query->ids->len,
                               PME_LOAD_ROW, keep_row, query->rows, error);
}

static void request_rows(gpointer data);

static void on_rows(gpointer owner, gpointer data, const GError *error) {
    PmeProcessList *self = owner;
    const Query *query = data;
    if (g_hash_table_size(self->rows) > CACHED_ROWS)
        g_hash_table_remove_all(self->rows);
    for (guint i = 0; i < query->rows->len; i++) {
        PmeProcess *process = query->rows->pdata[i];
        g_hash_table_replace(self->rows, &process->id, pme_process_ref(process));
    }
    /* Rows that are gone from the archive are not asked for again and again. */
    self->reading = query->rows->len > 0;
    if (self->reading)
        request_rows(g_object_ref(self));
}

static void request_rows(gpointer data) {
    g_autoptr(PmeProcessList) self = data;
    g_autoptr(GArray) missing = g_array_new(FALSE, FALSE, sizeof(gint64));
    g_autoptr(GList) items = g_hash_table_get_keys(self->bound);
    for (GList *item = items; item != NULL; item = item->next) {
        gint64 id = pme_id_of_item(gtk_list_item_get_item(item->data));
        if (!show_row(self, item->data))
            g_array_append_val(missing, id);
    }
    self->reading = missing->len > 0;
    if (self->reading)
        pme_in_background(self, &(PmeChore){read_rows, on_rows, free_query},
                          g_memdup2(&(Query){.ids = g_steal_pointer(&missing),
                                             .rows = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref)},
                                    sizeof(Query)),
                          NULL);
}

static void on_setup(PmeProcessList *self, GtkListItem *item) {
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 6, NULL);
    gtk_grid_attach(grid,
                    g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                                 "max-width-chars", 1, NULL),
                    0, 0, 1, 1);
    gtk_grid_attach(grid, g_object_new(GTK_TYPE_LABEL, "css-classes", (const char *[]){"heading", NULL}, NULL), 1, 0, 1,
                    1);
    gtk_grid_attach(grid,
                    g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1,
                                 "css-classes", (const char *[]){"caption", "dim-label", NULL}, NULL),
                    0, 1, 2, 1);
    gtk_list_item_set_child(item, GTK_WIDGET(grid));
}

static void on_bind(PmeProcessList *self, GtkListItem *item) {
    g_hash_table_add(self->bound, item);
    if (show_row(self, item) || self->reading)
        return;
    self->reading = TRUE;
    g_idle_add_once(request_rows, g_object_ref(self));
}

static void on_unbind(PmeProcessList *self, GtkListItem *item) {
    g_hash_table_remove(self->bound, item);
}

static void show_summary(PmeProcessList *self) {
    guint count = pme_id_model_ids(self->model)->len;
    if (count == 0)
        gtk_label_set_label(self->summary,
                            _("No process. Change the filter, collect from a device, or drop files here."));
    else
        pme_label_printf(self->summary,
                         self->complete ? g_dngettext(GETTEXT_PACKAGE, "%u process", "%u processes", count)
                                        : _("%u processes so far…"),
                         count);
}

static gboolean find_ids(gpointer data, GCancellable *cancellable, GError **error) {
    Query *query = data;
    query->ids = pme_archive_ids(pme_workspace()->archive, &query->filter, query->most, cancellable, error);
    return query->ids != NULL;
}

static void query_ids(PmeProcessList *self, guint most, gint64 after_id);

static void on_ids(gpointer owner, gpointer data, const GError *error) {
    PmeProcessList *self = owner;
    const Query *query = data;
    GArray *listed = pme_id_model_ids(self->model);
    g_clear_object(&self->querying);
    if (error != NULL) {
        gtk_label_set_label(self->summary, error->message);
        return;
    }
    const gint64 *ids = (const gint64 *)query->ids->data;
    guint count = query->ids->len;
    gboolean was_empty = listed->len == 0;
    gboolean extends = query->most == G_MAXUINT && !was_empty && count >= listed->len &&
                       memcmp(ids, listed->data, listed->len * sizeof *ids) == 0;
    for (guint i = 0; i < count; i++)
        self->last_id = MAX(self->last_id, ids[i]);
    if (query->filter.after_id > 0)
        pme_id_model_splice(self->model, 0, 0, ids, count);
    else if (extends)
        pme_id_model_splice(self->model, listed->len, 0, ids + listed->len, count - listed->len);
    else
        pme_id_model_splice(self->model, 0, listed->len, ids, count);
    if (was_empty || (query->filter.after_id == 0 && !extends)) {
        gtk_selection_model_select_item(self->selection, 0, TRUE);
        g_signal_emit_by_name(self, "selected");
    }
    if (count > 0 && (gtk_adjustment_get_value(gtk_scrolled_window_get_vadjustment(self->scroller)) == 0 ||
                      query->most == FIRST_IDS))
        gtk_widget_activate_action(GTK_WIDGET(self->view), "list.scroll-to-item", "u", 0);
    self->complete = count < query->most;
    show_summary(self);
    if (!self->complete)
        query_ids(self, G_MAXUINT, 0);
    else if (self->behind)
        pme_process_list_catch_up(self);
}

static void query_ids(PmeProcessList *self, guint most, gint64 after_id) {
    Query query = {pme_filter_copy(&self->filter), most, NULL, NULL};
    query.filter.after_id = after_id;
    pme_in_background(self, &(PmeChore){find_ids, on_ids, free_query}, g_memdup2(&query, sizeof query),
                      &self->querying);
}

void pme_process_list_show(PmeProcessList *list, const PmeFilter *filter) {
    pme_filter_clear(&list->filter);
    list->filter = pme_filter_copy(filter);
    list->last_id = 0;
    g_hash_table_remove_all(list->rows);
    query_ids(list, FIRST_IDS, 0);
}

void pme_process_list_catch_up(PmeProcessList *list) {
    list->behind = list->querying != NULL;
    if (list->behind)
        return;
    /* A row may have gained a note or a curve. What is on screen stays until it is read again. */
    g_autoptr(GArray) shown = g_array_new(FALSE, FALSE, sizeof(gint64));
    g_autoptr(GList) items = g_hash_table_get_keys(list->bound);
    for (GList *item = items; item != NULL; item = item->next)
        g_array_append_vals(shown, &(gint64){pme_id_of_item(gtk_list_item_get_item(item->data))}, 1);
    pme_in_background(list, &(PmeChore){read_rows, on_rows, free_query},
                      g_memdup2(&(Query){.ids = g_steal_pointer(&shown),
                                         .rows = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref)},
                                sizeof(Query)),
                      NULL);
    query_ids(list, FIRST_IDS + 1, list->last_id);
}

GArray *pme_process_list_selection(PmeProcessList *list) {
    g_autoptr(GtkBitset) selected = gtk_selection_model_get_selection(list->selection);
    GArray *listed = pme_id_model_ids(list->model);
    if (listed->len > 1 && gtk_bitset_get_size(selected) == listed->len)
        return NULL;
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(gint64));
    GtkBitsetIter each;
    guint position = 0;
    for (gboolean more = gtk_bitset_iter_init_first(&each, selected, &position); more;
         more = gtk_bitset_iter_next(&each, &position))
        g_array_append_val(ids, g_array_index(listed, gint64, position));
    return ids;
}

static void on_selection(PmeProcessList *self) {
    g_signal_emit_by_name(self, "selected");
}

static void pme_process_list_dispose(GObject *object) {
    PmeProcessList *self = PME_PROCESS_LIST(object);
    if (self->model != NULL)
        gtk_list_view_set_model(self->view, NULL);
    pme_cancel(&self->querying);
    pme_filter_clear(&self->filter);
    g_clear_object(&self->selection);
    g_clear_object(&self->model);
    g_clear_pointer(&self->rows, g_hash_table_unref);
    g_clear_pointer(&self->bound, g_hash_table_unref);
    G_OBJECT_CLASS(pme_process_list_parent_class)->dispose(object);
}

static void pme_process_list_class_init(PmeProcessListClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_process_list_dispose;
    widget_class->focus = pme_focus_as_one;
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "review/process-list.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeProcessList, view);
    gtk_widget_class_bind_template_child(widget_class, PmeProcessList, scroller);
    gtk_widget_class_bind_template_child(widget_class, PmeProcessList, summary);
    g_signal_new("selected", PME_TYPE_PROCESS_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void pme_process_list_init(PmeProcessList *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    self->rows = g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, (GDestroyNotify)pme_process_unref);
    self->bound = g_hash_table_new(NULL, NULL);
    self->model = g_object_new(PME_TYPE_ID_MODEL, NULL);
    self->selection = GTK_SELECTION_MODEL(gtk_multi_selection_new(G_LIST_MODEL(g_object_ref(self->model))));
    g_signal_connect_swapped(factory, "setup", G_CALLBACK(on_setup), self);
    g_signal_connect_swapped(factory, "bind", G_CALLBACK(on_bind), self);
    g_signal_connect_swapped(factory, "unbind", G_CALLBACK(on_unbind), self);
    g_signal_connect_swapped(self->selection, "selection-changed", G_CALLBACK(on_selection), self);
    gtk_list_view_set_factory(self->view, factory);
    gtk_list_view_set_model(self->view, self->selection);
}
