/* What a picture shows, in words, for screen readers. */
#pragma once

#include "widgets/paint/charts.h"
#include "widgets/paint/scene.h"
#include "widgets/paint/strip.h"

char *pme_scene_summary(const PmeScene *scene);
char *pme_strip_summary(const PmeStripScene *scene);
char *pme_chart_summary(const PmeChart *chart);
