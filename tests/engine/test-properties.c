/* What must hold for any curve and any windows. Seeded. */
#include "engine/blocks.h"
#include "engine/real-time.h"
#include "engine/teach.h"
#include "engine/what-if.h"
#include "tests/support.h"

#include <math.h>

#define ROUNDS 400

static PmeRules random_rules(GRand *random, guint extra_modes) {
    PmeRules rules = test_rules("MP85A");
    for (guint slot = 0, count = (guint)g_rand_int_range(random, 1, 4); slot < count; slot++) {
        rules.window[slot] = test_random_window(random);
        rules.window[slot].mode |= g_rand_boolean(random) ? g_rand_int(random) & extra_modes : 0;
    }
    return rules;
}

static void moving_curve_and_windows_together_changes_nothing(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    guint passed = 0;
    for (guint round = 0; round < ROUNDS; round++) {
        PmeRules rules = random_rules(random, PME_MODE_SEQUENCE | PME_MODE_NOT_IN_TOTAL);
        g_autoptr(PmeCurve) curve = test_random_curve(random, 200);
        PmePoint shift = {(float)g_rand_int_range(random, -99, 99), (float)g_rand_int_range(random, -99, 99)};
        PmeResult before = test_judge(&rules, pme_curve_copy(curve));
        for (guint i = 0; i < curve->length; i++) {
            curve->x[i] += shift.x;
            curve->y[i] += shift.y;
        }
        for (guint slot = 0; slot < PME_WINDOWS; slot++)
            pme_window_move(&rules.window[slot], shift);
        PmeResult after = test_judge(&rules, pme_curve_ref(curve));
        for (guint slot = 0; slot < PME_WINDOWS; slot++)
            g_assert_cmphex(after.window[slot].detail, ==, before.window[slot].detail);
        passed += before.verdict == PME_VERDICT_OK;
    }
    g_assert_true(passed > ROUNDS / 10 && passed < ROUNDS * 9 / 10);
}

static void real_time_agrees_with_the_final_verdict(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    guint early = 0;
    for (guint round = 0; round < ROUNDS; round++) {
        PmeRules rules = test_rules("MP85A");
        g_autoptr(PmeCurve) whole = test_random_curve(random, 200);
        g_autoptr(PmeCurve) growing = pme_curve_new();
        PmeRealTime state = {0};
        int failed_at = -1;
        rules.window[0] = test_random_window(random);
        rules.window[0].mode |= PME_MODE_REAL_TIME;
        for (guint i = 0; i < whole->length; i++) {
            pme_curve_append(growing, whole->x[i], whole->y[i], 0);
            failed_at = pme_real_time_step(&state, &rules, growing) && failed_at < 0 ? (int)i : failed_at;
        }
        PmeResult result = test_judge(&rules, pme_curve_ref(whole));
        gboolean wrong_side = (result.window[0].detail & 0xF0) != 0;
        g_assert_true(failed_at < 0 || result.verdict == PME_VERDICT_NOK);
        g_assert_true(!wrong_side || (failed_at >= 0 && failed_at <= result.window[0].last + 1));
        early += failed_at >= 0;
    }
    g_assert_cmpuint(early, >, ROUNDS / 20);
}

static void boxes_change_no_bit_and_no_extreme(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (guint round = 0; round < ROUNDS; round++) {
        PmeRules rules = random_rules(random, PME_MODE_SEQUENCE | PME_MODE_MEAN_Y);
        PmeCurve *plain = test_random_curve(random, (guint)g_rand_int_range(random, 1, 300));
        PmeCurve *boxed = pme_curve_copy(plain);
        pme_curve_add_blocks(boxed);
        PmeResult expected = test_judge(&rules, plain);
        PmeResult result = test_judge(&rules, boxed);
        for (guint slot = 0; slot < PME_WINDOWS; slot++) {
            g_assert_cmphex(result.window[slot].detail, ==, expected.window[slot].detail);
            g_assert_cmpmem(result.window[slot].value, sizeof(float[PME_VALUES]), expected.window[slot].value,
                            sizeof(float[PME_VALUES]));
        }
    }
}

