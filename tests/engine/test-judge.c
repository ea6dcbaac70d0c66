/* Whole parameter sets against hand-made curves. */
#include "engine/draft.h"
#include "engine/review.h"
#include "tests/support.h"

static PmeVerdict verdict(const PmeRules *rules, PmeCurve *curve) {
    return test_judge(rules, curve).verdict;
}

static void empty_curve_is_nok(void) {
    PmeRules rules = test_rules("MP85A");
    g_assert_cmpint(verdict(&rules, pme_curve_new()), ==, PME_VERDICT_NOK);
    g_assert_cmpint(verdict(&rules, CURVE(0, 0)), ==, PME_VERDICT_OK);
}

static void inactive_and_uncounted_windows_do_not_fail_a_part(void) {
    PmeRules rules = test_rules("MP85A");
    rules.window[0] = rules.window[1] = test_progress_window(2, 4, 2, 4);
    rules.window[0].mode &= ~(guint)PME_MODE_ACTIVE;
    rules.window[1].mode |= PME_MODE_NOT_IN_TOTAL;
    PmeResult result = test_judge(&rules, CURVE(0, 0, 9, 0));
    g_assert_cmpint(result.verdict, ==, PME_VERDICT_OK);
    g_assert_false(result.window[0].judged);
    g_assert_cmphex(pme_result_failed_windows(&result), ==, 2);
}

static void alarm_window_ends_the_curve_and_names_the_side(void) {
    static const float POINTS[][3] = {{11, 5, 11}, {-1, 5, 12}, {5, 11, 13}, {5, -1, 14}};
    PmeRules rules = test_rules("MP85A");
    rules.window[PME_SLOT_ALARM] = pme_window_rectangle(0, 10, 0, 10);
    for (gsize i = 0; i < G_N_ELEMENTS(POINTS); i++) {
        PmeResult result = test_judge(&rules, CURVE(5, 5, POINTS[i][0], POINTS[i][1], 5, 5));
        g_assert_cmpint(result.verdict, ==, PME_VERDICT_NOK);
        g_assert_cmpuint(result.alarm, ==, (guint)POINTS[i][2]);
        g_assert_cmpuint(result.points, ==, 2);
    }
}

static void range_window_ends_the_curve_once_entered(void) {
    PmeRules rules = test_rules("MP85A");
    rules.window[PME_SLOT_RANGE] = pme_window_rectangle(0, 10, 0, 10);
    PmeResult result = test_judge(&rules, CURVE(-2, 5, -1, 5, 5, 5, 11, 5, 5, 5));
    g_assert_cmpint(result.verdict, ==, PME_VERDICT_OK);
    g_assert_cmpuint(result.points, ==, 4);
    g_assert_cmpuint(result.end_reason, ==, 15);
}

static void x_relative_to_the_end(void) {
    PmeRules rules = test_rules("MP85A");
    rules.window[0] = test_progress_window(7, 8, 2, 4);
    rules.window[0].mode |= PME_MODE_RELATIVE_X;
    rules.relative_mode = PME_RELATIVE_TO_END;
    rules.relative_target = 10;
    PmeResult result = test_judge(&rules, CURVE(7.5F, 0, 12.5F, 3, 15, 9));
    g_assert_cmpfloat(result.offset.x, ==, 5);
    g_assert_cmpint(result.verdict, ==, PME_VERDICT_OK);
}

static void x_relative_to_a_level_needs_a_crossing(void) {
    PmeRules rules = test_rules("MP85A");
    rules.window[0] = test_progress_window(1, 2, 2, 4);
    rules.window[0].mode |= PME_MODE_RELATIVE_X;
    rules.relative_mode = PME_RELATIVE_RISING;
    rules.relative_threshold = 1;
    g_assert_cmpint(verdict(&rules, CURVE(0, 0, 5, 1, 6.5F, 3, 9, 3)), ==, PME_VERDICT_OK);
    g_assert_cmphex(test_judge(&rules, CURVE(0, 1, 1.5F, 3, 9, 3)).window[0].detail, ==, 3);
    rules.relative_mode = 0;
    g_assert_cmpfloat(test_judge(&rules, CURVE(0, 0, 2, 5, 4, 1, 9, 0)).offset.x, ==, 4);
}

