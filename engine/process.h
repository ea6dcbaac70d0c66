/* One stroke of a press: its curve, its results and where it came from. */
#pragma once

#include "engine/result.h"

/* The strings are interned and never NULL. */
typedef struct {
    const char *name;
    const char *model;
    const char *serial;
    const char *firmware;
    const char *address;
    gboolean simulated;
} PmeIdentity;

/* Why a process is not whole. The numbers are stored in archives. */
typedef enum {
    PME_FLAW_NONE = 0,
    PME_FLAW_OVERTAKEN = 1, /* the next stroke began during the upload */
    PME_FLAW_LINK_LOST = 2,
    PME_FLAW_UNREADABLE = 3, /* the curve memory fits no known layout */
    PME_FLAW_NO_CURVE = 4,   /* only the results were stored or offered */
} PmeFlaw;

/* A measured value that is no window's, such as a characteristic from a Q-DAS file. The strings are interned. */
typedef struct {
    const char *name;
    const char *unit;
    double value;
    double lower; /* NaN: no limit */
    double upper;
} PmeMeasurement;

/* Reference-counted. Once shared, a process is not changed any more. */
typedef struct {
    gint64 id; /* in the archive, or 0 */
    PmeIdentity device;
    gint64 number;    /* the device's counter, or -1 */
    char started[20]; /* ISO 8601 in the device's local time, or "" */
    gboolean time_valid;
    char *workpiece;
    int set_number; /* or -1 */
    char *set_name;
    PmeParams *params; /* the settings that judged it, or NULL */
    PmeCurve *curve;   /* never NULL */
    PmeResult result;
    gboolean has_results;      /* the windows' results are the device's own */
    GArray *measurements;      /* of PmeMeasurement, or NULL */
    PmeVerdict engine_verdict; /* ours, beside the device's */
    PmeFlaw flaw;
    GBytes *packed;       /* the curve as the archive keeps it, where that is at hand */
    GBytes *raw;          /* the bytes of an unreadable curve */
    gboolean picked_up;   /* found finished on connecting, so it may be stored already */
    gboolean handed_over; /* in a file that the device sent while it was watched */
    char *source;         /* the file that it was read from */
    guint row;            /* its place among that file's processes */
    char *header;         /* that file's other "key;value" lines */
    char *note;
} PmeProcess;

PmeIdentity pme_identity_blank(void);

PmeProcess *pme_process_new(void);
PmeProcess *pme_process_copy(const PmeProcess *process);
PmeProcess *pme_process_ref(PmeProcess *process);
void pme_process_unref(PmeProcess *process);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeProcess, pme_process_unref)

void pme_process_take_curve(PmeProcess *process, PmeCurve *curve);
void pme_process_add_measurement(PmeProcess *process, const PmeMeasurement *measurement);
void pme_process_set_started(PmeProcess *process, GDateTime *time);
/* The unit of the results: the parameter set's, or else the curve's. May be NULL. */
const char *pme_process_result_unit(const PmeProcess *process, PmeAxis axis);
/* Whether our engine's verdict contradicts the device's. */
gboolean pme_process_is_disputed(const PmeProcess *process);
/* For programs; NULL for none. */
const char *pme_flaw_key(PmeFlaw flaw);
const char *pme_flaw_describe(PmeFlaw flaw);

/* Reads the device's "24.05.2011/13:25:14!". The result is in UTC, so that no zone rule shifts it. */
GDateTime *pme_device_time_parse(const char *text, gboolean *valid);
char *pme_device_time_format(GDateTime *time);
