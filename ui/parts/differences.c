#include "ui/parts/differences.h"

#include "engine/compare.h"
#include "ui/dialogs/ask.h"
#include "widgets/text-table.h"

struct _PmeDifferences {
    AdwBin parent;
    PmeTextTable *table;
};

G_DEFINE_FINAL_TYPE(PmeDifferences, pme_differences, ADW_TYPE_BIN)

void pme_differences_set_titles(PmeDifferences *differences, const char *left, const char *right) {
    pme_text_table_add_column(differences->table, _("Parameter"), TRUE);
    pme_text_table_add_column(differences->table, left, TRUE);
    pme_text_table_add_column(differences->table, right, TRUE);
}

static guint add_rows(PmeDifferences *self, const PmeParams *left, const PmeParams *right, const char *prefix) {
    g_autoptr(GArray) changes = pme_params_compare(left, right);
    g_autoptr(GPtrArray) unknown = pme_params_compare_unknown(left, right);
    for (guint i = 0; i < changes->len; i++) {
        const PmeChange *change = &g_array_index(changes, PmeChange, i);
        g_autofree char *title = g_strconcat(prefix, change->object->title, NULL);
        g_autofree char *before = pme_params_show(left, change->object, change->before);
        g_autofree char *after = pme_params_show(right, change->object, change->after);
        pme_text_table_add_row(self->table, (const char *[]){title, before, after, NULL});
    }
    for (guint i = 0; i < unknown->len; i++)
        pme_text_table_add_row(self->table, (const char *[]){unknown->pdata[i], "", "", NULL});
    return changes->len + unknown->len;
}

guint pme_differences_show(PmeDifferences *differences, const PmeParams *left, const PmeParams *right,
                           const char *message) {
    gboolean both = left != NULL && right != NULL;
    pme_text_table_clear(differences->table, both ? _("No setting differs.") : message);
    guint count = both ? add_rows(differences, left, right, "") : 0;
    for (guint number = 1; both && number <= PME_FLASH_SETS; number++) {
        g_autofree char *prefix = g_strdup_printf(_("Set %u: "), number);
        if (pme_params_flash_set(left, number) != NULL && pme_params_flash_set(right, number) != NULL)
            count +=
                add_rows(differences, pme_params_flash_set(left, number), pme_params_flash_set(right, number), prefix);
    }
    return count;
}

static void pme_differences_class_init(PmeDifferencesClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(PME_TYPE_TEXT_TABLE);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "parts/differences.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeDifferences, table);
}

static void pme_differences_init(PmeDifferences *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
