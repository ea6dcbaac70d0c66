#include "ui/dialogs/help.h"

#include "ui/dialogs/ask.h"
#include "ui/model/help.h"

struct _PmeHelpWindow {
    AdwWindow parent;
    GtkListBox *topics;
    GtkTextView *text;
};

G_DEFINE_FINAL_TYPE(PmeHelpWindow, pme_help_window, ADW_TYPE_WINDOW)

static void append(GtkTextBuffer *buffer, const char *text, const char *tag) {
    GtkTextIter end;
    gtk_text_buffer_get_end_iter(buffer, &end);
    gtk_text_buffer_insert_with_tags_by_name(buffer, &end, text, -1, tag, NULL);
}

static void on_selected(PmeHelpWindow *self, GtkListBoxRow *row) {
    if (row == NULL)
        return;
    const PmeHelpTopic *topic = &g_array_index(pme_help_topics(), PmeHelpTopic, gtk_list_box_row_get_index(row));
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->text);
    GtkTextIter start;
    guint steps = 0;
    gtk_text_buffer_set_text(buffer, "", 0);
    append(buffer, topic->title, "title");
    for (guint i = 0; i < topic->blocks->len; i++) {
        const PmeHelpBlock *block = &g_array_index(topic->blocks, PmeHelpBlock, i);
        steps = block->kind == PME_HELP_STEP ? steps + 1 : 0;
        g_autofree char *line =
            steps > 0 ? g_strdup_printf("\n%u.  %s", steps, block->text) : g_strconcat("\n", block->text, NULL);
        append(buffer, line, block->kind == PME_HELP_HEADING ? "heading" : steps > 0 ? "step" : NULL);
    }
    gtk_text_buffer_get_start_iter(buffer, &start);
    gtk_text_buffer_place_cursor(buffer, &start);
    gtk_adjustment_set_value(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->text)), 0);
}

static void pme_help_window_class_init(PmeHelpWindowClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "dialogs/help.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeHelpWindow, topics);
    gtk_widget_class_bind_template_child(widget_class, PmeHelpWindow, text);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void pme_help_window_init(PmeHelpWindow *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    GArray *topics = pme_help_topics();
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->text);
    gtk_text_buffer_create_tag(buffer, "title", "scale", 1.6, "weight", PANGO_WEIGHT_HEAVY, NULL);
    gtk_text_buffer_create_tag(buffer, "heading", "weight", PANGO_WEIGHT_BOLD, "pixels-above-lines", 10,
                               "pixels-below-lines", 4, NULL);
    gtk_text_buffer_create_tag(buffer, "step", "indent", -20, "pixels-below-lines", 4, NULL);
    for (guint i = 0; i < topics->len; i++) {
        const char *title = g_array_index(topics, PmeHelpTopic, i).title;
        gtk_list_box_append(self->topics, g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL));
    }
}

void pme_help_window_show(GtkWindow *parent, const char *page) {
    static PmeHelpWindow *window;
    if (window == NULL) {
        window = g_object_new(PME_TYPE_HELP_WINDOW, "transient-for", parent, "destroy-with-parent", TRUE, NULL);
        g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
        /* In a group of its own, a modal dialog does not lock it. */
        g_autoptr(GtkWindowGroup) group = gtk_window_group_new();
        gtk_window_group_add_window(group, GTK_WINDOW(window));
    }
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(window->topics, MAX(pme_help_topic_for(page), 0));
    gtk_list_box_select_row(window->topics, row);
    gtk_window_set_focus(GTK_WINDOW(window), GTK_WIDGET(window->text));
    gtk_window_present(GTK_WINDOW(window));
}
