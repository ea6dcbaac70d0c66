/* The curves and windows of the benchmarks, and how a figure is reported. */
#pragma once

#include "engine/process.h"
#include "engine/rules.h"

#define SAMPLE_POINTS 1000

/* A press-in curve with three decimals, scatter and noise. One in twenty is faulty. */
PmeCurve *sample_curve(GRand *random, guint points);
/* Nine windows along it. */
PmeRules sample_rules(void);
double sample_now(void);
/* A line for bench.py: a name, our figure, and the one beside it. */
void sample_report(const char *name, double ours, double beside);
