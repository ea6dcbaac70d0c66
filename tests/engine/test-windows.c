/* One tolerance window against hand-made curves. The expected bits are numbers, as the manual gives them. */
#include "engine/explain.h"
#include "tests/support.h"

#include <math.h>

#define BIT(n) (1U << (n))
#define OK BIT(15)

static PmeWindowResult judge_window(PmeWindow window, PmeCurve *curve) {
    PmeRules rules = test_rules("MP85A-S");
    rules.window[0] = window;
    PmeResult result = test_judge(&rules, curve);
    g_assert_cmpint(result.verdict, ==, result.window[0].detail == OK ? PME_VERDICT_OK : PME_VERDICT_NOK);
    return result.window[0];
}

static PmeWindow progress(void) {
    return test_progress_window(2, 4, 2, 4);
}

static guint detail(PmeCurve *curve) {
    return judge_window(progress(), curve).detail;
}

static void figure_8_3_no_point_inside_is_nok(void) {
    PmeWindowResult result = judge_window(progress(), CURVE(1, 3, 5, 3));
    g_assert_cmphex(result.detail, ==, BIT(0) | BIT(1));
    g_assert_cmpuint(result.status, ==, 2);
    g_assert_true(isnan(result.value[PME_Y_MAX]));
    g_assert_cmphex(detail(CURVE(1, 3, 3, 3, 5, 3)), ==, OK);
}

static void figure_8_4_right_goes_before_bottom(void) {
    g_assert_cmphex(detail(CURVE(1, 3, 3, 2.5F, 5, 0)), ==, OK);
    g_assert_cmphex(detail(CURVE(1, 3, 3, 2.5F, 3.6F, 1.7F, 5, 0)), ==, BIT(1) | BIT(6));
}

static void error_exit_not_fulfilled(void) {
    PmeWindowResult result = judge_window(progress(), CURVE(1, 3, 3, 3));
    g_assert_cmphex(result.detail, ==, BIT(1));
    g_assert_cmpuint(result.status, ==, 3);
}

static void error_entry_not_fulfilled(void) {
    g_assert_cmphex(detail(CURVE(3, 3, 5, 3)), ==, BIT(0));
    g_assert_cmphex(detail(CURVE(3, 1, 3, 3, 5, 3)), ==, BIT(0) | BIT(6));
}

static void error_exit_before_entry(void) {
    g_assert_cmphex(detail(CURVE(5, 3, 3, 3, 5, 3)), ==, BIT(0) | BIT(5) | BIT(12));
}

static void error_x_too_small(void) {
    g_assert_cmphex(detail(CURVE(1, 3, 3, 3, 1, 3)), ==, BIT(1) | BIT(4));
}

static void error_x_too_large(void) {
    PmeWindow block = progress();
    block.side[PME_RIGHT] = 0;
    g_assert_cmphex(judge_window(block, CURVE(1, 3, 3, 3, 5, 3)).detail, ==, BIT(1) | BIT(5));
    g_assert_cmphex(judge_window(block, CURVE(1, 3, 3, 3)).detail, ==, OK);
    g_assert_cmphex(judge_window(block, CURVE(1, 3)).detail, ==, BIT(0));
}

static void error_y_too_small(void) {
    g_assert_cmphex(detail(CURVE(1, 3, 3, 3, 3, 1)), ==, BIT(1) | BIT(6));
}

static void error_y_too_large_names_its_point(void) {
    PmeRules rules = test_rules("MP85A");
    rules.window[1] = progress();
    rules.unit[PME_Y] = "kN";
    g_autoptr(PmeCurve) curve = CURVE(1, 3, 3, 3, 3, 6.41F);
    PmeResult result = test_judge(&rules, pme_curve_ref(curve));
    g_autofree char *reason = pme_explain(&rules, curve, &result);
    g_assert_cmphex(result.window[1].detail, ==, BIT(1) | BIT(7));
    g_assert_cmpint(result.window[1].offence, ==, 2);
    test_assert_mentions(reason, "Window 2: left at the top, 6.41");
}

static void edges_belong_to_the_window(void) {
    g_assert_cmphex(detail(CURVE(1, 3, 2, 2, 4, 4, 5, 3)), ==, OK);
    g_assert_cmphex(detail(CURVE(1, 3, 2, 2, 4, nextafterf(4, 5), 5, 3)), ==, BIT(1) | BIT(7));
}

