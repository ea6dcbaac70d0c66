/* The archive's widgets in a real window. Usage: bench-window list|drag|stream ARCHIVE [SET.xml COUNT | ADDRESS] */
#include "storage/formats/params-xml.h"
#include "tests/bench/sample.h"
#include "ui/model/workspace.h"
#include "ui/pages/values.h"
#include "ui/review/curves-view.h"
#include "ui/review/process-list.h"
#include "widgets/plot-private.h"

#include <time.h>

#define FRAMES 120
#define JUMPS 10

static guint frames;

static gpointer find(GtkWidget *widget, GType type, const char *pattern) {
    g_autofree char *label = NULL;
    if (G_TYPE_CHECK_INSTANCE_TYPE(widget, type) && pattern != NULL)
        g_object_get(widget, "label", &label, NULL);
    if (G_TYPE_CHECK_INSTANCE_TYPE(widget, type) &&
        (pattern == NULL || (label != NULL && g_pattern_match_simple(pattern, label))))
        return widget;
    gpointer found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && found == NULL;
         child = gtk_widget_get_next_sibling(child))
        found = find(child, type, pattern);
    return found;
}

static void wait_for_label(GtkWidget *widget, const char *pattern, gboolean present) {
    while ((find(widget, GTK_TYPE_LABEL, pattern) != NULL) != present)
        g_main_context_iteration(NULL, TRUE);
}

static void wait_for_frame(GtkWidget *widget) {
    gtk_widget_queue_draw(widget);
    for (guint before = frames; frames == before;)
        g_main_context_iteration(NULL, TRUE);
}

static void count_frame(GdkFrameClock *clock, gpointer unused) {
    frames++;
}

static GtkWidget *show(gpointer widget) {
    GtkWindow *window =
        g_object_new(GTK_TYPE_WINDOW, "default-width", 1200, "default-height", 700, "child", widget, NULL);
    gtk_window_present(window);
    g_signal_connect(gtk_widget_get_frame_clock(GTK_WIDGET(window)), "after-paint", G_CALLBACK(count_frame), NULL);
    wait_for_frame(widget);
    return widget;
}

static void wait_for_rows(GtkWidget *list) {
    wait_for_label(list, "no. *", TRUE);
    wait_for_label(list, "…", FALSE);
    wait_for_frame(list);
}

static void time_list(void) {
    GtkWidget *list = show(g_object_new(PME_TYPE_PROCESS_LIST, NULL));
    GtkWidget *view = find(list, GTK_TYPE_LIST_VIEW, NULL);
    double start = sample_now();
    pme_process_list_show(PME_PROCESS_LIST(list), &(PmeFilter){0});
    wait_for_rows(list);
    double opening = sample_now() - start;
    wait_for_label(list, "* processes", TRUE);
    guint count = g_list_model_get_n_items(G_LIST_MODEL(gtk_list_view_get_model(GTK_LIST_VIEW(view))));
    start = sample_now();
    for (guint jump = 1; jump <= JUMPS; jump++) {
        g_autofree char *title = g_strdup_printf("no. %u", count - count / JUMPS * jump + 1);
        gtk_widget_activate_action(view, "list.scroll-to-item", "u", count / JUMPS * jump - 1);
        wait_for_label(list, title, TRUE);
        wait_for_frame(list);
    }
    double scrolling = (sample_now() - start) / JUMPS;
    start = sample_now();
    pme_process_list_show(PME_PROCESS_LIST(list), &(PmeFilter){.verdict = PME_VERDICT_NOK});
    wait_for_label(list, "✓ OK", FALSE);
    wait_for_rows(list);
    sample_report("list", opening + scrolling + sample_now() - start, count);
}

static double thread_seconds(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void set_flag(gpointer flag) {
    *(gboolean *)flag = TRUE;
}

static void rest(void) {
    gboolean over = FALSE;
    g_timeout_add_once(2000, set_flag, &over);
    while (!over)
        g_main_context_iteration(NULL, TRUE);
}

static void time_drag(const char *set, const char *count) {
    GtkWidget *view = show(g_object_new(PME_TYPE_CURVES_VIEW, NULL));
    PmePlot *plot = find(view, PME_TYPE_PLOT, NULL);
    g_autoptr(PmeParams) params = pme_params_load(set, NULL);
    g_autofree char *judged = g_strdup_printf("* of %s would pass", count);
    g_autofree char *none = g_strconcat("0", judged + 1, NULL);
    gtk_toggle_button_set_active(find(view, GTK_TYPE_TOGGLE_BUTTON, "What If"), TRUE);
    pme_what_if_panel_begin(pme_curves_view_panel(PME_CURVES_VIEW(view)), params);
    wait_for_label(view, judged, TRUE);
    pme_plot_select(plot, 4);
    rest();
    /* GTK lets no program make up pointer events, so this does what the plot does on each. */
    plot->drag = PME_DRAG_GRIP;
    double longest = 0;
    double start = thread_seconds();
    for (guint frame = 0; frame < FRAMES; frame++) {
        double before = sample_now();
        pme_window_move(&plot->rules.window[4], (PmePoint){0, 0.02F});
        pme_plot_changed(plot);
        wait_for_frame(GTK_WIDGET(plot));
        longest = MAX(longest, sample_now() - before);
    }
    sample_report("frame", (thread_seconds() - start) / FRAMES, longest);
    plot->drag = PME_DRAG_NONE;
    pme_plot_changed(plot);
    /* The window has left every curve by now, so this is the newest position's answer. */
    wait_for_label(view, none, TRUE);
    rest();
    guint before = frames;
    rest();
    sample_report("idle", frames - before, 0);
}

/* Charts and records until the frames have stopped, and prints the page's counts. */
static void stream(const char *address) {
    PmeDevice *device = pme_workspace_connect(address, NULL);
    while (device->draft == NULL)
        g_main_context_iteration(NULL, TRUE);
    GtkWidget *page = show(pme_values_page_new(device));
    gtk_toggle_button_set_active(find(page, GTK_TYPE_TOGGLE_BUTTON, "Full Rate"), TRUE);
    gtk_toggle_button_set_active(find(page, GTK_TYPE_TOGGLE_BUTTON, "Record"), TRUE);
    wait_for_label(page, "???* frames*", TRUE);
    GtkLabel *counts = find(page, GTK_TYPE_LABEL, "* frames*");
    for (const char *before = NULL; before != g_intern_string(gtk_label_get_label(counts)); rest())
        before = g_intern_string(gtk_label_get_label(counts));
    g_print("%s\n", gtk_label_get_label(counts));
    pme_workspace_close();
}

int main(int argc, char **argv) {
    g_assert_cmpint(argc, >=, 3);
    adw_init();
    pme_workspace()->archive = pme_archive_open(argv[2], PME_ARCHIVE_CREATE, NULL);
    if (g_str_equal(argv[1], "list"))
        time_list();
    else if (g_str_equal(argv[1], "stream"))
        stream(argv[3]);
    else
        time_drag(argv[3], argv[4]);
    return 0;
}
