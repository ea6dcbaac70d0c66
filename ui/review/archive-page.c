#include "ui/review/archive-page.h"

#include "engine/shown.h"
#include "storage/export.h"
#include "ui/dialogs/ask.h"
#include "ui/dialogs/import.h"
#include "ui/dialogs/print.h"
#include "ui/model/background.h"
#include "ui/model/workspace.h"
#include "ui/review/curves-view.h"
#include "ui/review/filter-bar.h"
#include "ui/review/process-list.h"
#include "ui/review/statistics-view.h"
#include "widgets/paint/report-pages.h"

#define LOOK_EVERY_MS 700
#define ACTION(name) static void name(GSimpleAction *action, GVariant *parameter, gpointer owner)

struct _PmeArchivePage {
    AdwBin parent;
    PmeFilterBar *filter_bar;
    GtkButton *only_changed;
    PmeProcessList *list;
    GtkSpinner *spinner;
    GtkButton *cancel;
    PmeCurvesView *curves;
    PmeStatisticsView *statistics;
    GtkStack *views;
    GtkBox *content;

    PmeFilter scope;
    gint64 revision;
    guint timer;
    GSimpleActionGroup *actions;
    PmeExportFormat format;
    GCancellable *working;
};

G_DEFINE_FINAL_TYPE(PmeArchivePage, pme_archive_page, ADW_TYPE_BIN)

static void set_scope(PmeArchivePage *self, GArray *ids, gboolean several) {
    PmeFilter filter = pme_filter_bar_filter(self->filter_bar);
    filter.ids = ids;
    pme_filter_clear(&self->scope);
    self->scope = pme_filter_copy(&filter);
    pme_curves_view_set_scope(self->curves, &self->scope, several);
    pme_statistics_view_set_scope(self->statistics, &self->scope);
}

static void on_filter(PmeArchivePage *self) {
    gtk_widget_hide(GTK_WIDGET(self->only_changed));
    /* The first process decides the units, so the overlay waits for it. */
    pme_curves_view_show_process(self->curves, 0);
    set_scope(self, NULL, FALSE);
    pme_process_list_show(self->list, &self->scope);
}

static void on_selected(PmeArchivePage *self) {
    g_autoptr(GArray) ids = pme_process_list_selection(self->list);
    gboolean several = ids == NULL || ids->len > 1;
    if (ids != NULL && ids->len <= 1)
        pme_curves_view_show_process(self->curves, ids->len > 0 ? g_array_index(ids, gint64, 0) : 0);
    if (several || self->scope.ids != NULL)
        set_scope(self, several ? ids : NULL, several);
}

static void on_list_changed(PmeArchivePage *self, GArray *ids) {
    gtk_widget_show(GTK_WIDGET(self->only_changed));
    pme_process_list_show(self->list, &(PmeFilter){.ids = ids});
}

static void on_picked(PmeArchivePage *self, gint64 id) {
    pme_curves_view_show_process(self->curves, id);
    gtk_stack_set_visible_child(self->views, GTK_WIDGET(self->curves));
}

static gboolean look_for_news(gpointer data) {
    PmeArchivePage *self = data;
    gint64 revision = pme_archive_revision(pme_workspace()->archive);
    if (revision == self->revision)
        return G_SOURCE_CONTINUE;
    self->revision = revision;
    pme_process_list_catch_up(self->list);
    pme_curves_view_catch_up(self->curves);
    pme_statistics_view_catch_up(self->statistics);
    return G_SOURCE_CONTINUE;
}

static void on_map(PmeArchivePage *self) {
    if (pme_workspace()->archive == NULL)
        return;
    self->timer = g_timeout_add(LOOK_EVERY_MS, look_for_news, self);
    look_for_news(self);
}

static void on_unmap(PmeArchivePage *self) {
    g_clear_handle_id(&self->timer, g_source_remove);
}

ACTION(on_import) {
    gboolean folder = g_str_has_suffix(g_action_get_name(G_ACTION(action)), "folder");
    pme_choose(owner, folder ? PME_CHOOSE_FOLDER : PME_CHOOSE_FILES, _("Import"), NULL, pme_import_dialog_show);
}

