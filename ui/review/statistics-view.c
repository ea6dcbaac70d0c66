#include "ui/review/statistics-view.h"

#include "engine/feature.h"
#include "engine/number.h"
#include "engine/shown.h"
#include "ui/dialogs/ask.h"
#include "ui/model/background.h"
#include "ui/model/workspace.h"
#include "widgets/chart-view.h"

#include <math.h>

#define CHART_HEIGHT 165
/* Following a live archive may take one part in so many of the time. */
#define PATIENCE 10

struct _PmeStatisticsView {
    GtkBox parent;
    GtkDropDown *feature;
    GtkEntry *lower;
    GtkEntry *upper;
    GtkSpinButton *subgroup;
    GtkCheckButton *simulated;
    GtkLabel *figures;
    GtkLabel *warning;
    GtkGrid *charts;

    PmeFilter scope;
    PmeStudy *result;
    PmeSeries series; /* the result's, with the limits that were typed */
    GPtrArray *features;
    const char *chosen;
    PmeChartView *chart[PME_CHARTS];
    GCancellable *studying;
    gboolean stale;
    gboolean updating;
    gint64 began;
    gint64 rests_until;
};

G_DEFINE_FINAL_TYPE(PmeStatisticsView, pme_statistics_view, GTK_TYPE_BOX)

typedef struct {
    PmeFilter filter;
    const char *feature;
    PmeStudy *study;
} Inquiry;

static void free_inquiry(gpointer data) {
    Inquiry *inquiry = data;
    pme_filter_clear(&inquiry->filter);
    g_clear_pointer(&inquiry->study, pme_study_free);
    g_free(inquiry);
}

static gboolean inquire(gpointer data, GCancellable *cancellable, GError **error) {
    Inquiry *inquiry = data;
    inquiry->study =
        pme_archive_study(pme_workspace()->archive, &inquiry->filter, inquiry->feature, cancellable, error);
    return inquiry->study != NULL;
}

static const PmeSeries *chosen_series(PmeStatisticsView *self) {
    for (guint i = 0; i < self->result->series->len; i++)
        if (((const PmeSeries *)self->result->series->pdata[i])->name == self->chosen)
            return self->result->series->pdata[i];
    return NULL;
}

static void show_figures(PmeStatisticsView *self, const PmeSeries *series, const PmeStatistics *statistics) {
    g_autofree char *yield = pme_yield_show(self->result->ok, self->result->nok);
    g_autoptr(GString) text = g_string_new(NULL);
    if (self->result->total == 0)
        g_string_append(text, pme_statistics_view_takes_simulated(self)
                                  ? _("No process is selected.")
                                  : _("No real process is selected. Tick “Simulated” to include simulated ones."));
    else
        g_string_printf(text, _("%u OK · %u NOK · yield %s"), self->result->ok, self->result->nok, yield);
    if (series != NULL) {
        int decimals = pme_spread_decimals(statistics->sd);
        const struct {
            const char *title;
            double value;
            int decimals;
        } figures[] = {{"n", statistics->n, 0},         {_("mean"), statistics->mean, decimals},
                       {"s", statistics->sd, decimals}, {"Cp", statistics->cp, 2},
                       {"Cpk", statistics->cpk, 2},     {"Pp", statistics->pp, 2},
                       {"Ppk", statistics->ppk, 2}};
        for (gsize i = 0; i < G_N_ELEMENTS(figures); i++) {
            g_autofree char *value = pme_number_show(figures[i].value, figures[i].decimals);
            g_string_append_printf(text, "%s%s\u00a0%s", i == 0 ? "\n" : "    ", figures[i].title, value);
        }
    }
    gtk_label_set_label(self->figures, text->str);
}

static void take_limit(GtkEntry *entry, double *limit) {
    g_autofree char *own = pme_number_show(*limit, -1);
    double typed = 0;
    gtk_entry_set_placeholder_text(entry, own);
    if (pme_entry_number(entry, &typed))
        *limit = typed;
}

