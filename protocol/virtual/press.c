#include "protocol/virtual/press.h"

#include <math.h>

#define FORWARD_TIME 1.2
#define DWELL_TIME 0.08
#define RETURN_TIME 0.3
#define FAULT_CHANCE 0.14
#define REST_STEP 0.002

/* One part's scatter. */
typedef struct {
    PmePart part;
    double contact;
    double friction;
    double block;
    double peak;
    double ripple;
    double travel;
} Stroke;

struct PmePress {
    GRand *random;
    gboolean tests_switches;
    GPtrArray *replay;
    double rate;
    double hold;
    gboolean triggered;
    int next_part;
    guint strokes;

    gboolean moving;
    Stroke stroke;
    guint step;    /* within the stroke */
    double phase;  /* seconds into it */
    double clock;  /* simulated seconds */
    double waited; /* real seconds since the last stroke began */
};

PmePress *pme_press_new(gboolean tests_switches, guint32 seed) {
    PmePress *press = g_new(PmePress, 1);
    *press = (PmePress){.random = g_rand_new_with_seed(seed), .tests_switches = tests_switches, .next_part = -1};
    return press;
}

void pme_press_free(PmePress *press) {
    g_rand_free(press->random);
    g_clear_pointer(&press->replay, g_ptr_array_unref);
    g_free(press);
}

void pme_press_replay(PmePress *press, GPtrArray *curves) {
    g_return_if_fail(press->replay == NULL && curves->len > 0);
    press->replay = g_ptr_array_ref(curves);
}

gboolean pme_press_is_replaying(const PmePress *press) {
    return press->replay != NULL;
}

void pme_press_set_rate(PmePress *press, double rate) {
    /* The first part comes soon, but not before a client has had a look at the device. */
    if (press->rate == 0 && rate > 0)
        press->waited = MAX(0, 1 / rate - 0.3);
    press->rate = rate;
}

double pme_press_rate(const PmePress *press) {
    return press->rate;
}

void pme_press_trigger(PmePress *press) {
    press->triggered = !press->moving;
}

void pme_press_feed(PmePress *press, PmePart part) {
    press->next_part = (int)part;
}

void pme_press_hold(PmePress *press, double share) {
    press->hold = share;
}

/* Near enough to a bell curve, and never beyond three times its width. */
static double scatter(PmePress *press, double width) {
    guint32 bits = g_rand_int(press->random);
    return ((bits & 1023) + (bits >> 10 & 1023) + (bits >> 20 & 1023) - 1534.5) / 512 * width;
}

static PmePart choose_part(PmePress *press) {
    if (press->next_part >= 0)
        return (PmePart)press->next_part;
    /* Whoever tries the program sees both verdicts within the first three parts. */
    gboolean faulty = press->strokes < 3 ? press->strokes == 1 : g_rand_double(press->random) < FAULT_CHANCE;
    return faulty ? (PmePart)g_rand_int_range(press->random, PME_PART_SKEWED, PME_PART_KINDS) : PME_PART_GOOD;
}

static void begin_stroke(PmePress *press) {
    Stroke *stroke = &press->stroke;
    stroke->part = choose_part(press);
    stroke->contact = 5 + scatter(press, 0.08);
    stroke->friction = (stroke->part == PME_PART_OVERSIZE ? 1.45 : 1) + scatter(press, 0.035);
    stroke->block = 17.6 + scatter(press, 0.07);
    stroke->peak = 7.5 + scatter(press, 0.15);
    stroke->ripple = g_rand_double_range(press->random, 0, 2 * G_PI);
    stroke->travel = stroke->part == PME_PART_MISSING ? 19.5 : stroke->block + 0.3;
    press->next_part = -1;
    press->moving = TRUE;
    press->triggered = FALSE;
    press->step = 0;
    press->phase = press->waited = 0;
}

static double ease(double share) {
    share = CLAMP(share, 0, 1);
    return share * share * (3 - 2 * share);
}

static double bump(double x, double centre, double width) {
    return exp(-(x - centre) * (x - centre) / (width * width));
}

/* A pin meets its chamfer, slides in against rising friction, and lands on its shoulder. */
static double press_force(const Stroke *stroke, double x) {
    double depth = x - stroke->contact;
    if (depth <= 0 || stroke->part == PME_PART_MISSING)
        return 0;
    double force = stroke->friction * ease(depth) * (0.5 + 0.28 * depth) * (1 + 0.012 * sin(2.3 * x + stroke->ripple));
    force += (stroke->part == PME_PART_SKEWED ? 1.9 : 0.22) * bump(depth, 1, 0.5) * ease(4 * depth);
    if (stroke->part == PME_PART_CRACKED)
        force *= 1 - 0.6 * ease((depth - 6.5 - stroke->ripple / 4) * 6);
    double seated = CLAMP((x - stroke->block) / 0.3, 0, 1);
    return force + seated * (stroke->peak - force);
}

