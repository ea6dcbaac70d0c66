#include "ui/dialogs/import.h"

#include "storage/formats/curve-file.h"
#include "storage/formats/params-xml.h"
#include "storage/formats/text.h"
#include "storage/import.h"
#include "ui/dialogs/ask.h"
#include "ui/model/background.h"
#include "ui/model/workspace.h"
#include "widgets/plot.h"

#define SAMPLED_FILES 20
#define LISTED_PROBLEMS 1000
#define SHOW_EVERY_MS 100

struct _PmeImportDialog {
    AdwWindow parent;
    GtkButton *leave;
    GtkButton *start;
    GtkLabel *about;
    GtkDropDown *x;
    GtkEntry *x_unit;
    GtkDropDown *y;
    GtkEntry *y_unit;
    GtkDropDown *t;
    GtkGrid *columns;
    PmePlot *plot;
    GtkButton *judge;
    GtkBox *choices;
    GtkProgressBar *progress;
    GtkLabel *summary;
    GtkLabel *problems;
    GtkBox *course;

    GStrv paths;
    PmeParams *params;
    GCancellable *previewing;
    gboolean lists_columns;
    PmeImport import;    /* the importing thread's, while it runs */
    GPtrArray *messages; /* the same */
    int permille;
    guint timer;
};

G_DEFINE_FINAL_TYPE(PmeImportDialog, pme_import_dialog, ADW_TYPE_WINDOW)

typedef struct {
    GStrv paths;
    PmeColumnChoice choice;
    guint sampled;
    char *path;
    GPtrArray *titles; /* of a table's columns */
    PmeProcess *process;
    char *taken;
} Sample;

static void free_sample(gpointer data) {
    Sample *sample = data;
    g_strfreev(sample->paths);
    g_free(sample->path);
    g_ptr_array_unref(sample->titles);
    g_clear_pointer(&sample->process, pme_process_unref);
    g_free(sample->taken);
    g_free(sample);
}

/* A table is the best sample, since only tables leave a choice. */
static gboolean choose_sample(const char *path, gpointer data) {
    Sample *sample = data;
    gboolean table = !g_regex_match_simple("\\.([cdr]85|dfq)$", path, G_REGEX_CASELESS | G_REGEX_RAW, 0);
    if (sample->path == NULL || table) {
        g_free(sample->path);
        sample->path = g_strdup(path);
    }
    return !table && ++sample->sampled < SAMPLED_FILES;
}

static void read_titles(Sample *sample, GBytes *bytes) {
    g_autofree char *text = pme_text_decode(bytes, NULL);
    g_autoptr(GPtrArray) lines = text != NULL ? pme_text_lines(text, NULL) : NULL;
    g_auto(PmeTable) table = {0};
    for (guint i = 0; lines != NULL && (i > 0 || pme_table_find(&table, lines, NULL, NULL)) && i < table.columns; i++)
        g_ptr_array_add(sample->titles, *table.column[i].title != '\0' ? g_strdup(table.column[i].title)
                                                                       : g_strdup_printf("%u", i + 1));
}

static gboolean read_sample(gpointer data, GCancellable *cancellable, GError **error) {
    Sample *sample = data;
    pme_import_each_file((const char *const *)sample->paths, choose_sample, sample);
    if (sample->path == NULL)
        return pme_fail(error, INVALID, _("There is no curve or result file in there."));
    g_autoptr(GBytes) bytes = pme_file_read(sample->path, error);
    g_autoptr(GPtrArray) processes =
        bytes != NULL ? pme_process_file_parse(bytes, sample->path, &sample->choice, &sample->taken, error) : NULL;
    if (bytes != NULL && (processes == NULL || sample->taken != NULL))
        read_titles(sample, bytes);
    if (processes != NULL && processes->len > 0)
        sample->process = pme_process_ref(processes->pdata[0]);
    return processes != NULL;
}

static const char *typed_unit(GtkEntry *entry) {
    return gtk_entry_get_text_length(entry) > 0 ? g_intern_string(gtk_editable_get_text(GTK_EDITABLE(entry))) : NULL;
}

