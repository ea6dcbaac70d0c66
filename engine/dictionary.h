/* What a model's objects are. Dictionaries are built in, never change and are never freed. */
#pragma once

#include "engine/error.h"

typedef enum {
    PME_TYPE_U8,
    PME_TYPE_I8,
    PME_TYPE_U16,
    PME_TYPE_U32,
    PME_TYPE_I32,
    PME_TYPE_F32,
    PME_TYPE_STRING,
    PME_TYPE_DOMAIN
} PmeType;

typedef enum {
    PME_CLASS_SETTING, /* part of a parameter set */
    PME_CLASS_SYSTEM,  /* restored only on request */
    PME_CLASS_NETWORK, /* restored only on request */
    PME_CLASS_COMMAND, /* sent once, never restored */
    PME_CLASS_STATE,   /* writable, but live: never restored */
    PME_CLASS_READING,
} PmeClass;

/* What a write can do to a line, so that the user is asked first. */
typedef enum {
    PME_RISK_NONE,
    PME_RISK_OUTPUT,
    PME_RISK_ERASE,
    PME_RISK_ADDRESS,
    PME_RISK_MEASURE,
    PME_RISK_START,
    PME_RISK_LOAD,
    PME_RISK_STALL
} PmeRisk;

/* A code, or a bit by its number. */
typedef struct {
    guint value;
    const char *label;
    const char *english; /* the label for scripts, which work in every language */
    const char *help;
    gboolean fault;
    gboolean assumed;
} PmeItem;

typedef struct {
    const char *id;
    const char *title;
} PmePage;

typedef struct PmeObject PmeObject;
struct PmeObject {
    guint16 index;
    guint8 sub;
    guint16 fallback_index; /* where some firmware has it instead, or 0 */
    const char *name;
    PmeType type;
    guint length; /* bytes on the wire; the most, for strings and domains */
    PmeClass class;
    gboolean readable;
    gboolean writable;
    double min;
    double max;
    GVariant *factory;
    GArray *codes; /* of PmeItem, or NULL */
    GArray *bits;
    const char *unit;     /* "x", "y", "y/x", "signal:x", "of:torque", "step:torque", or the unit itself */
    const char *decimals; /* of an integer twin and its float: a digit, or the object that has them */
    const char *label;
    const char *title;         /* the label with its channel or window */
    const char *english_label; /* for files */
    const char *english_title;
    const char *help;
    const char *assumed;
    const char *pages; /* ids, separated by spaces */
    const char *group;
    const char *when;  /* "name=1,2 other=3": of use when any of these holds */
    const char *since; /* the first firmware that has it */
    const char *link;  /* changing it would cut a link of this kind */
    int order;         /* lower ones are written first */
    int window;        /* the slot of the window that it belongs to, or -1 */
    PmeRisk risk;
    gboolean in_channel;
    gboolean in_band;
    gboolean plain;   /* the device keeps only letters, digits and a few signs */
    gboolean anytime; /* may be written while a process runs */
    gboolean daily;   /* an operator may do it, and the monitor offers it */
    gboolean secret;
    gboolean consumes; /* reading it changes the device's state */
    gboolean shown_as_reading;
    const PmeObject *twin;   /* the float that this integer repeats, or the other way round */
    const PmeObject *yields; /* another form of the same setting, which is preferred */
};

typedef struct {
    const char *model;
    const char *family;
    guint code;
    GStrv features;
    guint sets;         /* how many flash sets there are */
    guint set_base;     /* is added to a set's number on the wire */
    GPtrArray *live;    /* the measured values that a monitor shows */
    GPtrArray *objects; /* in the order of the pages */
    GArray *pages;
    GHashTable *by_name;
    GHashTable *by_address;
} PmeDictionary;

/* The names of all models, NULL-terminated. */
const char *const *pme_dictionary_models(void);
const PmeDictionary *pme_dictionary_get(const char *model, GError **error);
const PmeDictionary *pme_dictionary_for_code(guint code);
gboolean pme_dictionary_has(const PmeDictionary *dictionary, const char *feature);

/* Whether the model records processes and judges them. */
gboolean pme_dictionary_judges(const PmeDictionary *dictionary);
/* These return NULL where the model has no such object. */
const PmeObject *pme_dictionary_find(const PmeDictionary *dictionary, const char *name);
const PmeObject *pme_dictionary_member(const PmeDictionary *dictionary, const char *owner, const char *member);
const PmeObject *pme_dictionary_at(const PmeDictionary *dictionary, guint index, guint sub);

/* Reads "2943/13", or a name. An address need not be in the dictionary. */
gboolean pme_dictionary_resolve(const PmeDictionary *dictionary, const char *text, guint16 *index, guint8 *sub,
                                GError **error);

const char *pme_type_name(PmeType type);
const char *pme_class_name(PmeClass class);
const char *pme_object_access(const PmeObject *object);
const PmeItem *pme_items_find(GArray *items, double value);

/* A setting, a system setting or a network setting. */
gboolean pme_object_is_setting(const PmeObject *object);
/* A setting in the one form that backups hold. */
gboolean pme_object_is_stored(const PmeObject *object);
/* Transducer type, unit and decimal places: a device may change a channel's other values along with them. */
gboolean pme_object_rescales(const PmeObject *object);
/* Whether the names of both begin with the same channel. */
gboolean pme_object_shares_channel(const PmeObject *a, const PmeObject *b);
gboolean pme_object_is_on_page(const PmeObject *object, const char *page);

static inline gpointer pme_address_key(guint index, guint sub) {
    return GUINT_TO_POINTER(index << 8 | sub);
}