static void show_study(PmeStatisticsView *self) {
    if (self->result == NULL)
        return;
    PmeChart chart = {.study = self->result};
    if (chosen_series(self) != NULL) {
        self->series = *chosen_series(self);
        take_limit(self->lower, &self->series.lower);
        take_limit(self->upper, &self->series.upper);
        chart.series = &self->series;
        chart.statistics = pme_series_statistics(chart.series, (guint)gtk_spin_button_get_value_as_int(self->subgroup));
    }
    g_autofree char *drift = chart.series != NULL ? pme_series_drift_warning(chart.series) : NULL;
    pme_label_show(self->warning, drift != NULL || chart.series == NULL || !chart.series->limits_varied
                                      ? drift
                                      : _("The limits changed within this selection. The latest apply."));
    show_figures(self, chart.series, &chart.statistics);
    gtk_widget_set_visible(GTK_WIDGET(self->charts), self->result->total > 0);
    for (chart.kind = 0; chart.kind < PME_CHARTS; chart.kind++)
        pme_chart_view_show(self->chart[chart.kind], &chart);
}

static void list_features(PmeStatisticsView *self) {
    GPtrArray *features = self->result->features;
    guint place = 0;
    if (self->features->len != features->len ||
        (features->len > 0 &&
         memcmp((void *)self->features->pdata, (void *)features->pdata, features->len * sizeof(gpointer)) != 0)) {
        g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
        g_ptr_array_set_size(self->features, 0);
        g_ptr_array_extend(self->features, features, NULL, NULL);
        for (guint i = 0; i < features->len; i++)
            gtk_string_list_append(titles, pme_feature_title(features->pdata[i]));
        gtk_drop_down_set_model(self->feature, G_LIST_MODEL(titles));
    }
    if (g_ptr_array_find(features, self->chosen, &place))
        gtk_drop_down_set_selected(self->feature, place);
}

/* The highest force in a window tells more than its lowest. */
static const char *first_choice(GPtrArray *series) {
    for (guint i = 0; i < series->len; i++)
        if (g_str_has_suffix(((const PmeSeries *)series->pdata[i])->name, ".y_max"))
            return ((const PmeSeries *)series->pdata[i])->name;
    return series->len > 0 ? ((const PmeSeries *)series->pdata[0])->name : NULL;
}

static void study(PmeStatisticsView *self);

static void on_studied(gpointer owner, gpointer data, const GError *error) {
    PmeStatisticsView *self = owner;
    Inquiry *inquiry = data;
    g_clear_object(&self->studying);
    self->rests_until = g_get_monotonic_time() + PATIENCE * (g_get_monotonic_time() - self->began);
    if (error != NULL) {
        gtk_label_set_label(self->figures, error->message);
        return;
    }
    if (inquiry->feature != NULL && !g_ptr_array_find(inquiry->study->features, inquiry->feature, NULL)) {
        self->chosen = NULL;
        study(self);
        return;
    }
    G_GNUC_UNUSED g_autoptr(PmeStudy) replaced = self->result;
    self->result = g_steal_pointer(&inquiry->study);
    if (self->chosen == NULL)
        self->chosen = first_choice(self->result->series);
    self->updating = TRUE;
    list_features(self);
    self->updating = FALSE;
    show_study(self);
}

static void study(PmeStatisticsView *self) {
    self->stale = !gtk_widget_get_mapped(GTK_WIDGET(self));
    if (self->stale)
        return;
    Inquiry inquiry = {pme_filter_copy(&self->scope), self->chosen, NULL};
    inquiry.filter.real_only = !pme_statistics_view_takes_simulated(self);
    self->began = g_get_monotonic_time();
    pme_in_background(self, &(PmeChore){inquire, on_studied, free_inquiry}, g_memdup2(&inquiry, sizeof inquiry),
                      &self->studying);
}

