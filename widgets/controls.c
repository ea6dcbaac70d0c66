#include "widgets/controls.h"

#include "engine/number.h"
#include "widgets/text-bin.h"

#include <math.h>

/* The text that the program or the last commit put into an entry. */
#define SETTLED "pme-settled"
#define DESCRIPTION "pme-description"

void pme_widget_set_class(gpointer widget, const char *css_class, gboolean set) {
    (set ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, css_class);
}

void pme_widget_set_name(gpointer widget, const char *name) {
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

/* GTK announces even a description that has not changed. */
void pme_widget_describe(gpointer widget, char *text) {
    if (g_strcmp0(text, g_object_get_data(widget, DESCRIPTION)) != 0)
        gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
    g_object_set_data_full(widget, DESCRIPTION, text, g_free);
}

void pme_widget_set_verdict(gpointer widget, PmeVerdict verdict) {
    pme_widget_set_class(widget, "ok", verdict == PME_VERDICT_OK);
    pme_widget_set_class(widget, "nok", verdict == PME_VERDICT_NOK);
}

const char *pme_verdict_badge(PmeVerdict verdict) {
    return verdict == PME_VERDICT_OK ? _("✓ OK") : verdict == PME_VERDICT_NOK ? _("✗ NOK") : "–";
}

gboolean pme_focus_as_one(GtkWidget *widget, GtkDirectionType direction) {
    gboolean tabs = direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD;
    return !(tabs && gtk_widget_get_focus_child(widget) != NULL) &&
           GTK_WIDGET_CLASS(g_type_class_peek(GTK_TYPE_WIDGET))->focus(widget, direction);
}

void pme_remove_children(gpointer box_or_list) {
    for (GtkWidget *child; (child = gtk_widget_get_first_child(box_or_list)) != NULL;) {
        if (GTK_IS_LIST_BOX(box_or_list))
            gtk_list_box_remove(box_or_list, child);
        else if (GTK_IS_FLOW_BOX(box_or_list))
            gtk_flow_box_remove(box_or_list, child);
        else
            gtk_box_remove(box_or_list, child);
    }
}

GtkWidget *pme_label_new(const char *text, const char *css_class) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, NULL);
    if (css_class != NULL)
        gtk_widget_add_css_class(label, css_class);
    return label;
}

void pme_label_update(GtkLabel *label, const char *text) {
    if (!g_str_equal(text, gtk_label_get_label(label)))
        gtk_label_set_label(label, text);
}

void pme_label_show(GtkLabel *label, const char *text) {
    pme_label_update(label, text != NULL ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(label), text != NULL && *text != '\0');
}

void pme_label_printf(GtkLabel *label, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    pme_label_update(label, text);
}

GtkWidget *pme_row_new(const char *title, const char *subtitle) {
    GtkWidget *row = adw_action_row_new();
    pme_row_quicken(ADW_ACTION_ROW(row));
    adw_preferences_row_set_use_markup(ADW_PREFERENCES_ROW(row), FALSE);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), title);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(row), subtitle != NULL ? subtitle : "");
    return row;
}

GtkWidget *pme_group_new(const char *title) {
    g_autofree char *escaped = g_markup_escape_text(title, -1);
    return g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", escaped, NULL);
}

GtkWidget *pme_row_add_button(gpointer row, const char *label, GCallback clicked, gpointer data) {
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "valign", GTK_ALIGN_CENTER, NULL);
    g_signal_connect_swapped(button, "clicked", clicked, data);
    adw_action_row_add_suffix(row, button);
    return button;
}

GtkWidget *pme_lamp_new(void) {
    GtkWidget *lamp = g_object_new(ADW_TYPE_BIN, "valign", GTK_ALIGN_CENTER, "halign", GTK_ALIGN_CENTER,
                                   "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    gtk_widget_add_css_class(lamp, "lamp");
    return lamp;
}

void pme_lamp_set(gpointer lamp, const char *colour) {
    static const char *const COLOURS[] = {"ok", "nok", "caution"};
    for (gsize i = 0; i < G_N_ELEMENTS(COLOURS); i++)
        pme_widget_set_class(lamp, COLOURS[i], g_strcmp0(colour, COLOURS[i]) == 0);
    pme_widget_set_name(lamp, colour != NULL ? _("On") : _("Off"));
}

static gboolean is_being_typed_in(gpointer entry) {
    const char *settled = g_object_get_data(entry, SETTLED);
    return !g_str_equal(settled != NULL ? settled : "", gtk_editable_get_text(entry));
}

static void settle(gpointer entry) {
    g_object_set_data_full(entry, SETTLED, g_strdup(gtk_editable_get_text(entry)), g_free);
}

/* Stops the entry's "activate" from going on to the commit when nothing was typed. */
static void on_activate(GtkWidget *entry, gpointer unused) {
    if (is_being_typed_in(entry))
        settle(entry);
    else
        g_signal_stop_emission_by_name(entry, "activate");
}

static void on_focus_leave(GtkWidget *entry) {
    if (is_being_typed_in(entry) && gtk_widget_get_root(entry) != NULL)
        g_signal_emit_by_name(entry, "activate");
}

void pme_entry_on_commit(gpointer entry, GCallback commit, gpointer data) {
    GtkEventController *focus = gtk_event_controller_focus_new();
    settle(entry);
    g_signal_connect(entry, "activate", G_CALLBACK(on_activate), NULL);
    g_signal_connect_swapped(entry, "activate", commit, data);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_focus_leave), entry);
    gtk_widget_add_controller(entry, focus);
}

void pme_entry_update(gpointer entry, const char *text) {
    if (g_str_equal(text, gtk_editable_get_text(entry)) ||
        (is_being_typed_in(entry) && (gtk_widget_get_state_flags(entry) & GTK_STATE_FLAG_FOCUS_WITHIN)))
        return;
    gtk_editable_set_text(entry, text);
    gtk_widget_remove_css_class(entry, "error");
    settle(entry);
}

void pme_entry_update_number(gpointer entry, double number) {
    g_autofree char *text = isnan(number) ? g_strdup("") : pme_number_show(number, -1);
    pme_entry_update(entry, text);
}

gboolean pme_entry_number(gpointer entry, double *number) {
    gboolean good = pme_number_parse(gtk_editable_get_text(entry), number) && isfinite((float)*number);
    pme_widget_set_class(entry, "error", !good && *gtk_editable_get_text(entry) != '\0');
    return good;
}
