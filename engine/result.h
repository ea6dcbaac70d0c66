/* What judging a curve gave, whether the device or the engine did it. Absent values are NaN. */
#pragma once

#include "engine/rules.h"

typedef enum {
    PME_VERDICT_NONE,
    PME_VERDICT_OK,
    PME_VERDICT_NOK
} PmeVerdict;

enum {
    PME_DETAIL_ENTRY = 1 << 0,
    PME_DETAIL_EXIT = 1 << 1,
    PME_DETAIL_LEFT = 1 << 4, /* shifted by a PmeSide, the bit of that side */
    PME_DETAIL_CHATTER = 1 << 8,
    PME_DETAIL_NO_SWITCHING = 1 << 9,
    PME_DETAIL_EXIT_BEFORE_ENTRY = 1 << 12,
    PME_DETAIL_OK = 1 << 15,
};

enum {
    PME_STATUS_NOT_INSIDE = 2,
    PME_STATUS_INSIDE = 3,
    PME_STATUS_LEFT = 4
};

typedef enum {
    PME_REASON_NONE = 0,
    PME_REASON_TIME = 2,
    PME_REASON_OVERSHOOT = 3,
    PME_REASON_EXTERNAL = 4,
    PME_REASON_STANDSTILL = 6,
    PME_REASON_BUFFER = 7,
    PME_REASON_RETURNING = 8,
    PME_REASON_SWITCHINGS = 9,
    PME_REASON_ALARM_RIGHT = 11,
    PME_REASON_ALARM_LEFT = 12,
    PME_REASON_ALARM_TOP = 13,
    PME_REASON_ALARM_BOTTOM = 14,
    PME_REASON_RANGE = 15,
} PmeReason;

/* In the order of the device's objects. */
typedef enum {
    PME_X_MEAN,
    PME_Y_MEAN,
    PME_Y_MIN,
    PME_X_AT_Y_MIN,
    PME_Y_MAX,
    PME_X_AT_Y_MAX,
    PME_X_MIN,
    PME_Y_AT_X_MIN,
    PME_X_MAX,
    PME_Y_AT_X_MAX,
    PME_VALUES
} PmeWindowValue;

typedef struct {
    gboolean judged;
    guint detail;
    guint status;
    float value[PME_VALUES];
    gboolean has_haptic;
    guint haptic_error;
    float haptic[PME_HAPTIC_VALUES];

    /* The rest is known only where the engine judged. */
    float sa;
    float sr;
    int first; /* the pass, or -1 */
    int last;
    int offence; /* the point that broke the rule, or -1 */
    guint switchings;
    gboolean unplaced;         /* a relative window without a reference */
    guint8 classes[PME_SIDES]; /* 1 to 5, or 0 */
} PmeWindowResult;

typedef struct {
    PmeVerdict verdict;
    guint points; /* after the alarm and range window have cut the curve */
    guint alarm;
    guint end_reason;
    PmePoint offset;
    PmeWindowResult window[PME_WINDOWS];
    PmeVerdict band;
    int band_violation;
    guint limits_triggered;
    guint limits_failed;
} PmeResult;

void pme_result_init(PmeResult *result);
void pme_window_result_init(PmeWindowResult *result);
static inline gboolean pme_window_result_ok(const PmeWindowResult *result) {
    return (result->detail & PME_DETAIL_OK) != 0;
}
/* A bit for each judged window that is not OK. */
guint pme_result_failed_windows(const PmeResult *result);

/* The value's name in the dictionary, such as "y_max". */
const char *pme_window_value_key(PmeWindowValue value);
PmeAxis pme_window_value_axis(PmeWindowValue value);
/* The extreme that lies towards a side: x min for the left. */
PmeWindowValue pme_side_value(PmeSide side);
const char *pme_verdict_title(PmeVerdict verdict);

/* The window where it lay for this result: a relative one moved by the offsets that are known. */
PmeWindow pme_result_place(const PmeResult *result, const PmeWindow *window);
