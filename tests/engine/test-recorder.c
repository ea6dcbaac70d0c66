/* From raw samples to a curve: the cases a) to f) of chapter 20.10, and what else ends a process. */
#include "engine/recorder.h"
#include "tests/support.h"

/* The range window is 100 wide and high, so the hystereses are 1 and 5. */
static PmeParams *settings(const char *assignments) {
    PmeParams *params = pme_params_new(test_dictionary("MP85A-S"));
    PmeWindow range = pme_window_rectangle(-10, 90, -10, 90);
    g_autofree char *all =
        g_strconcat("increment.x=0.01 increment.y=0.01 input.start_stop=100 stop.overshoot_time=0 stop.max_time=0 ",
                    assignments, NULL);
    g_auto(GStrv) parts = g_strsplit_set(g_strstrip(all), " =", -1);
    pme_window_write(&range, params, PME_SLOT_RANGE);
    for (char **part = parts; *part != NULL; part += 2)
        pme_params_set_number(params, g_ascii_strtod(part[1], NULL), "%s", part[0]);
    return params;
}

/* A sample a second, with y equal to x; "+" marks the start signal. The states are . ready, R running, o overshoot, S
 * stopped. */
static void feed(PmeRecorder *recorder, const char *samples, const char *states) {
    g_auto(GStrv) words = g_strsplit(samples, " ", -1);
    g_autoptr(GString) seen = g_string_new(NULL);
    for (char **word = words; *word != NULL; word++) {
        float value = (float)g_ascii_strtod(*word, NULL);
        pme_recorder_feed(recorder,
                          &(PmeSample){recorder->previous.time + 1, value, value, 0, g_str_has_suffix(*word, "+")});
        g_string_append_c(seen, ".RoS"[recorder->state]);
    }
    g_assert_cmpstr(seen->str, ==, states);
}

static void expect(const char *assignments, const char *samples, const char *states, guint reason, guint points) {
    g_autoptr(PmeParams) params = settings(assignments);
    PmeRecorder recorder;
    pme_recorder_init(&recorder, params);
    feed(&recorder, samples, states);
    g_assert_cmpuint(recorder.result.end_reason, ==, reason);
    g_assert_cmpuint(recorder.curve->length, ==, points);
    pme_recorder_clear(&recorder);
}

static void case_a_signal_starts_and_ends(void) {
    expect("", "0 1+ 2+ 3 4", ".RR..", 4, 3);
}

static void case_b_condition_stops_and_signal_ends(void) {
    expect("stop.condition=3 stop.x=20", "0 1+ 21+ 22+ 23", ".RSS.", 3, 2);
    expect("stop.condition=3 stop.x=20", "0 1+ 2", ".R.", 4, 2);
}

static void case_c_conditions_stop_and_end(void) {
    expect("stop.condition=3 stop.x=20 end.condition=1 end.x=10", "0 1+ 21+ 11+ 9+ 8+", ".RSS..", 3, 2);
    expect("stop.condition=3 stop.x=20 end.condition=1 end.x=10", "0 1+ 21+ 20", ".RS.", 3, 2);
}

static void case_d_conditions_throughout(void) {
    expect("start.condition=2 start.x=5 stop.condition=5 stop.y=20 end.condition=3 end.y=10", "0 6 21 11 9", ".RSS.", 3,
           2);
}

static void case_e_conditions_and_then_the_signal(void) {
    expect("start.condition=2 start.x=5 stop.condition=3 stop.x=20 input.start_stop=101", "0+ 6+ 21+ 0+ 0", ".RSS.", 3,
           2);
}

static void case_f_ends_when_the_start_condition_is_gone(void) {
    expect("start.condition=2 start.x=5 stop.condition=3 stop.x=20", "0 6 21 4.5 3.9", ".RSS.", 3, 2);
}

static void start_needs_its_hysteresis(void) {
    expect("start.condition=2 start.x=5", "4.5 6 3.9 6", "...R", 0, 1);
    expect("start.condition=3 start.y=5", "5.5 4 6.1 4", "...R", 0, 1);
    expect("start.condition=8 start.x=5 start.y=8", "0 6 9", "..R", 0, 1);
}

static void stop_needs_its_hysteresis(void) {
    expect("stop.condition=2 stop.x=20", "0 0+ 24+ 19+ 26+ 19+", ".RRRRS", 3, 5);
}

static void overshoot_time_goes_on_recording(void) {
    expect("stop.condition=3 stop.x=20 stop.overshoot_time=2", "0 1+ 21+ 22+ 23+ 24+", ".RooSS", 3, 4);
}

