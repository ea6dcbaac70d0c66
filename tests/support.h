/* What many tests need: curves, rules, a temporary folder. */
#pragma once

#include "engine/judge.h"
#include "engine/process.h"

/* x, y, x, y, … with t counting the points. */
#define CURVE(...) test_curve((const float[]){__VA_ARGS__}, sizeof((const float[]){__VA_ARGS__}) / sizeof(float) / 2)
PmeCurve *test_curve(const float *pairs, gsize count);
/* A random walk on a grid of eighths, so that sums are exact and points often lie on edges. */
PmeCurve *test_random_curve(GRand *random, guint length);
PmeWindow test_random_window(GRand *random);

const PmeDictionary *test_dictionary(const char *model);
PmeRules test_rules(const char *model);
/* Entered on the left, and left on the right. */
PmeWindow test_progress_window(double left, double right, double bottom, double top);
/* Takes the curve. */
PmeResult test_judge(const PmeRules *rules, PmeCurve *curve);

/* A name in the test's own temporary folder. Interned. */
const char *test_path(const char *name);
const char *test_file(const char *name, const char *text);
gboolean test_same_bits(const void *a, const void *b, guint floats);
void test_assert_same_curve(const PmeCurve *a, const PmeCurve *b);
void test_assert_mentions(const char *text, const char *part);
void test_init(int *argc, char ***argv);

#define TEST(name) g_test_add_func("/" #name, name)