static void y_relative_to_window_2(void) {
    static const float OFFSETS[][2] = {
        {0, 2}, {PME_RELATIVE_TO_MAX, 6}, {PME_RELATIVE_TO_MEAN | PME_RELATIVE_TO_MAX, 4}};
    PmeRules rules = test_rules("MP85A");
    rules.window[1] = test_progress_window(1, 2, 0, 10);
    rules.window[0] = test_progress_window(3, 4, 0.5, 1.5);
    rules.window[0].mode |= PME_MODE_RELATIVE_Y;
    for (gsize i = 0; i < G_N_ELEMENTS(OFFSETS); i++) {
        rules.relative_mode = (guint)OFFSETS[i][0];
        PmeResult result = test_judge(&rules, CURVE(0, 0, 1, 2, 2, 6, 2.5F, 5, 3.5F, 5, 5, 5));
        g_assert_cmpfloat(result.offset.y, ==, OFFSETS[i][1]);
        g_assert_cmpint(result.verdict, ==, OFFSETS[i][1] == 4 ? PME_VERDICT_OK : PME_VERDICT_NOK);
    }
}

static void sequence_lets_a_window_judge_the_return_stroke(void) {
    PmeRules rules = test_rules("MP85A");
    rules.window[0] = test_progress_window(6, 8, 0, 10);
    rules.window[1] = pme_window_rectangle(2, 4, 0, 10);
    rules.window[1].side[PME_RIGHT] = PME_SIDE_ENTRY;
    rules.window[1].side[PME_LEFT] = PME_SIDE_EXIT;
    g_autoptr(PmeCurve) curve = CURVE(1, 5, 3, 5, 5, 5, 7, 5, 9, 5, 5, 1, 3, 1, 1, 1);
    g_assert_cmpint(verdict(&rules, pme_curve_ref(curve)), ==, PME_VERDICT_NOK);
    rules.window[0].mode |= PME_MODE_SEQUENCE;
    rules.window[1].mode |= PME_MODE_SEQUENCE;
    g_assert_cmpint(verdict(&rules, pme_curve_ref(curve)), ==, PME_VERDICT_OK);
    g_assert_cmphex(test_judge(&rules, CURVE(1, 5, 5, 5, 7, 5)).window[1].detail, ==, 3);
}

static void sequence_may_go_on_from_the_entry(void) {
    PmeRules rules = test_rules("MP85A");
    rules.window[0] = test_progress_window(1, 8, 0, 10);
    rules.window[1] = test_progress_window(3, 4, 0, 10);
    rules.window[0].mode |= PME_MODE_SEQUENCE;
    rules.window[1].mode |= PME_MODE_SEQUENCE;
    for (gboolean on_entry = FALSE; on_entry <= TRUE; on_entry++) {
        rules.sequence_on_entry = on_entry;
        g_assert_cmpint(verdict(&rules, CURVE(0, 5, 2, 5, 3, 5, 9, 5)), ==,
                        on_entry ? PME_VERDICT_OK : PME_VERDICT_NOK);
    }
}

static PmeRules band_rules(PmeMethod method) {
    PmeRules rules = test_rules("MP85A");
    rules.method = method;
    rules.band = (PmeBand){.order = PME_BAND_HALVES, .count = {2, 2}, .point = {{{1, 4}, {5, 8}}, {{0, 0}, {5, 5}}}};
    rules.window[0] = test_progress_window(90, 91, 90, 91);
    return rules;
}

static void band_holds_every_point(void) {
    PmeRules rules = band_rules(PME_METHOD_BAND);
    g_assert_cmpint(verdict(&rules, CURVE(1, 1, 3, 6, 5, 5)), ==, PME_VERDICT_OK);
    g_assert_cmpint(test_judge(&rules, CURVE(1, 1, 3, 6.1F, 5, 4)).band_violation, ==, 1);
    g_assert_cmpint(test_judge(&rules, CURVE(0.5F, 1, 3, 5)).band_violation, ==, 0);
}

