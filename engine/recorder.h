/* Turns raw samples into a judged curve, as chapter 20.10 of the MP85A manual has it. */
#pragma once

#include "engine/real-time.h"

/* "x above and y below": a direction of -1, 0 or 1 and a level for each axis. */
typedef struct {
    int direction[PME_AXES];
    float level[PME_AXES];
    float hysteresis[PME_AXES];
    gboolean armed[PME_AXES];
} PmeCondition;

typedef enum {
    PME_STOP_EXTERNAL,
    PME_STOP_STANDSTILL,
    PME_STOP_LEVEL,
    PME_STOP_RETURNING
} PmeStop;

typedef struct {
    PmeCondition start;
    PmeCondition stop;
    PmeCondition end;
    PmeStop stop_kind;
    gboolean has_start_input;
    double overshoot_time;
    double standstill_time;
    float standstill_band;
    double max_time; /* 0: none */
    float increment[PME_AXES];
    gboolean keeps_times; /* for samples from a file: t does not start again at 0 */
} PmeRecording;

typedef struct {
    double time;
    float x;
    float y;
    guint inputs;    /* levels of the switch-test inputs */
    gboolean signal; /* the external start signal */
} PmeSample;

typedef enum {
    PME_RECORDER_READY,
    PME_RECORDER_RUNNING,
    PME_RECORDER_OVERSHOOT,
    PME_RECORDER_STOPPED, /* judged, and waiting for the end condition */
} PmeRecorderState;

typedef struct {
    PmeRecorderState state;
    PmeCurve *curve;  /* of the running or the last process */
    PmeResult result; /* has a verdict once stopped */
    gboolean real_time_failed;
    guint limits_on;
    gboolean inhibited; /* by the owner, while it cannot take a process */

    PmeRules rules;
    PmeRecording recording;
    PmeRealTime real_time;
    PmeSample previous;
    gboolean sample_kept;
    gboolean manual;
    gboolean entered_range;
    guint limits_triggered;
    double start_time;
    double overshoot_since;
    double still_since;
    float still_at;
    float farthest;
    int heading;
} PmeRecorder;

void pme_recording_read(PmeRecording *recording, const PmeParams *params);
static inline gboolean pme_condition_is_used(const PmeCondition *condition) {
    return condition->direction[PME_X] != 0 || condition->direction[PME_Y] != 0;
}
/* Raw samples a second. */
double pme_sample_rate(const PmeParams *params);
/* Sets the alarm window, range window and increments from the measuring ranges (20.9). */
gboolean pme_adapt_to_ranges(PmeParams *params, GError **error);

void pme_recorder_init(PmeRecorder *recorder, const PmeParams *params);
void pme_recorder_clear(PmeRecorder *recorder);
/* Not for a running process. */
void pme_recorder_configure(PmeRecorder *recorder, const PmeParams *params);
void pme_recorder_feed(PmeRecorder *recorder, const PmeSample *sample);
/* By hand: starts at the last sample, with the stop and end conditions off. */
void pme_recorder_start(PmeRecorder *recorder);
void pme_recorder_stop(PmeRecorder *recorder);
static inline gboolean pme_recorder_is_running(const PmeRecorder *recorder) {
    return recorder->state == PME_RECORDER_RUNNING || recorder->state == PME_RECORDER_OVERSHOOT;
}
