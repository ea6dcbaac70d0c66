/* Optional user levels. They guard against mistakes: whoever owns the computer can delete their file. */
#pragma once

#include "engine/dictionary.h"

typedef enum {
    PME_LEVEL_OPERATOR,      /* watches, starts, stops, zeroes and loads sets */
    PME_LEVEL_SETTER,        /* changes and saves parameter sets */
    PME_LEVEL_ADMINISTRATOR, /* system and network settings, factory reset, users */
} PmeLevel;

typedef struct {
    const char *name; /* interned */
    PmeLevel level;
} PmeUser;

const char *pme_level_key(PmeLevel level);
const char *pme_level_title(PmeLevel level);
gboolean pme_level_parse(const char *text, PmeLevel *level, GError **error);
PmeLevel pme_level_for(const PmeObject *object);
gboolean pme_user_may(const PmeUser *user, PmeLevel needed, GError **error);

/* Of PmeUser. Empty while user levels are off. */
GArray *pme_users_list(GError **error);
/* Whoever has not logged in: an operator, or an administrator while user levels are off. */
PmeUser pme_user_anonymous(void);
/* Takes a noticeable fraction of a second, on purpose. */
gboolean pme_users_log_in(const char *name, const char *password, PmeUser *user, GError **error);

/* Adds or changes a user. There is always an administrator, or no user at all. */
gboolean pme_users_put(const PmeUser *by, const char *name, PmeLevel level, const char *password, GError **error);
gboolean pme_users_remove(const PmeUser *by, const char *name, GError **error);
