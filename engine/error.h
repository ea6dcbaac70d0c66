#pragma once

#include <glib.h>
#include <glib/gi18n-lib.h>

#define PME_ERROR (pme_error_quark())

typedef enum {
    PME_ERROR_INVALID,     /* bad input, or settings that cannot work */
    PME_ERROR_LIMIT,       /* beyond a documented limit */
    PME_ERROR_REJECTED,    /* the device said no; the link is still good */
    PME_ERROR_UNREACHABLE, /* no connection, or it was lost */
    PME_ERROR_BUSY,        /* another client holds the device */
    PME_ERROR_TIMEOUT,
    PME_ERROR_GARBLED,
    PME_ERROR_RUNNING, /* not while a process runs */
    PME_ERROR_STORAGE,
    PME_ERROR_DENIED, /* not for this user */
} PmeError;

GQuark pme_error_quark(void);

#define pme_set_error(error, code, ...) g_set_error(error, PME_ERROR, PME_ERROR_##code, __VA_ARGS__)
/* For `return pme_fail(...)`. A macro, so that analysers see the FALSE. */
#define pme_fail(error, code, ...) (pme_set_error(error, code, __VA_ARGS__), FALSE)
#define pme_error_is(error, code) g_error_matches(error, PME_ERROR, PME_ERROR_##code)
