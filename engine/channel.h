/* A measured value as it comes over a link, and what turns it into a number with a unit. */
#pragma once

#include "engine/params.h"

typedef struct {
    const PmeObject *object;
    const char *title; /* in English, for files; interned, as the unit is */
    const char *shown_title;
    const char *unit;
    int decimals;
    double divisor;
    double overflow; /* from this size on, what comes is no measurement */
} PmeChannel;

PmeChannel pme_channel_of(const PmeParams *settings, const PmeObject *object);
/* Translates an interned title. One that the user has given stays as it is. */
const char *pme_channel_title_show(const char *title);
/* NaN for what the device marks as invalid or as an overflow. */
double pme_channel_value(const PmeChannel *channel, double raw);
/* The decimal places by which an object, or its integer twin, is scaled. */
int pme_params_decimals(const PmeParams *params, const PmeObject *object);

static inline gboolean pme_channel_is_status(const PmeChannel *channel) {
    return channel->object->bits != NULL;
}
