/* What a parameter set says about recording. */
#include "engine/recorder.h"

#include "engine/number.h"

#define START_HYSTERESIS 0.01
#define STOP_HYSTERESIS 0.05
#define TRANSDUCER_SSI 580
#define NO_INPUT 100

/* Assumed: without a range window, the measuring range takes its place. */
static double range_span(const PmeParams *params, PmeAxis axis) {
    PmeWindow range;
    pme_window_read(&range, params, PME_SLOT_RANGE);
    PmeBox box = pme_window_box(&range);
    const char *channel = pme_axis_name(axis);
    return range.exists ? pme_box_span(&box, axis)
                        : ABS(pme_params_number(params, "%s.range_end", channel) -
                              pme_params_number(params, "%s.range_start", channel));
}

static PmeCondition read_condition(const PmeParams *params, const char *name, guint code, double hysteresis) {
    static const int DIRECTIONS[][PME_AXES] = {{0, 0},   {-1, 0}, {1, 0},  {0, -1}, {0, 1},
                                               {-1, -1}, {-1, 1}, {1, -1}, {1, 1}};
    PmeCondition condition = {0};
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        condition.direction[axis] = code < G_N_ELEMENTS(DIRECTIONS) ? DIRECTIONS[code][axis] : 0;
        condition.level[axis] = (float)pme_params_number(params, "%s.%s", name, pme_axis_name(axis));
        condition.hysteresis[axis] = (float)(hysteresis * range_span(params, axis));
    }
    return condition;
}

void pme_recording_read(PmeRecording *recording, const PmeParams *params) {
    guint stop = pme_params_word(params, "stop.condition");
    PmeStop kind = stop == 1                ? PME_STOP_STANDSTILL
                   : stop == 10             ? PME_STOP_RETURNING
                   : stop >= 2 && stop <= 9 ? PME_STOP_LEVEL
                                            : PME_STOP_EXTERNAL;
    *recording = (PmeRecording){
        .start = read_condition(params, "start", pme_params_word(params, "start.condition"), START_HYSTERESIS),
        .stop = read_condition(params, "stop", kind == PME_STOP_LEVEL ? stop - 1 : 0, STOP_HYSTERESIS),
        .end = read_condition(params, "end", pme_params_word(params, "end.condition"), STOP_HYSTERESIS),
        .stop_kind = kind,
        .has_start_input = pme_params_word(params, "input.start_stop") != NO_INPUT,
        .overshoot_time = pme_float_decimal((float)pme_params_number(params, "stop.overshoot_time")),
        .standstill_time = pme_float_decimal((float)pme_params_number(params, "stop.standstill_time")),
        .standstill_band = (float)pme_params_number(params, "stop.standstill_band"),
        .max_time = pme_float_decimal((float)pme_params_number(params, "stop.max_time")),
        .increment = {(float)pme_params_number(params, "increment.x"), (float)pme_params_number(params, "increment.y")},
    };
}

double pme_sample_rate(const PmeParams *params) {
    static const struct {
        guint filter;
        double rate;
    } RATES[] = {{908, 1.15}, {914, 2.3}, {917, 4.6}, {921, 17},  {927, 37.5},
                 {931, 75},   {935, 150}, {941, 300}, {945, 600}, {949, 1200}};
    if (pme_params_word(params, "x.transducer") == TRANSDUCER_SSI ||
        pme_params_word(params, "y.transducer") == TRANSDUCER_SSI)
        return 1200;
    for (gsize i = 0; i < G_N_ELEMENTS(RATES); i++)
        if (RATES[i].filter == pme_params_word(params, "filter"))
            return RATES[i].rate;
    /* The manual's table ends at 100 Hz; faster filters are assumed to keep its rate. */
    return 2400;
}

static void enlarge_into(PmeParams *params, guint slot, const PmeBox *range, double share) {
    PmeWindow window;
    pme_window_read(&window, params, slot);
    if (!window.exists)
        window = pme_window_rectangle(0, 0, 0, 0);
    PmeBox box;
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        box.min[axis] = range->min[axis] - share * pme_box_span(range, axis);
        box.max[axis] = range->max[axis] + share * pme_box_span(range, axis);
    }
    pme_window_set_box(&window, &box);
    window.mode |= PME_MODE_ACTIVE;
    pme_window_write(&window, params, slot);
}

gboolean pme_adapt_to_ranges(PmeParams *params, GError **error) {
    PmeBox range = pme_box_empty();
    pme_box_add(&range, pme_params_number(params, "x.range_start"), pme_params_number(params, "y.range_start"));
    pme_box_add(&range, pme_params_number(params, "x.range_end"), pme_params_number(params, "y.range_end"));
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++)
        if (!(pme_box_span(&range, axis) > 0))
            return pme_fail(error, INVALID,
                            _("The measuring range of channel %s is empty. Set it on that channel's page."),
                            pme_axis_name(axis));
    enlarge_into(params, PME_SLOT_ALARM, &range, 0.15);
    enlarge_into(params, PME_SLOT_RANGE, &range, 0.10);
    /* Assumed: the manual's "practical values" give 400 to 1,000 steps over each range. */
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++)
        pme_params_set_number(params, pme_nice_step(pme_box_span(&range, axis) / 1000), "increment.%s",
                              pme_axis_name(axis));
    return TRUE;
}
