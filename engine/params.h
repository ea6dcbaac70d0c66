/* Values for some of a model's objects: a parameter set, a backup or a device's settings.
 * Reference-counted. Once shared with another thread, a set is not changed any more. */
#pragma once

#include "engine/value.h"

#define PME_FLASH_SETS 31

typedef struct PmeParams PmeParams;

typedef enum {
    PME_X,
    PME_Y,
    PME_AXES
} PmeAxis;

/* An object that our dictionary lacks, kept as its file had it. */
typedef struct {
    guint16 index;
    guint8 sub;
    char *name;
    char *text;
} PmeUnknown;

/* NULL stands for an object that is absent on that side. */
typedef struct {
    const PmeObject *object;
    GVariant *before;
    GVariant *after;
} PmeChange;

PmeParams *pme_params_new(const PmeDictionary *dictionary);
/* Every stored setting at its factory value; no window exists. */
PmeParams *pme_params_new_factory(const PmeDictionary *dictionary);
PmeParams *pme_params_copy(const PmeParams *params);
PmeParams *pme_params_ref(PmeParams *params);
void pme_params_unref(PmeParams *params);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeParams, pme_params_unref)

const PmeDictionary *pme_params_dictionary(const PmeParams *params);

/* NULL where the set leaves the object out. */
GVariant *pme_params_peek(const PmeParams *params, const PmeObject *object);
/* The factory value where the set leaves the object out. */
GVariant *pme_params_get(const PmeParams *params, const PmeObject *object);
/* NULL removes the object. */
void pme_params_put(PmeParams *params, const PmeObject *object, GVariant *value);

/* By name. An object that the model lacks reads as 0 and is not written. */
double pme_params_number(const PmeParams *params, const char *name, ...) G_GNUC_PRINTF(2, 3);
guint32 pme_params_word(const PmeParams *params, const char *name, ...) G_GNUC_PRINTF(2, 3);
const char *pme_params_text(const PmeParams *params, const char *name, ...) G_GNUC_PRINTF(2, 3);
void pme_params_set_number(PmeParams *params, double number, const char *name, ...) G_GNUC_PRINTF(3, 4);
void pme_params_set_text(PmeParams *params, const char *text, const char *name, ...) G_GNUC_PRINTF(3, 4);

/* Copies the objects of `from` for which `wanted` holds, or all of them. */
void pme_params_overlay(PmeParams *params, const PmeParams *from, gboolean (*wanted)(const PmeObject *));

GArray *pme_params_unknown(const PmeParams *params);
void pme_params_add_unknown(PmeParams *params, guint16 index, guint8 sub, const char *name, const char *text);

/* A full backup carries copies of the flash sets 1 to 31, and the number of the active one. */
PmeParams *pme_params_flash_set(const PmeParams *params, guint number);
void pme_params_put_flash_set(PmeParams *params, guint number, PmeParams *set);
gboolean pme_params_has_flash_sets(const PmeParams *params);

const char *pme_axis_name(PmeAxis axis);
/* NULL where the set names no unit. */
const char *pme_params_axis_unit(const PmeParams *params, PmeAxis axis);
/* FALSE where the device has no such unit. */
gboolean pme_params_set_axis_unit(PmeParams *params, PmeAxis axis, const char *unit);
/* The unit of an object's value under these settings, or "". */
const char *pme_params_unit_of(const PmeParams *params, const PmeObject *object);
char *pme_params_show(const PmeParams *params, const PmeObject *object, GVariant *value);
/* Whether the object matters under these settings: SSI options only for an SSI transducer. */
gboolean pme_params_uses(const PmeParams *params, const PmeObject *object);

GArray *pme_changes_new(void);
void pme_changes_add(GArray *changes, const PmeObject *object, GVariant *before, GVariant *after);
/* The objects of `after`'s model that differ, as PmeChange. */
GArray *pme_params_diff(const PmeParams *before, const PmeParams *after);