static void on_feature(PmeStatisticsView *self) {
    guint place = gtk_drop_down_get_selected(self->feature);
    if (self->updating || place >= self->features->len)
        return;
    self->chosen = self->features->pdata[place];
    gtk_editable_set_text(GTK_EDITABLE(self->lower), "");
    gtk_editable_set_text(GTK_EDITABLE(self->upper), "");
    study(self);
}

static void on_map(PmeStatisticsView *self) {
    if (self->stale)
        study(self);
}

void pme_statistics_view_set_scope(PmeStatisticsView *view, const PmeFilter *scope) {
    pme_filter_clear(&view->scope);
    view->scope = pme_filter_copy(scope);
    gtk_label_set_label(view->figures, _("Reading…"));
    study(view);
}

void pme_statistics_view_catch_up(PmeStatisticsView *view) {
    if (view->studying == NULL && g_get_monotonic_time() > view->rests_until)
        study(view);
}

gboolean pme_statistics_view_takes_simulated(PmeStatisticsView *view) {
    return gtk_check_button_get_active(view->simulated);
}

static void on_picked(PmeStatisticsView *self, gint64 id) {
    g_signal_emit_by_name(self, "picked", id);
}

static void pme_statistics_view_dispose(GObject *object) {
    PmeStatisticsView *self = PME_STATISTICS_VIEW(object);
    pme_cancel(&self->studying);
    pme_filter_clear(&self->scope);
    g_clear_pointer(&self->result, pme_study_free);
    g_clear_pointer(&self->features, g_ptr_array_unref);
    G_OBJECT_CLASS(pme_statistics_view_parent_class)->dispose(object);
}

static void pme_statistics_view_class_init(PmeStatisticsViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_statistics_view_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "review/statistics-view.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeStatisticsView, feature);
    gtk_widget_class_bind_template_child(widget_class, PmeStatisticsView, lower);
    gtk_widget_class_bind_template_child(widget_class, PmeStatisticsView, upper);
    gtk_widget_class_bind_template_child(widget_class, PmeStatisticsView, subgroup);
    gtk_widget_class_bind_template_child(widget_class, PmeStatisticsView, simulated);
    gtk_widget_class_bind_template_child(widget_class, PmeStatisticsView, figures);
    gtk_widget_class_bind_template_child(widget_class, PmeStatisticsView, warning);
    gtk_widget_class_bind_template_child(widget_class, PmeStatisticsView, charts);
    gtk_widget_class_bind_template_callback(widget_class, on_map);
    gtk_widget_class_bind_template_callback(widget_class, on_feature);
    gtk_widget_class_bind_template_callback(widget_class, show_study);
    gtk_widget_class_bind_template_callback(widget_class, study);
    g_signal_new("picked", PME_TYPE_STATISTICS_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_INT64);
}

static void pme_statistics_view_init(PmeStatisticsView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    static const int PLACES[PME_CHARTS][3] = {[PME_CHART_MEANS] = {0, 0, 2},
                                              [PME_CHART_RANGES] = {0, 1, 1},
                                              [PME_CHART_HISTOGRAM] = {1, 1, 1},
                                              [PME_CHART_YIELD] = {0, 2, 1},
                                              [PME_CHART_CAUSES] = {1, 2, 1}};
    self->features = g_ptr_array_new();
    gtk_spin_button_configure(self->subgroup, gtk_adjustment_new(1, 1, PME_LARGEST_SUBGROUP, 1, 1, 0), 1, 0);
    for (PmeChartKind kind = 0; kind < PME_CHARTS; kind++) {
        self->chart[kind] =
            g_object_new(PME_TYPE_CHART_VIEW, "hexpand", TRUE, "vexpand", TRUE, "height-request", CHART_HEIGHT, NULL);
        g_signal_connect_swapped(self->chart[kind], "picked", G_CALLBACK(on_picked), self);
        gtk_grid_attach(self->charts, GTK_WIDGET(self->chart[kind]), PLACES[kind][0], PLACES[kind][1], PLACES[kind][2],
                        1);
    }
}