static void return_stroke_is_not_looked_at(void) {
    PmeWindowResult result = judge_window(progress(), CURVE(1, 3, 3, 3, 5, 3, 3.5F, 3.9F, 3, 0));
    g_assert_cmphex(result.detail, ==, OK);
    g_assert_cmpuint(result.status, ==, 4);
    g_assert_cmpfloat(result.value[PME_Y_MAX], ==, 3);
}

static void window_without_entry_wants_a_start_inside(void) {
    PmeWindow window = progress();
    window.side[PME_LEFT] = 0;
    g_assert_cmphex(judge_window(window, CURVE(3, 3, 5, 3)).detail, ==, OK);
    g_assert_cmphex(judge_window(window, CURVE(1, 3, 3, 3, 5, 3)).detail, ==, BIT(0) | BIT(4));
}

static void first_of_equal_extremes_counts(void) {
    PmeWindowResult result = judge_window(progress(), CURVE(1, 9, 2, 2.5F, 2.5F, 3.5F, 3, 2.5F, 4, 3.5F, 5, 9));
    const float expected[PME_VALUES] = {2.875F, 3, 2.5F, 2, 3.5F, 2.5F, 2, 2.5F, 4, 3.5F};
    g_assert_cmpmem(result.value, sizeof result.value, expected, sizeof expected);
}

static void sloped_window_follows_its_edges(void) {
    PmeWindow window = progress();
    window.mode &= ~(guint)PME_MODE_RECTANGLE;
    window.corner[PME_BOTTOM_RIGHT].y = 6;
    window.corner[PME_TOP_RIGHT].y = 8;
    g_assert_cmphex(judge_window(window, CURVE(1, 2, 2, 3, 3, 5, 4, 7, 5, 9)).detail, ==, OK);
    g_assert_cmphex(judge_window(window, CURVE(1, 2, 2, 3, 3, 3.9F, 5, 9)).detail, ==, BIT(1) | BIT(6));
}

static void mean_of_y_ignores_outliers_and_sides(void) {
    PmeWindow window = pme_window_rectangle(2, 4, 2, 4);
    window.mode = PME_MODE_ACTIVE | PME_MODE_RECTANGLE | PME_MODE_MEAN_Y;
    PmeWindowResult result = judge_window(window, CURVE(1, 0, 2, 0, 3, 9, 4, 0, 5, 0, 3, 99));
    g_assert_cmphex(result.detail, ==, OK);
    g_assert_cmpfloat(result.value[PME_Y_MEAN], ==, 3);
    g_assert_cmphex(judge_window(window, CURVE(2, 3, 3, 9)).detail, ==, BIT(7));
    g_assert_cmphex(judge_window(window, CURVE(2, 3, 3, 0)).detail, ==, BIT(6));
    g_assert_cmphex(judge_window(window, CURVE(1, 3, 5, 3)).detail, ==, BIT(0));
}

static void mean_of_x_swaps_the_axes(void) {
    PmeWindow window = pme_window_rectangle(2, 4, 2, 4);
    window.mode = PME_MODE_ACTIVE | PME_MODE_RECTANGLE | PME_MODE_MEAN_X;
    g_assert_cmphex(judge_window(window, CURVE(0, 2, 6, 3)).detail, ==, OK);
    g_assert_cmphex(judge_window(window, CURVE(0, 2, 1, 3)).detail, ==, BIT(4));
    g_assert_cmphex(judge_window(window, CURVE(9, 2, 1, 3)).detail, ==, BIT(5));
}

static void threshold_interpolates(void) {
    PmeWindow window = pme_window_rectangle(3, 3, 2, 4);
    window.side[PME_LEFT] = PME_SIDE_ENTRY;
    g_assert_cmphex(judge_window(window, CURVE(2, 0, 4, 6)).detail, ==, OK);
    g_assert_cmphex(judge_window(window, CURVE(2, 3, 3, 3)).detail, ==, OK);
    g_assert_cmphex(judge_window(window, CURVE(2, 4, 4, 6)).detail, ==, BIT(0) | BIT(7));
    g_assert_cmphex(judge_window(window, CURVE(2, 0, 4, 2)).detail, ==, BIT(0) | BIT(6));
    g_assert_cmphex(judge_window(window, CURVE(4, 3, 2, 3)).detail, ==, BIT(0));
}