static void envelope_is_crossed_from_end_to_end(void) {
    PmeRules rules = band_rules(PME_METHOD_ENVELOPE);
    g_assert_cmpint(verdict(&rules, CURVE(0, 99, 3, 5, 6, -99)), ==, PME_VERDICT_OK);
    g_assert_cmpint(verdict(&rules, CURVE(6, 0, 3, 5, 0, 0)), ==, PME_VERDICT_OK);
    g_assert_cmpint(verdict(&rules, CURVE(0, 0, 6, 0)), ==, PME_VERDICT_NOK);
    g_assert_cmpint(verdict(&rules, CURVE(0, 0, 3, 5)), ==, PME_VERDICT_NOK);
    g_assert_cmpint(verdict(&rules, CURVE(0, 0, 3, 5, 0, 0)), ==, PME_VERDICT_NOK);
    g_assert_cmpint(test_judge(&rules, CURVE(0, 0, 3, 5, 4, 3, 6, 0)).band_violation, ==, 2);
}

static void band_is_written_back_in_the_order_found(void) {
    for (PmeBandOrder order = PME_BAND_HALVES; order < PME_BAND_UNKNOWN; order++) {
        PmeBand band = {.order = order, .count = {3, 3}, .point = {{{0, 4}, {2, 5}, {5, 8}}, {{0, 0}, {2, 1}, {5, 5}}}};
        g_autoptr(PmeParams) params = pme_params_new(test_dictionary("MP85A"));
        PmeBand read;
        pme_band_write(&band, params);
        pme_band_read(&read, params);
        g_assert_cmpint(read.order, ==, order);
        g_assert_cmpfloat(pme_band_level(&read, PME_UPPER, 1), ==, 4.5);
        g_assert_cmpfloat(pme_band_level(&read, PME_LOWER, 1), ==, 0.5);
    }
}

static void counting_limit_switch_must_trigger(void) {
    PmeRules rules = test_rules("MP85A");
    rules.limit[1] = (PmeLimit){.enabled = TRUE, .counts = TRUE, .level = 5, .hysteresis = 1};
    g_assert_cmphex(test_judge(&rules, CURVE(0, 0, 1, 6, 2, 0)).limits_triggered, ==, 2);
    g_assert_cmpint(verdict(&rules, CURVE(0, 0, 1, 6, 2, 0)), ==, PME_VERDICT_OK);
    g_assert_cmpint(verdict(&rules, CURVE(0, 0, 1, 5, 2, 0)), ==, PME_VERDICT_NOK);
    g_assert_true(pme_limit_step(&rules.limit[1], TRUE, 4));
    g_assert_false(pme_limit_step(&rules.limit[1], TRUE, 3.9F));
}

static void assert_refused(const PmeRules *rules, const char *reason) {
    g_autoptr(PmeParams) base = pme_params_new(rules->dictionary);
    g_autoptr(PmeParams) edited = pme_params_copy(base);
    g_autoptr(PmeDraft) draft = pme_draft_new(base);
    g_autoptr(GError) error = NULL;
    pme_rules_write(rules, edited);
    g_assert_false(pme_draft_edit(draft, edited, &error));
    test_assert_mentions(error->message, reason);
    g_assert_cmpuint(pme_draft_count(draft), ==, 0);
}

static void impossible_settings_leave_the_draft_as_it_was(void) {
    PmeRules rules = test_rules("MP85A");
    rules.window[1] = test_progress_window(1, 2, 1, 2);
    rules.window[1].mode |= PME_MODE_RELATIVE_Y;
    assert_refused(&rules, "y reference");
    rules.window[0] = rules.window[1];
    rules.window[0].mode |= PME_MODE_SEQUENCE;
    rules.window[1].mode ^= PME_MODE_RELATIVE_Y | PME_MODE_SEQUENCE;
    assert_refused(&rules, "before window 2");
    rules.window[0] = test_progress_window(1, 2, 1, 2);
    rules.window[0].mode |= PME_MODE_HAPTIC;
    assert_refused(&rules, "-S models");
    rules = test_rules("MP85A-S");
    rules.method = PME_METHOD_BAND;
    assert_refused(&rules, "offers no tolerance band");
}

