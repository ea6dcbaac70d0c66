/* The machine in front of a virtual device: a press, a switch tester, or a player of files. */
#pragma once

#include "engine/recorder.h"

/* The simulated transducers give their full signal at these loads, as the factory scaling expects. */
#define PME_PRESS_NOMINAL_X 20.0
#define PME_PRESS_NOMINAL_Y 10.0

typedef enum {
    PME_PART_GOOD,
    PME_PART_SKEWED,
    PME_PART_OVERSIZE,
    PME_PART_MISSING,
    PME_PART_CRACKED,
    PME_PART_KINDS
} PmePart;

typedef struct PmePress PmePress;

PmePress *pme_press_new(gboolean tests_switches, guint32 seed);
void pme_press_free(PmePress *press);

/* Plays these curves in turn instead of making its own. Each has at least two points. */
void pme_press_replay(PmePress *press, GPtrArray *curves);
gboolean pme_press_is_replaying(const PmePress *press);
/* Strokes a second; at 0 it stands still. */
void pme_press_set_rate(PmePress *press, double rate);
double pme_press_rate(const PmePress *press);
/* One stroke as soon as it may, even while it stands still. */
void pme_press_trigger(PmePress *press);
/* Chooses the next part, which is otherwise left to chance. */
void pme_press_feed(PmePress *press, PmePart part);
/* Rests at this share of the nominal loads, as under a reference weight. */
void pme_press_hold(PmePress *press, double share);

/* Makes the next sample, and returns the seconds of real time that it stands for. A fast
 * rate runs the stroke in quick motion. A stroke begins only while `allowed`. */
double pme_press_step(PmePress *press, double sample_rate, gboolean allowed, PmeSample *sample);