static void on_sample(gpointer owner, gpointer data, const GError *error) {
    PmeImportDialog *self = owner;
    const Sample *sample = data;
    GtkDropDown *lists[] = {self->x, self->y, self->t};
    PmeCurve *curve = sample->process != NULL ? sample->process->curve : NULL;
    g_autofree char *name = g_filename_display_basename(sample->path != NULL ? sample->path : sample->paths[0]);
    for (guint i = 0; !self->lists_columns && i < sample->titles->len * G_N_ELEMENTS(lists); i++)
        gtk_string_list_append(GTK_STRING_LIST(gtk_drop_down_get_model(lists[i / sample->titles->len])),
                               sample->titles->pdata[i % sample->titles->len]);
    self->lists_columns = self->lists_columns || sample->titles->len > 0;
    gtk_widget_set_visible(GTK_WIDGET(self->columns), self->lists_columns);
    pme_label_printf(self->about, "%s: %s", name,
                     error != NULL           ? error->message
                     : sample->taken != NULL ? sample->taken
                     : curve != NULL && curve->length > 0
                         ? _("A curve, which says itself what its columns are.")
                         : _("Results, which are joined to their curves where there are any."));
    pme_widget_set_class(self->about, "error", error != NULL);
    if (curve != NULL)
        pme_plot_set_axes(self->plot, curve->name,
                          (const char *[]){curve->unit[PME_X] != NULL ? curve->unit[PME_X] : typed_unit(self->x_unit),
                                           curve->unit[PME_Y] != NULL ? curve->unit[PME_Y] : typed_unit(self->y_unit)});
    pme_plot_set_curve(self->plot, curve, FALSE);
    pme_plot_fit(self->plot);
}

static const char *chosen_column(GtkDropDown *list) {
    guint chosen = gtk_drop_down_get_selected(list);
    return chosen > 0
               ? g_intern_string(gtk_string_list_get_string(GTK_STRING_LIST(gtk_drop_down_get_model(list)), chosen))
               : NULL;
}

static PmeColumnChoice chosen_columns(PmeImportDialog *self) {
    return (PmeColumnChoice){chosen_column(self->x), chosen_column(self->y), chosen_column(self->t)};
}

static void preview(PmeImportDialog *self) {
    if (self->paths == NULL)
        return;
    Sample sample = {.paths = g_strdupv(self->paths),
                     .choice = chosen_columns(self),
                     .titles = g_ptr_array_new_with_free_func(g_free)};
    pme_in_background(self, &(PmeChore){read_sample, on_sample, free_sample}, g_memdup2(&sample, sizeof sample),
                      &self->previewing);
}

static void judge_by(gpointer owner, char **paths) {
    PmeImportDialog *self = owner;
    g_autoptr(GError) error = NULL;
    g_autoptr(PmeParams) params = pme_params_load(paths[0], &error);
    g_autofree char *name = g_filename_display_basename(paths[0]);
    g_autofree char *label = g_strdup_printf(_("Judged by %s"), name);
    if (params != NULL)
        pme_params_check_rules(params, &error);
    if (!pme_tell_error(self, _("The file was not opened"), error))
        return;
    g_clear_pointer(&self->params, pme_params_unref);
    self->params = g_steal_pointer(&params);
    gtk_button_set_label(self->judge, label);
}

static void on_judge(PmeImportDialog *self) {
    pme_choose(self, PME_CHOOSE_FILE, _("Open a Parameter File"), NULL, judge_by);
}

static void note_progress(const PmeImport *import) {
    g_atomic_int_set(&PME_IMPORT_DIALOG(import->data)->permille,
                     (int)(1000.0 * import->files_done / MAX(import->files, 1)));
}

static void note_message(const PmeImport *import, const char *message) {
    g_ptr_array_add(PME_IMPORT_DIALOG(import->data)->messages, g_strdup(message));
}

static gboolean show_progress(gpointer data) {
    PmeImportDialog *self = data;
    gtk_progress_bar_set_fraction(self->progress, g_atomic_int_get(&self->permille) / 1000.0);
    return G_SOURCE_CONTINUE;
}

