#include "ui/dialogs/compare.h"

#include "engine/shown.h"
#include "storage/archive/query.h"
#include "storage/formats/params-xml.h"
#include "ui/dialogs/ask.h"
#include "ui/model/background.h"
#include "ui/model/workspace.h"
#include "ui/parts/differences.h"

#define ARCHIVED_SETS 50

struct _PmeCompareDialog {
    AdwWindow parent;
    GtkDropDown *left;
    GtkDropDown *right;
    PmeDifferences *differences;

    GPtrArray *sets;
    GtkStringList *names;
};

G_DEFINE_FINAL_TYPE(PmeCompareDialog, pme_compare_dialog, ADW_TYPE_WINDOW)

static void compare(PmeCompareDialog *self) {
    guint left = gtk_drop_down_get_selected(self->left);
    guint right = gtk_drop_down_get_selected(self->right);
    gboolean two = self->sets != NULL && left != right && MAX(left, right) < self->sets->len;
    pme_differences_show(self->differences, two ? self->sets->pdata[left] : NULL, two ? self->sets->pdata[right] : NULL,
                         _("Choose two sets above, or add a file."));
}

/* Takes the name. */
static void add_set(PmeCompareDialog *self, PmeParams *params, char *name) {
    g_ptr_array_add(self->sets, pme_params_ref(params));
    gtk_string_list_take(self->names, name);
    if (self->sets->len == 2)
        gtk_drop_down_set_selected(self->right, 1);
}

static void add_file(gpointer owner, char **paths) {
    PmeCompareDialog *self = owner;
    g_autoptr(GError) error = NULL;
    g_autoptr(PmeParams) params = pme_params_load(paths[0], &error);
    if (!pme_tell_error(self, _("The file was not opened"), error))
        return;
    add_set(self, params, g_filename_display_basename(paths[0]));
    gtk_drop_down_set_selected(self->right, self->sets->len - 1);
}

static void on_add_file(PmeCompareDialog *self) {
    pme_choose(self, PME_CHOOSE_FILE, _("Open a Parameter File"), NULL, add_file);
}

static gboolean keep_example(PmeProcess *process, gpointer examples, GError **error) {
    g_ptr_array_add(examples, pme_process_ref(process));
    return TRUE;
}

static gboolean load_archived(gpointer examples, GCancellable *cancellable, GError **error) {
    PmeArchive *archive = pme_workspace()->archive;
    g_autoptr(GArray) ids = pme_archive_set_examples(archive, ARCHIVED_SETS, error);
    return ids != NULL && pme_archive_each_id(archive, (const gint64 *)ids->data, ids->len, PME_LOAD_PARAMS,
                                              keep_example, examples, error);
}

static void on_archived(gpointer owner, gpointer data, const GError *error) {
    GPtrArray *examples = data;
    pme_tell_error(owner, _("The archive cannot be read"), error);
    for (guint i = 0; i < examples->len; i++) {
        const PmeProcess *process = examples->pdata[i];
        g_autofree char *time = pme_process_time_show(process);
        if (process->params != NULL)
            add_set(owner, process->params, g_strdup_printf(_("Archive: %s, until %s"), process->device.name, time));
    }
}

static void add_device(PmeCompareDialog *self, PmeDevice *device) {
    g_autofree char *title = pme_device_title(device);
    if (device->draft != NULL && !device->is_document)
        add_set(self, pme_draft_base(device->draft), g_strdup(title));
    if (device->is_document || pme_device_pending(device) > 0)
        add_set(self, pme_device_params(device), g_strdup_printf(_("%s, as edited"), title));
}

static void pme_compare_dialog_dispose(GObject *object) {
    PmeCompareDialog *self = PME_COMPARE_DIALOG(object);
    g_clear_pointer(&self->sets, g_ptr_array_unref);
    g_clear_object(&self->names);
    G_OBJECT_CLASS(pme_compare_dialog_parent_class)->dispose(object);
}

static void pme_compare_dialog_class_init(PmeCompareDialogClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_compare_dialog_dispose;
    g_type_ensure(PME_TYPE_DIFFERENCES);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "dialogs/compare.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeCompareDialog, left);
    gtk_widget_class_bind_template_child(widget_class, PmeCompareDialog, right);
    gtk_widget_class_bind_template_child(widget_class, PmeCompareDialog, differences);
    gtk_widget_class_bind_template_callback(widget_class, on_add_file);
    gtk_widget_class_bind_template_callback(widget_class, compare);
}

static void pme_compare_dialog_init(PmeCompareDialog *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->sets = g_ptr_array_new_with_free_func((GDestroyNotify)pme_params_unref);
    self->names = gtk_string_list_new(NULL);
    pme_differences_set_titles(self->differences, _("First"), _("Second"));
    gtk_drop_down_set_model(self->left, G_LIST_MODEL(self->names));
    gtk_drop_down_set_model(self->right, G_LIST_MODEL(self->names));
}

void pme_compare_dialog_show(gpointer owner, PmeDevice *device) {
    PmeCompareDialog *self = g_object_new(PME_TYPE_COMPARE_DIALOG, NULL);
    GPtrArray *devices = pme_workspace()->devices;
    add_device(self, device);
    for (guint i = 0; i < devices->len; i++)
        if (devices->pdata[i] != device)
            add_device(self, devices->pdata[i]);
    compare(self);
    pme_present(self, owner);
    if (pme_workspace()->archive != NULL)
        pme_in_background(self, &(PmeChore){load_archived, on_archived, (GDestroyNotify)g_ptr_array_unref},
                          g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref), NULL);
}
