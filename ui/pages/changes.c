#include "ui/pages/changes.h"

#include "engine/date.h"
#include "storage/archive/change-log.h"
#include "storage/formats/text.h"
#include "ui/dialogs/ask.h"
#include "ui/model/background.h"
#include "ui/model/workspace.h"
#include "widgets/text-table.h"

#define LISTED_CHANGES 1000

struct _PmeChangesPage {
    GtkBox parent;
    GtkSearchEntry *entry;
    PmeTextTable *table;
    GtkLabel *more;

    GCancellable *searching;
};

G_DEFINE_FINAL_TYPE(PmeChangesPage, pme_changes_page, GTK_TYPE_BOX)

typedef struct {
    char *search;
    char *path; /* to export to, or NULL */
    GPtrArray *entries;
} Search;

static void free_search(gpointer data) {
    Search *query = data;
    g_free(query->search);
    g_free(query->path);
    g_clear_pointer(&query->entries, g_ptr_array_unref);
    g_free(query);
}

static gboolean find(gpointer data, GCancellable *cancellable, GError **error) {
    Search *query = data;
    if (pme_workspace()->archive == NULL)
        return pme_fail(error, STORAGE, _("No archive is open."));
    query->entries = pme_archive_changes(pme_workspace()->archive, query->search,
                                         query->path != NULL ? G_MAXUINT : LISTED_CHANGES, error);
    g_autoptr(GString) csv = query->entries != NULL && query->path != NULL ? pme_log_to_csv(query->entries) : NULL;
    return csv != NULL ? pme_file_write(query->path, csv->str, csv->len, error) : query->entries != NULL;
}

static void on_found(gpointer owner, gpointer data, const GError *error) {
    PmeChangesPage *self = owner;
    const Search *query = data;
    pme_text_table_clear(self->table, error != NULL            ? error->message
                                      : *query->search != '\0' ? _("No change matches.")
                                                               : _("Whatever is written to a device is listed here."));
    for (guint i = 0; error == NULL && i < query->entries->len; i++) {
        const PmeLogEntry *entry = query->entries->pdata[i];
        g_autoptr(GDateTime) time = g_date_time_new_from_iso8601(entry->time, NULL);
        g_autofree char *when = time != NULL ? pme_date_time_show(time) : g_strdup(entry->time);
        g_autofree char *before = pme_log_entry_show(entry, entry->old);
        g_autofree char *after = pme_log_entry_show(entry, entry->new);
        pme_text_table_add_row(self->table, (const char *[]){when, entry->user, entry->device,
                                                             pme_log_entry_title(entry), before, after, NULL});
    }
    pme_label_show(self->more, error == NULL && query->entries->len == LISTED_CHANGES
                                   ? _("These are the newest. Search to find older ones; the export has them all.")
                                   : NULL);
}

static Search *new_search(PmeChangesPage *self, const char *path) {
    return g_memdup2(&(Search){g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->entry))), g_strdup(path), NULL},
                     sizeof(Search));
}

static void search(PmeChangesPage *self) {
    pme_in_background(self, &(PmeChore){find, on_found, free_search}, new_search(self, NULL), &self->searching);
}

static void on_exported(gpointer owner, gpointer data, const GError *error) {
    if (pme_tell_error(owner, _("The export failed"), error))
        pme_toast(owner, _("Changes exported: %u"), ((Search *)data)->entries->len);
}

static void export_to(gpointer owner, char **paths) {
    pme_in_background(owner, &(PmeChore){find, on_exported, free_search}, new_search(owner, paths[0]), NULL);
}

static void on_export(PmeChangesPage *self) {
    pme_choose(self, PME_CHOOSE_SAVE, _("Export"), _("changes.csv"), export_to);
}

static void pme_changes_page_dispose(GObject *object) {
    PmeChangesPage *self = PME_CHANGES_PAGE(object);
    pme_cancel(&self->searching);
    G_OBJECT_CLASS(pme_changes_page_parent_class)->dispose(object);
}

static void pme_changes_page_class_init(PmeChangesPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_changes_page_dispose;
    g_type_ensure(PME_TYPE_TEXT_TABLE);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "pages/changes.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeChangesPage, entry);
    gtk_widget_class_bind_template_child(widget_class, PmeChangesPage, table);
    gtk_widget_class_bind_template_child(widget_class, PmeChangesPage, more);
    gtk_widget_class_bind_template_callback(widget_class, search);
    gtk_widget_class_bind_template_callback(widget_class, on_export);
}

static void pme_changes_page_init(PmeChangesPage *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    const char *const titles[] = {_("When"), _("Who"), _("Device"), _("Parameter"), _("Old"), _("New")};
    for (gsize i = 0; i < G_N_ELEMENTS(titles); i++)
        pme_text_table_add_column(self->table, titles[i], i >= 3);
}