static gboolean import_files(gpointer data, GCancellable *unused, GError **error) {
    PmeImportDialog *self = data;
    return pme_import(pme_workspace()->archive, (const char *const *)self->paths, &self->import, error);
}

static void on_imported(gpointer owner, gpointer data, const GError *error) {
    PmeImportDialog *self = owner;
    g_autofree char *summary = pme_import_summary(&self->import);
    g_autofree char *problems = pme_lines_join(self->messages, LISTED_PROBLEMS);
    g_clear_handle_id(&self->timer, g_source_remove);
    show_progress(self);
    pme_label_printf(self->summary, "%s%s%s", error != NULL ? error->message : "", error != NULL ? "\n" : "", summary);
    gtk_label_set_label(self->problems, problems);
    gtk_button_set_label(self->leave, _("_Close"));
    g_signal_emit_by_name(pme_workspace(), "imported");
}

static void on_start(PmeImportDialog *self) {
    self->import = (PmeImport){self->params,
                               chosen_columns(self),
                               {typed_unit(self->x_unit), typed_unit(self->y_unit)},
                               g_cancellable_new(),
                               note_progress,
                               note_message,
                               note_message,
                               self};
    self->timer = g_timeout_add(SHOW_EVERY_MS, show_progress, self);
    gtk_widget_hide(GTK_WIDGET(self->start));
    gtk_widget_hide(GTK_WIDGET(self->choices));
    gtk_widget_show(GTK_WIDGET(self->course));
    gtk_label_set_label(self->summary, _("Importing…"));
    pme_in_background(self, &(PmeChore){import_files, on_imported, NULL}, self, NULL);
}

static void on_unmap(PmeImportDialog *self) {
    g_cancellable_cancel(self->import.cancellable);
}

/* Cancelling leaves the dialog open, to tell what has gone in. */
static void on_leave(PmeImportDialog *self) {
    if (self->timer != 0)
        g_cancellable_cancel(self->import.cancellable);
    else
        gtk_window_close(GTK_WINDOW(self));
}

static void pme_import_dialog_dispose(GObject *object) {
    PmeImportDialog *self = PME_IMPORT_DIALOG(object);
    pme_cancel(&self->previewing);
    g_clear_object(&self->import.cancellable);
    g_clear_pointer(&self->paths, g_strfreev);
    g_clear_pointer(&self->params, pme_params_unref);
    g_clear_pointer(&self->messages, g_ptr_array_unref);
    G_OBJECT_CLASS(pme_import_dialog_parent_class)->dispose(object);
}

static void pme_import_dialog_class_init(PmeImportDialogClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_import_dialog_dispose;
    g_type_ensure(PME_TYPE_PLOT);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "dialogs/import.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, leave);
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, start);
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, about);
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, x);
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, x_unit);
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, y);
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, y_unit);
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, t);
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, columns);
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, plot);
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, judge);
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, choices);
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, progress);
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, summary);
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, problems);
    gtk_widget_class_bind_template_child(widget_class, PmeImportDialog, course);
    gtk_widget_class_bind_template_callback(widget_class, on_unmap);
    gtk_widget_class_bind_template_callback(widget_class, on_leave);
    gtk_widget_class_bind_template_callback(widget_class, on_start);
    gtk_widget_class_bind_template_callback(widget_class, preview);
    gtk_widget_class_bind_template_callback(widget_class, on_judge);
}

static void pme_import_dialog_init(PmeImportDialog *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->start));
    self->messages = g_ptr_array_new_with_free_func(g_free);
}

void pme_import_dialog_show(gpointer owner, char **paths) {
    if (pme_workspace()->archive == NULL) {
        pme_tell(owner, _("Nothing can be imported"), pme_workspace()->trouble);
        return;
    }
    PmeImportDialog *self = g_object_new(PME_TYPE_IMPORT_DIALOG, NULL);
    self->paths = g_strdupv(paths);
    preview(self);
    pme_present(self, owner);
}
