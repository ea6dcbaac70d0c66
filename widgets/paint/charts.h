/* The charts of a study. */
#pragma once

#include "engine/study.h"
#include "widgets/paint/frame.h"

typedef enum {
    PME_CHART_YIELD,
    PME_CHART_CAUSES,
    PME_CHART_HISTOGRAM,
    PME_CHART_MEANS,
    PME_CHART_RANGES,
    PME_CHARTS
} PmeChartKind;

typedef struct {
    PmeChartKind kind;
    const PmeStudy *study;
    const PmeSeries *series;
    PmeStatistics statistics;
} PmeChart;

void pme_paint_chart(const PmeCanvas *canvas, double width, double height, const PmeChart *chart);
/* For a control chart, the id of the process at a position; of a subgroup, its most extreme one. Else 0. */
gint64 pme_chart_process_at(const PmeChart *chart, double width, double font_size, double x);
/* The other way round, for a place in the series. */
double pme_chart_place_of(const PmeChart *chart, double width, double font_size, guint part);