static void standstill_stops(void) {
    expect("stop.condition=1 stop.standstill_band=0.5 stop.standstill_time=2", "0 0+ 10+ 10.2+ 10.4+", ".RRRS", 6, 4);
}

static void returning_x_stops(void) {
    expect("stop.condition=10", "0 0+ 30+ 26+ 24+", ".RRRS", 8, 4);
}

static void maximum_time_stops(void) {
    expect("stop.max_time=2", "0 1+ 2+ 3+", ".RRS", 2, 3);
}

static void leaving_the_range_stops(void) {
    expect("", "0 1+ 95+", ".RS", 15, 2);
}

static void reduction_keeps_first_last_and_moved_points(void) {
    expect("increment.x=1 increment.y=1", "0 0+ 0.5+ 1+ 1.5+ 1.9+ 2+ 2.1", ".RRRRRR.", 4, 4);
}

static void manual_start_switches_conditions_off(void) {
    g_autoptr(PmeParams) params = settings("stop.condition=3 stop.x=20");
    PmeRecorder recorder;
    pme_recorder_init(&recorder, params);
    pme_recorder_start(&recorder);
    feed(&recorder, "1 30 1", "RRR");
    pme_recorder_stop(&recorder);
    g_assert_cmpint(recorder.result.verdict, ==, PME_VERDICT_OK);
    pme_recorder_clear(&recorder);
}

static void run_until_stopped(PmeRecorder *recorder, guint toggled) {
    for (guint i = 0; recorder->state != PME_RECORDER_STOPPED && i < 10000; i++)
        pme_recorder_feed(recorder, &(PmeSample){i, (float)(i % 2), 0, i % 2 * toggled, TRUE});
}

static void buffer_and_switchings_end_a_process(void) {
    g_autoptr(PmeParams) params = settings("");
    for (guint toggled = 0; toggled < 2; toggled++) {
        PmeRecorder recorder;
        pme_recorder_init(&recorder, params);
        run_until_stopped(&recorder, toggled);
        g_assert_cmpuint(recorder.result.end_reason, ==, toggled ? 9 : 7);
        g_assert_cmpuint(recorder.curve->length, ==, toggled ? 18 : 4000);
        pme_recorder_clear(&recorder);
    }
}

static void alarm_sees_samples_that_are_not_kept(void) {
    g_autoptr(PmeParams) params = settings("increment.x=50 increment.y=50");
    PmeWindow alarm = pme_window_rectangle(-1, 99, -1, 5);
    PmeRecorder recorder;
    pme_window_write(&alarm, params, PME_SLOT_ALARM);
    pme_recorder_init(&recorder, params);
    feed(&recorder, "0 1+ 6+", ".RS");
    g_assert_cmpuint(recorder.result.alarm, ==, 13);
    pme_recorder_clear(&recorder);
}

static void rate_follows_the_filter(void) {
    g_autoptr(PmeParams) slow = settings("filter=931");
    g_autoptr(PmeParams) fast = settings("filter=955");
    g_assert_cmpfloat(pme_sample_rate(slow), ==, 75);
    g_assert_cmpfloat(pme_sample_rate(fast), ==, 2400);
}

static void windows_adapt_to_the_ranges(void) {
    g_autoptr(PmeParams) params = settings("x.range_start=0 x.range_end=20");
    g_assert_true(pme_adapt_to_ranges(params, NULL));
    g_assert_cmpfloat(pme_params_number(params, "range.top_right_x"), ==, 22);
    g_assert_cmpfloat(pme_params_number(params, "alarm.top_left_x"), ==, -3);
    g_assert_cmpfloat(pme_params_number(params, "increment.x"), ==, 0.02F);
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(case_a_signal_starts_and_ends);
    TEST(case_b_condition_stops_and_signal_ends);
    TEST(case_c_conditions_stop_and_end);
    TEST(case_d_conditions_throughout);
    TEST(case_e_conditions_and_then_the_signal);
    TEST(case_f_ends_when_the_start_condition_is_gone);
    TEST(start_needs_its_hysteresis);
    TEST(stop_needs_its_hysteresis);
    TEST(overshoot_time_goes_on_recording);
    TEST(standstill_stops);
    TEST(returning_x_stops);
    TEST(maximum_time_stops);
    TEST(leaving_the_range_stops);
    TEST(reduction_keeps_first_last_and_moved_points);
    TEST(manual_start_switches_conditions_off);
    TEST(buffer_and_switchings_end_a_process);
    TEST(alarm_sees_samples_that_are_not_kept);
    TEST(rate_follows_the_filter);
    TEST(windows_adapt_to_the_ranges);
    return g_test_run();
}