static void classes_count_upward(void) {
    PmeWindow window = test_progress_window(0, 10, 0, 10);
    window.side[PME_TOP] = window.side[PME_BOTTOM] = PME_SIDE_CLASSES;
    PmeWindowResult result = judge_window(window, CURVE(-1, 0, 1, 2, 2, 10, 11, 0));
    g_assert_cmpuint(result.classes[PME_BOTTOM], ==, 2);
    g_assert_cmpuint(result.classes[PME_TOP], ==, 5);
    g_assert_cmpuint(result.classes[PME_LEFT], ==, 0);
}

static PmeCurve *switching(const char *levels) {
    PmeCurve *curve = pme_curve_new();
    for (guint i = 0; levels[i] != '\0'; i++) {
        pme_curve_append(curve, 1 + (float)i / 2, 3, (float)i);
        pme_curve_note_levels(curve, levels[i > 0 ? i - 1 : 0] == '1', levels[i] == '1');
    }
    return curve;
}

static void switch_test_wants_one_event_inside(void) {
    PmeWindow window = pme_window_rectangle(2, 4, 2, 4);
    window.mode = PME_MODE_ACTIVE | PME_MODE_RECTANGLE | PME_MODE_SWITCH;
    window.switching = 1 | 16;
    g_assert_cmphex(judge_window(window, switching("00011111")).detail, ==, OK);
    g_assert_cmphex(judge_window(window, switching("01111111")).detail, ==, BIT(9));
    g_assert_cmphex(judge_window(window, switching("11100000")).detail, ==, BIT(9));
    g_assert_cmphex(judge_window(window, switching("00101111")).detail, ==, BIT(8));
    window.allow_chatter = TRUE;
    g_assert_cmphex(judge_window(window, switching("00101111")).detail, ==, OK);
    window.switching = 2 | 16;
    g_assert_cmphex(judge_window(window, switching("00011111")).detail, ==, BIT(9));
}

static void haptic_test_finds_the_largest_fall(void) {
    PmeWindow window = test_progress_window(1, 9, 0, 10);
    window.mode |= PME_MODE_HAPTIC;
    window.haptic_checks = BIT(1);
    window.haptic_min[PME_HAPTIC_FA] = 7;
    window.haptic_max[PME_HAPTIC_FA] = 8;
    PmeWindowResult result = judge_window(window, CURVE(0, 0, 1, 3, 2, 2, 3, 8, 4, 6, 5, 4, 6, 9, 7, 5, 10, 9));
    const float expected[PME_HAPTIC_VALUES] = {8, 4, 4, 2, 2, 50};
    g_assert_cmphex(result.detail, ==, OK);
    g_assert_cmpmem(result.haptic, sizeof result.haptic, expected, sizeof expected);
    g_assert_cmpfloat(result.sa, ==, 3);
    g_assert_cmpfloat(result.sr, ==, 5);
    result = judge_window(window, CURVE(0, 0, 3, 9, 5, 4, 10, 9));
    g_assert_cmphex(result.haptic_error, ==, BIT(0));
    g_assert_cmphex(result.detail, ==, 0);
    g_assert_cmphex(judge_window(window, CURVE(0, 0, 3, 7, 5, 8, 10, 9)).haptic_error, ==, BIT(0));
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(figure_8_3_no_point_inside_is_nok);
    TEST(figure_8_4_right_goes_before_bottom);
    TEST(error_exit_not_fulfilled);
    TEST(error_entry_not_fulfilled);
    TEST(error_exit_before_entry);
    TEST(error_x_too_small);
    TEST(error_x_too_large);
    TEST(error_y_too_small);
    TEST(error_y_too_large_names_its_point);
    TEST(edges_belong_to_the_window);
    TEST(return_stroke_is_not_looked_at);
    TEST(window_without_entry_wants_a_start_inside);
    TEST(first_of_equal_extremes_counts);
    TEST(sloped_window_follows_its_edges);
    TEST(mean_of_y_ignores_outliers_and_sides);
    TEST(mean_of_x_swaps_the_axes);
    TEST(threshold_interpolates);
    TEST(classes_count_upward);
    TEST(switch_test_wants_one_event_inside);
    TEST(haptic_test_finds_the_largest_fall);
    return g_test_run();
}
