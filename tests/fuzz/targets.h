/* Every parser of ours behind one signature, each with a sound input to start from. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;
    gboolean (*parse)(GBytes *input); /* whether it took the input */
    GBytes *(*seed)(void);
} FuzzTarget;

/* Ends with a NULL name. */
extern const FuzzTarget FUZZ_TARGETS[];
