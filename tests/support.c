#include "tests/support.h"

#include <glib/gstdio.h>

PmeCurve *test_curve(const float *pairs, gsize count) {
    PmeCurve *curve = pme_curve_new();
    for (gsize i = 0; i < count; i++)
        pme_curve_append(curve, pairs[2 * i], pairs[2 * i + 1], (float)i);
    return curve;
}

static float eighths(GRand *random, int from, int to) {
    return (float)g_rand_int_range(random, from, to + 1) / 8;
}

PmeCurve *test_random_curve(GRand *random, guint length) {
    PmeCurve *curve = pme_curve_new();
    float x = 0;
    float y = eighths(random, -16, 16);
    for (guint i = 0; i < length; i++) {
        pme_curve_append(curve, x, y, (float)i);
        x += i < length * 3 / 4 ? eighths(random, -1, 3) : eighths(random, -4, 1);
        y += eighths(random, -2, 2);
    }
    return curve;
}

PmeWindow test_random_window(GRand *random) {
    float left = eighths(random, -8, 120);
    float bottom = eighths(random, -48, 8);
    PmeWindow window =
        pme_window_rectangle(left, left + eighths(random, 1, 32), bottom, bottom + eighths(random, 8, 80));
    if (g_rand_int_range(random, 0, 3) == 0) {
        float rise = eighths(random, -16, 16);
        window.mode &= ~(guint)PME_MODE_RECTANGLE;
        window.corner[PME_BOTTOM_RIGHT].y += rise;
        window.corner[PME_TOP_RIGHT].y += rise;
    }
    for (PmeSide side = 0; side < PME_SIDES; side++)
        window.side[side] =
            g_rand_boolean(random) ? PME_SIDE_ENTRY | PME_SIDE_EXIT : (guint)g_rand_int_range(random, 0, 4);
    return window;
}

const PmeDictionary *test_dictionary(const char *model) {
    const PmeDictionary *dictionary = pme_dictionary_get(model, NULL);
    g_assert_nonnull(dictionary);
    return dictionary;
}

PmeRules test_rules(const char *model) {
    g_autoptr(PmeParams) params = pme_params_new(test_dictionary(model));
    PmeRules rules;
    pme_rules_read(&rules, params);
    return rules;
}

PmeWindow test_progress_window(double left, double right, double bottom, double top) {
    PmeWindow window = pme_window_rectangle(left, right, bottom, top);
    window.side[PME_LEFT] = PME_SIDE_ENTRY;
    window.side[PME_RIGHT] = PME_SIDE_EXIT;
    return window;
}

PmeResult test_judge(const PmeRules *rules, PmeCurve *curve) {
    PmeResult result;
    pme_judge(rules, curve, &result);
    pme_curve_unref(curve);
    return result;
}

const char *test_path(const char *name) {
    g_autofree char *path = g_build_filename(g_get_user_cache_dir(), name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
    return g_intern_string(path);
}

const char *test_file(const char *name, const char *text) {
    g_assert_true(g_file_set_contents_full(test_path(name), text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    return test_path(name);
}

gboolean test_same_bits(const void *a, const void *b, guint floats) {
    return floats == 0 || memcmp(a, b, floats * sizeof(float)) == 0;
}

void test_assert_same_curve(const PmeCurve *a, const PmeCurve *b) {
    g_assert_cmpuint(a->length, ==, b->length);
    g_assert_true(test_same_bits(a->x, b->x, a->length) && test_same_bits(a->y, b->y, a->length));
}

void test_assert_mentions(const char *text, const char *part) {
    if (text == NULL || strstr(text, part) == NULL)
        g_error("“%s” does not mention “%s”", text != NULL ? text : "", part);
}

void test_init(int *argc, char ***argv) {
    g_test_init(argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
}
