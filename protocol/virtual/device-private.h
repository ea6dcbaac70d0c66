#pragma once

#include "engine/status.h"
#include "protocol/virtual/device.h"

/* The settings of a channel that every sample needs. */
typedef struct {
    gboolean connected;
    gboolean measures_time;
    double full_signal; /* of the simulated transducer */
    double input_range;
    double signal1;
    double value1;
    double slope;
    double zero;
    double zero_target;
    double digits; /* in one unit */
    gboolean shunt;
    gboolean scaling_error;
    double signal; /* the last sample's */
    double gross;
} PmeVirtualChannel;

typedef struct {
    guint ok;
    guint nok;
    guint count;
    double sum[2]; /* of y min and y max */
    double squares[2];
    double extreme[2];
    guint classes[2][5];
} PmeVirtualWindowTally;

typedef struct {
    guint total;
    guint ok;
    PmeVirtualWindowTally window[PME_WINDOWS];
} PmeVirtualTally;

/* What an MP55 or a T12 measures and remembers. */
typedef struct {
    double rate; /* at 0, the load rests */
    double load; /* as a share of the nominal one */
    gint64 began;
    gint64 stepped;
    double seconds;
    gboolean overloaded;
    guint limits;
    double delayed[8];
    double peak[2]; /* maximum and minimum */
    guint clears[2];
    double resting_at;
    double resting_for;
    double zero_turns;
} PmeVirtualInstrument;

typedef struct {
    void (*run)(PmeVirtual *device, gint64 now);
    GVariant *(*read)(PmeVirtual *device, const PmeObject *object);
    gboolean (*write)(PmeVirtual *device, const PmeObject *object, GVariant *value);
} PmeVirtualKind;

typedef struct {
    void (*step)(PmeVirtual *device, double seconds);
    double (*measure)(PmeVirtual *device, const PmeObject *object); /* NaN for what is merely stored */
    void (*react)(PmeVirtual *device, const PmeObject *written, double number);
    double (*limit_digits)(double digits); /* gives the model's mark for an overflow */
} PmeInstrumentKind;

extern const PmeVirtualKind PME_VIRTUAL_INSTRUMENT;
extern const PmeInstrumentKind PME_VIRTUAL_MP55;
extern const PmeInstrumentKind PME_VIRTUAL_T12;

struct _PmeVirtual {
    GObject parent;
    GMutex lock;
    const PmeDictionary *dictionary;
    double firmware;
    PmeParams *ram;              /* settings as they read; windows as written */
    PmeWindow active[PME_SLOTS]; /* windows as last activated */
    PmeParams *readings;         /* live state and the last results */
    PmeParams *flash[PME_FLASH_SETS];
    GHashTable *card;
    gboolean settings_changed;

    const PmeVirtualKind *kind;
    PmeVirtualInstrument instrument;

    PmePress *press; /* this and the rest are an MP85A's */
    PmeRecorder recorder;
    PmeVirtualChannel channel[PME_AXES];
    double sample_rate;
    gint64 now;
    double time_owed;
    gint64 loading_until;
    gint64 clock_offset;
    guint number;
    guint made;
    guint passcode;
    gboolean unlocked;
    char started[20];
    GQueue files;
    gboolean stores_without_loss;
    guint file_position;
    guint file_info;
    char result_file[16];
    GQuark result_columns;
    PmeVirtualTally *tally;
    PmeVirtualTally *saved_tally;
};

/* One for each flash set, and one for any other. */
#define PME_TALLIES_SIZE ((PME_FLASH_SETS + 1) * sizeof(PmeVirtualTally))

/* These expect the lock to be held. */
PmeParams *pme_virtual_factory_settings(const PmeDictionary *dictionary);
void pme_virtual_set_up_for_press(PmeParams *params);
gboolean pme_virtual_set_up_for_replay(PmeParams *params, GPtrArray *curves, GError **error);

void pme_virtual_take_settings(PmeVirtual *device, PmeParams *params);
void pme_virtual_configure(PmeVirtual *device);
void pme_virtual_run(PmeVirtual *device, gint64 now);
/* Does the bookkeeping after something may have started or stopped the recorder. */
void pme_virtual_follow_recorder(PmeVirtual *device, gboolean was_running);

GVariant *pme_virtual_read(PmeVirtual *device, const PmeObject *object);
gboolean pme_virtual_write(PmeVirtual *device, const PmeObject *object, GVariant *value);
GDateTime *pme_virtual_clock(const PmeVirtual *device);

void pme_instrument_step_limit(PmeVirtual *device, guint bit, const char *name, double value, double seconds);

void pme_virtual_store(PmeVirtual *device);
/* With "no data loss", Ready waits until every file is fetched. */
gboolean pme_virtual_holds_back(const PmeVirtual *device);
GVariant *pme_virtual_read_transfer(PmeVirtual *device, const char *member);
guint pme_virtual_transfer_free(const PmeVirtual *device);
guint pme_virtual_storage_errors(const PmeVirtual *device);
void pme_virtual_file_free(gpointer data);

void pme_virtual_count(PmeVirtual *device);
double pme_virtual_statistic(const PmeVirtual *device);

/* For an object such as "y.zero": its axis, and in `member` the rest. Else PME_AXES and the whole name. */
PmeAxis pme_virtual_axis_of(const PmeObject *object, const char **member);
