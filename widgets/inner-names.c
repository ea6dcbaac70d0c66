#include "widgets/inner-names.h"

#include "widgets/controls.h"

#define SEEN "pme-seen"

static void collect_labels(GtkWidget *widget, GPtrArray *labels) {
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        if (GTK_IS_LABEL(child))
            g_ptr_array_add(labels, child);
        else if (!GTK_IS_BUTTON(child))
            collect_labels(child, labels);
}

static void name_by_labels(GtkWidget *item) {
    g_autoptr(GPtrArray) labels = g_ptr_array_new();
    g_autoptr(GString) name = g_string_new(NULL);
    collect_labels(item, labels);
    for (guint i = 0; i < labels->len; i++)
        if (*gtk_label_get_text(labels->pdata[i]) != '\0')
            g_string_append_printf(name, "%s%s", name->len > 0 ? ", " : "", gtk_label_get_text(labels->pdata[i]));
    if (name->len > 0)
        pme_widget_set_name(item, name->str);
}

static void name_item(GtkWidget *item) {
    g_autoptr(GPtrArray) labels = g_ptr_array_new();
    collect_labels(item, labels);
    for (guint i = 0; i < labels->len; i++) {
        g_signal_handlers_disconnect_by_func(labels->pdata[i], name_by_labels, item);
        g_signal_connect_object(labels->pdata[i], "notify::label", G_CALLBACK(name_by_labels), item, G_CONNECT_SWAPPED);
    }
    name_by_labels(item);
}

static void describe_choice(GtkDropDown *drop_down) {
    gpointer item = gtk_drop_down_get_selected_item(drop_down);
    pme_widget_describe(gtk_widget_get_first_child(GTK_WIDGET(drop_down)),
                        g_strdup(GTK_IS_STRING_OBJECT(item) ? gtk_string_object_get_string(item) : ""));
}

/* libadwaita's rows name themselves. */
static gboolean is_plain_item(GtkWidget *widget) {
    GtkWidget *parent = gtk_widget_get_parent(widget);
    return G_OBJECT_TYPE(widget) == GTK_TYPE_LIST_BOX_ROW || GTK_IS_FLOW_BOX_CHILD(widget) ||
           GTK_IS_LIST_VIEW(parent) || (GTK_IS_COLUMN_VIEW(parent) && !GTK_IS_LIST_VIEW(widget));
}

/* What a drop-down's button shows claims to take the focus, but cannot. */
static gboolean is_shown_choice(GtkWidget *widget) {
    return GTK_IS_STACK(gtk_widget_get_parent(widget)) && gtk_widget_get_ancestor(widget, GTK_TYPE_DROP_DOWN) != NULL;
}

static void skip_while_empty(GtkLabel *label) {
    gtk_widget_set_focusable(GTK_WIDGET(label), *gtk_label_get_text(label) != '\0');
}

static gboolean is_first_time(GtkWidget *widget) {
    return g_object_replace_data(G_OBJECT(widget), SEEN, NULL, widget, NULL, NULL);
}

static gboolean on_any_map(GSignalInvocationHint *hint, guint count, const GValue *values, gpointer unused) {
    GtkWidget *widget = g_value_get_object(values);
    if (is_plain_item(widget)) {
        name_item(widget);
    } else if (GTK_IS_EXPANDER(widget)) {
        pme_widget_set_name(widget, gtk_expander_get_label(GTK_EXPANDER(widget)));
    } else if (ADW_IS_EXPANDER_ROW(widget)) {
        pme_widget_set_name(widget, adw_preferences_row_get_title(ADW_PREFERENCES_ROW(widget)));
    } else if (GTK_IS_LABEL(widget) && gtk_label_get_selectable(GTK_LABEL(widget)) && is_first_time(widget)) {
        g_signal_connect(widget, "notify::label", G_CALLBACK(skip_while_empty), NULL);
        skip_while_empty(GTK_LABEL(widget));
    } else if (is_shown_choice(widget)) {
        gtk_widget_set_focusable(widget, FALSE);
    } else if (GTK_IS_DROP_DOWN(widget) && is_first_time(widget)) {
        gtk_accessible_update_relation(GTK_ACCESSIBLE(gtk_widget_get_first_child(widget)),
                                       GTK_ACCESSIBLE_RELATION_LABELLED_BY, widget, NULL, -1);
        g_signal_connect(widget, "notify::selected-item", G_CALLBACK(describe_choice), NULL);
        describe_choice(GTK_DROP_DOWN(widget));
    }
    return TRUE;
}

void pme_name_inner_widgets(void) {
    g_signal_add_emission_hook(g_signal_lookup("map", GTK_TYPE_WIDGET), 0, on_any_map, NULL, NULL);
}