static void draft_undoes_and_follows_its_base(void) {
    g_autoptr(PmeParams) base = pme_params_new_factory(test_dictionary("MP85A"));
    g_autoptr(PmeDraft) draft = pme_draft_new(base);
    g_autoptr(PmeParams) edited = pme_params_copy(base);
    g_autoptr(PmeParams) moved_on = pme_params_copy(base);
    PmeWindow window = test_progress_window(1, 2, 1, 2);
    pme_window_write(&window, edited, 0);
    pme_params_set_number(moved_on, 7, "stop.max_time");
    g_assert_true(pme_draft_edit(draft, edited, NULL));
    pme_draft_rebase(draft, moved_on);
    g_assert_cmpuint(pme_draft_count(draft), ==, 1);
    pme_draft_undo(draft);
    g_assert_false(pme_window_exists(pme_draft_edited(draft), 0));
    pme_draft_redo(draft);
    g_assert_true(pme_window_exists(pme_draft_edited(draft), 0));
    g_assert_cmpfloat(pme_params_number(pme_draft_edited(draft), "stop.max_time"), ==, 7);
}

static void surprises_are_warned_of(void) {
    static const char *const EXPECTED[] = {"200",
                                           "Window 1 holds no point",
                                           "Window 2 reaches outside the range window",
                                           "Window 3 is not convex",
                                           "Window 4 holds",
                                           "hysteresis"};
    PmeRules rules = test_rules("MP85A");
    rules.window[PME_SLOT_RANGE] = pme_window_rectangle(-1, 10, -1, 10);
    rules.window[0] = rules.window[2] = test_progress_window(1, 5, 5, 9);
    rules.window[1] = test_progress_window(8, 12, 0, 1);
    rules.window[2].mode &= ~(guint)PME_MODE_RECTANGLE;
    rules.window[2].corner[PME_TOP_RIGHT] = (PmePoint){2, 6};
    rules.window[3] = test_progress_window(2, 4, -1, 1);
    g_autoptr(PmeParams) params = pme_params_new(rules.dictionary);
    g_autoptr(PmeCurve) curve = CURVE(0, 0, 3, 0, 9, 0);
    pme_rules_write(&rules, params);
    pme_params_set_number(params, 2, "start.condition");
    pme_params_set_number(params, 0.05, "start.x");
    PmeResult result = test_judge(&rules, pme_curve_ref(curve));
    g_autoptr(GPtrArray) warnings = pme_review(params, curve, &result);
    g_ptr_array_add(warnings, NULL);
    g_autofree char *text = g_strjoinv("\n", (char **)warnings->pdata);
    for (gsize i = 0; i < G_N_ELEMENTS(EXPECTED); i++)
        test_assert_mentions(text, EXPECTED[i]);
}

static void scaling_beyond_its_limits_is_refused(void) {
    static const double VALUES[] = {10, 1e5, 1e-3, 0};
    g_autoptr(PmeParams) params = pme_params_new_factory(test_dictionary("MP85A"));
    for (gsize i = 0; i < G_N_ELEMENTS(VALUES); i++) {
        pme_params_set_number(params, VALUES[i], "y.point2_value");
        g_assert_cmpint(pme_check_scaling(params, PME_Y, NULL), ==, i == 0);
    }
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(empty_curve_is_nok);
    TEST(inactive_and_uncounted_windows_do_not_fail_a_part);
    TEST(alarm_window_ends_the_curve_and_names_the_side);
    TEST(range_window_ends_the_curve_once_entered);
    TEST(x_relative_to_the_end);
    TEST(x_relative_to_a_level_needs_a_crossing);
    TEST(y_relative_to_window_2);
    TEST(sequence_lets_a_window_judge_the_return_stroke);
    TEST(sequence_may_go_on_from_the_entry);
    TEST(band_holds_every_point);
    TEST(envelope_is_crossed_from_end_to_end);
    TEST(band_is_written_back_in_the_order_found);
    TEST(counting_limit_switch_must_trigger);
    TEST(impossible_settings_leave_the_draft_as_it_was);
    TEST(draft_undoes_and_follows_its_base);
    TEST(surprises_are_warned_of);
    TEST(scaling_beyond_its_limits_is_refused);
    return g_test_run();
}