static gboolean move_press(const Stroke *stroke, double phase, PmeSample *sample) {
    double back = ease((phase - FORWARD_TIME - DWELL_TIME) / RETURN_TIME);
    double x = stroke->travel * ease(phase / FORWARD_TIME) * (1 - back);
    sample->x = (float)x;
    sample->y = (float)(back == 0 ? press_force(stroke, x)
                                  : MAX(0, press_force(stroke, stroke->travel) - 25 * (stroke->travel - x)));
    sample->signal = back == 0;
    return back < 1;
}

/* A push button with a snap. The four faults are a stiff one, no snap, no contact and chatter. */
static gboolean move_tester(const Stroke *stroke, double phase, PmeSample *sample) {
    double share = phase / (FORWARD_TIME + DWELL_TIME + RETURN_TIME);
    gboolean forward = share < 0.5;
    double x = 4 * ease(forward ? 2 * share : 2 - 2 * share);
    double snap_at = 1.5 + (stroke->contact - 5) / 2;
    double snap = stroke->part == PME_PART_SKEWED ? 0.15 : 1.5;
    double force = ease(x * 5) * (1.2 + 0.35 * x) + snap * bump(x, snap_at, x < snap_at ? 0.7 : 0.3) * ease(x) +
                   9 * MAX(0, x - 3.7);
    double contact = snap_at + (forward ? 0.55 : 0.35);
    gboolean bounces = stroke->part == PME_PART_CRACKED && forward && x > contact + 0.03 && x < contact + 0.07;
    sample->x = (float)x;
    sample->y = (float)(force * stroke->friction * (forward ? 1 : 1 - 0.22 * ease((4 - x) * 4)));
    sample->inputs = stroke->part != PME_PART_MISSING && x > contact && !bounces;
    sample->signal = share < 1;
    return share < 1;
}

static gboolean move_replay(const PmePress *press, const PmeCurve *curve, PmeSample *sample) {
    guint point = press->moving ? press->step : 0;
    *sample =
        (PmeSample){curve->t[point], curve->x[point], curve->y[point], 0, press->moving && point + 1 < curve->length};
    /* A file gives only the changes; before its first one, an input has the other level. */
    for (guint i = curve->events->len; i-- > 0;) {
        const PmeEvent *event = &g_array_index(curve->events, PmeEvent, i);
        guint bit = 1U << (event->input - 1);
        if (event->point > point)
            sample->inputs = (sample->inputs & ~bit) | (event->on ? 0 : bit);
    }
    for (guint i = 0; i < curve->events->len; i++) {
        const PmeEvent *event = &g_array_index(curve->events, PmeEvent, i);
        guint bit = 1U << (event->input - 1);
        if (event->point <= point)
            sample->inputs = (sample->inputs & ~bit) | (event->on ? bit : 0);
    }
    return sample->signal;
}

/* The real seconds that a stroke takes. The faster the rate, the more of a cycle is left for fetching it. */
static double stroke_time(const PmePress *press) {
    double natural = FORWARD_TIME + DWELL_TIME + RETURN_TIME;
    return press->rate > 0 ? MIN(natural, (press->rate <= 1 ? 0.6 : 0.3) / press->rate) : natural;
}

double pme_press_step(PmePress *press, double sample_rate, gboolean allowed, PmeSample *sample) {
    gboolean due = press->triggered || (press->rate > 0 && press->waited >= 1 / press->rate);
    if (!press->moving && due && allowed)
        begin_stroke(press);
    gboolean was_moving = press->moving;
    double cost = REST_STEP;
    if (press->replay != NULL) {
        const PmeCurve *curve = press->replay->pdata[press->strokes % press->replay->len];
        if (press->moving)
            cost = stroke_time(press) / curve->length;
        press->moving = move_replay(press, curve, sample);
    } else {
        double seconds = press->moving ? 1 / sample_rate : REST_STEP;
        *sample = (PmeSample){.time = round(press->clock * 1e4) / 1e4,
                              .x = (float)(press->hold * PME_PRESS_NOMINAL_X),
                              .y = (float)(press->hold * PME_PRESS_NOMINAL_Y)};
        if (press->moving)
            cost = seconds * stroke_time(press) / (FORWARD_TIME + DWELL_TIME + RETURN_TIME);
        press->moving =
            press->moving && (press->tests_switches ? move_tester : move_press)(&press->stroke, press->phase, sample);
        sample->x += (float)scatter(press, 0.0005);
        sample->y += (float)scatter(press, 0.003);
        press->phase += seconds;
        press->clock += seconds;
    }
    press->step++;
    press->waited += cost;
    press->strokes += was_moving && !press->moving;
    return cost;
}