typedef struct {
    PmeFilter filter;
    PmeExport export;
    char *path;
    PmeReport *report;
} Output;

static void free_output(gpointer data) {
    Output *output = data;
    pme_filter_clear(&output->filter);
    g_free(output->path);
    g_clear_pointer(&output->report, pme_report_free);
    g_free(output);
}

static void show_working(PmeArchivePage *self, gboolean working) {
    gtk_spinner_set_spinning(self->spinner, working);
    gtk_widget_set_visible(GTK_WIDGET(self->cancel), working);
    pme_enable_action(self->actions, "export", !working);
    pme_enable_action(self->actions, "print-batch", !working);
}

static void on_cancel(PmeArchivePage *self) {
    pme_cancel(&self->working);
    show_working(self, FALSE);
}

static gboolean export_files(gpointer data, GCancellable *cancellable, GError **error) {
    Output *output = data;
    output->export.path = output->path;
    output->export.cancellable = cancellable;
    return pme_export(pme_workspace()->archive, &output->filter, &output->export, error);
}

static void on_exported(gpointer owner, gpointer data, const GError *error) {
    const PmeExport *export = &((Output *)data)->export;
    g_autofree char *summary = pme_export_summary(export);
    show_working(owner, FALSE);
    if (pme_tell_error(owner, _("The export failed"), error))
        pme_tell(owner, _("Exported"), summary);
}

static gboolean is_ticked(PmeArchivePage *self, const char *action) {
    g_autoptr(GVariant) state = g_action_group_get_action_state(G_ACTION_GROUP(self->actions), action);
    return g_variant_get_boolean(state);
}

static void export_to(gpointer owner, char **paths) {
    PmeArchivePage *self = owner;
    const PmeProcess *shown = pme_curves_view_process(self->curves);
    g_autoptr(GArray) one = g_array_new(FALSE, FALSE, sizeof(gint64));
    g_array_append_vals(one, &(gint64){shown != NULL ? shown->id : 0}, 1);
    Output output = {pme_filter_copy(is_ticked(self, "only-shown") ? &(PmeFilter){.ids = one} : &self->scope),
                     {.format = self->format, .decimal_comma = is_ticked(self, "decimal-comma")},
                     g_strdup(paths[0]),
                     NULL};
    show_working(self, TRUE);
    pme_in_background(self, &(PmeChore){export_files, on_exported, free_output}, g_memdup2(&output, sizeof output),
                      &self->working);
}

ACTION(on_export) {
    PmeArchivePage *self = owner;
    const char *key = g_variant_get_string(parameter, NULL);
    g_autofree char *name = g_strconcat(_("processes"), ".", key, NULL);
    for (PmeExportFormat format = 0; format < PME_EXPORT_FORMATS; format++)
        self->format = g_str_equal(pme_export_format_key(format), key) ? format : self->format;
    gboolean folder = self->format == PME_EXPORT_C85;
    pme_choose(self, folder ? PME_CHOOSE_FOLDER : PME_CHOOSE_SAVE, _("Export"), folder ? NULL : name, export_to);
}

static gboolean make_batch_report(gpointer data, GCancellable *cancellable, GError **error) {
    Output *output = data;
    PmeArchive *archive = pme_workspace()->archive;
    PmeStudy *study = pme_archive_study(archive, &output->filter, NULL, cancellable, error);
    return study != NULL && pme_report_add_batch(output->report, study, pme_archive_feed_curves,
                                                 &(PmeCurveSource){archive, &output->filter, cancellable}, error);
}

static void on_batch_report(gpointer owner, gpointer data, const GError *error) {
    show_working(owner, FALSE);
    if (pme_tell_error(owner, _("There is no report"), error))
        pme_print_report(owner, g_steal_pointer(&((Output *)data)->report), _("Batch report"));
}

