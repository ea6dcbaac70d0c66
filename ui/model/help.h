/* The help topics, in the user's language. They are built into the program. */
#pragma once

#include <glib.h>

typedef enum {
    PME_HELP_PARAGRAPH,
    PME_HELP_HEADING,
    PME_HELP_STEP
} PmeHelpKind;

typedef struct {
    PmeHelpKind kind;
    const char *text;
} PmeHelpBlock;

typedef struct {
    const char *title;
    GStrv pages;
    GArray *blocks;
} PmeHelpTopic;

/* Of PmeHelpTopic. It lasts as long as the program. */
GArray *pme_help_topics(void);
/* The place of a page's topic, or -1. */
int pme_help_topic_for(const char *page);