static void change_something(GRand *random, PmeRules *rules) {
    int what = g_rand_int_range(random, 0, 12);
    PmeWindow *window = &rules->window[g_rand_int_range(random, 0, 3)];
    if (what == 0)
        rules->window[PME_SLOT_RANGE] = pme_window_rectangle(1, g_rand_int_range(random, 5, 30), -9, 9);
    else if (what == 1)
        rules->window[PME_SLOT_ALARM] = pme_window_rectangle(-9, 99, -g_rand_int_range(random, 3, 9), 9);
    else if (what == 2)
        rules->limit[0] = (PmeLimit){TRUE, g_rand_boolean(random), FALSE, (float)g_rand_int_range(random, 5, 22), 0};
    else if (what < 6)
        window->mode ^= what == 3 ? PME_MODE_ACTIVE : what == 4 ? PME_MODE_NOT_IN_TOTAL : PME_MODE_MEAN_Y;
    else
        *window = test_random_window(random);
}

static void what_if_gives_the_plain_engines_verdicts(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(PmeWhatIf) set = pme_what_if_new();
    g_autoptr(GPtrArray) plain = g_ptr_array_new_with_free_func((GDestroyNotify)pme_curve_unref);
    PmeRules rules = test_rules("MP85A");
    for (guint round = 0; round < 150; round++) {
        for (guint i = 0; i < (round == 0 ? 300 : round % 7 == 0); i++) {
            g_autoptr(PmeCurve) curve = test_random_curve(random, (guint)g_rand_int_range(random, 1, 250));
            g_ptr_array_add(plain, pme_curve_copy(curve));
            pme_curve_add_blocks(curve);
            pme_what_if_add(set, curve, plain->len, PME_VERDICT_OK);
        }
        change_something(random, &rules);
        PmeWhatIfCounts counts = pme_what_if_judge(set, &rules);
        guint failed = 0;
        for (guint i = 0; i < plain->len; i++) {
            PmeVerdict expected = test_judge(&rules, pme_curve_ref(plain->pdata[i])).verdict;
            g_assert_cmpint(g_array_index(pme_what_if_items(set), PmeWhatIfItem, i).verdict, ==, expected);
            failed += expected == PME_VERDICT_NOK;
        }
        g_assert_cmpuint(counts.newly_nok, ==, failed);
    }
}

/* Noisy, of any length, and running back at the end. */
static PmeCurve *stroke(GRand *random) {
    PmeCurve *curve = pme_curve_new();
    guint length = (guint)g_rand_int_range(random, 300, 400);
    double gain = g_rand_double_range(random, 0.8, 1.2);
    for (guint i = 0; i < length + 10; i++) {
        double x = (i < length ? i : 2 * length - i) * 0.05;
        pme_curve_append(
            curve, (float)x,
            (float)((i < length ? gain * (1 + x / 4 + sin(x)) : 0) + g_rand_double_range(random, -0.1, 0.1)), (float)i);
    }
    return curve;
}

static void taught_limits_pass_their_curves_and_catch_a_flat_one(void) {
    static const PmeMethod METHODS[] = {PME_METHOD_WINDOWS, PME_METHOD_BAND, PME_METHOD_ENVELOPE};
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autoptr(PmeParams) base = pme_params_new(test_dictionary("MP85A"));
    for (guint round = 0; round < 24; round++) {
        g_autoptr(GPtrArray) curves = g_ptr_array_new_with_free_func((GDestroyNotify)pme_curve_unref);
        g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
        g_autoptr(GError) error = NULL;
        PmeTeaching teaching = {
            .method = METHODS[round % 3], .margin = round % 5, .sigmas = round % 2 * 2, .windows = 1 + round % 9};
        PmeRules rules;
        for (guint i = 0; i < 3 + round / 3; i++)
            g_ptr_array_add(curves, stroke(random));
        g_autoptr(PmeParams) taught = pme_teach(base, &teaching, curves, notes, &error);
        g_assert_no_error(error);
        pme_rules_read(&rules, taught);
        for (guint i = 0; i < curves->len; i++)
            g_assert_cmpint(test_judge(&rules, pme_curve_ref(curves->pdata[i])).verdict, ==, PME_VERDICT_OK);
        PmeCurve *flat = stroke(random);
        memset(flat->y, 0, flat->length * sizeof(float));
        g_assert_cmpint(test_judge(&rules, flat).verdict, ==, PME_VERDICT_NOK);
    }
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(moving_curve_and_windows_together_changes_nothing);
    TEST(real_time_agrees_with_the_final_verdict);
    TEST(boxes_change_no_bit_and_no_extreme);
    TEST(what_if_gives_the_plain_engines_verdicts);
    TEST(taught_limits_pass_their_curves_and_catch_a_flat_one);
    return g_test_run();
}