ACTION(on_print_batch) {
    PmeArchivePage *self = owner;
    Output output = {.filter = pme_filter_copy(&self->scope), .report = pme_report_new()};
    output.filter.real_only = !pme_statistics_view_takes_simulated(self->statistics);
    show_working(self, TRUE);
    pme_in_background(self, &(PmeChore){make_batch_report, on_batch_report, free_output},
                      g_memdup2(&output, sizeof output), &self->working);
}

ACTION(on_print_shown) {
    PmeProcess *process = pme_curves_view_process(PME_ARCHIVE_PAGE(owner)->curves);
    gboolean of_set = g_str_has_suffix(g_action_get_name(G_ACTION(action)), "set");
    if (process == NULL || (of_set && process->params == NULL)) {
        pme_tell(owner, _("There is no report"),
                 process == NULL ? _("Select a process first.") : _("This process came without its parameter set."));
        return;
    }
    g_autofree char *title = pme_process_title(process);
    PmeReport *report = pme_report_new();
    if (of_set)
        pme_report_add_params(report, process->params, title);
    else
        pme_report_add_process(report, process);
    pme_print_report(owner, report, title);
}

static void pme_archive_page_dispose(GObject *object) {
    PmeArchivePage *self = PME_ARCHIVE_PAGE(object);
    pme_cancel(&self->working);
    pme_filter_clear(&self->scope);
    G_OBJECT_CLASS(pme_archive_page_parent_class)->dispose(object);
}

static void pme_archive_page_class_init(PmeArchivePageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_archive_page_dispose;
    g_type_ensure(PME_TYPE_CURVES_VIEW);
    g_type_ensure(PME_TYPE_FILTER_BAR);
    g_type_ensure(PME_TYPE_PROCESS_LIST);
    g_type_ensure(PME_TYPE_STATISTICS_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "review/archive-page.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeArchivePage, filter_bar);
    gtk_widget_class_bind_template_child(widget_class, PmeArchivePage, only_changed);
    gtk_widget_class_bind_template_child(widget_class, PmeArchivePage, list);
    gtk_widget_class_bind_template_child(widget_class, PmeArchivePage, spinner);
    gtk_widget_class_bind_template_child(widget_class, PmeArchivePage, cancel);
    gtk_widget_class_bind_template_child(widget_class, PmeArchivePage, curves);
    gtk_widget_class_bind_template_child(widget_class, PmeArchivePage, statistics);
    gtk_widget_class_bind_template_child(widget_class, PmeArchivePage, views);
    gtk_widget_class_bind_template_child(widget_class, PmeArchivePage, content);
    gtk_widget_class_bind_template_callback(widget_class, on_map);
    gtk_widget_class_bind_template_callback(widget_class, on_unmap);
    gtk_widget_class_bind_template_callback(widget_class, on_filter);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_cancel);
    gtk_widget_class_bind_template_callback(widget_class, on_picked);
}

static void pme_archive_page_init(PmeArchivePage *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    static const GActionEntry ACTIONS[] = {{"import-files", on_import},         {"import-folder", on_import},
                                           {"export", on_export, "s"},          {"decimal-comma", NULL, NULL, "false"},
                                           {"only-shown", NULL, NULL, "false"}, {"print-process", on_print_shown},
                                           {"print-set", on_print_shown},       {"print-batch", on_print_batch}};
    self->actions = pme_add_actions(self, "archive", ACTIONS, G_N_ELEMENTS(ACTIONS));
    if (pme_workspace()->archive == NULL) {
        adw_bin_set_child(ADW_BIN(self),
                          g_object_new(ADW_TYPE_STATUS_PAGE, "icon-name", "dialog-error-symbolic", "title",
                                       _("No Archive"), "description",
                                       _("Mend the cause named above, or start with --archive and another file."),
                                       NULL));
        return;
    }
    self->revision = pme_archive_revision(pme_workspace()->archive);
    g_signal_connect_swapped(pme_curves_view_panel(self->curves), "list-changed", G_CALLBACK(on_list_changed), self);
    g_signal_connect_object(pme_workspace(), "imported", G_CALLBACK(on_filter), self, G_CONNECT_SWAPPED);
    on_filter(self);
}
