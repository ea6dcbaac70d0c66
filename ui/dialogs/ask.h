/* Messages, questions and file choosers. Each is shown over the window of `owner`, a widget that is kept until the
 * answer. */
#pragma once

#include "widgets/controls.h"

#define PME_APP_ID "org.pmeworkbench.Workbench"
#define PME_RESOURCES "/org/pmeworkbench/Workbench/"

void pme_toast(gpointer owner, const char *format, ...) G_GNUC_PRINTF(2, 3);
void pme_tell(gpointer owner, const char *heading, const char *body);
/* Says nothing of NULL or of a cancelled job. Returns whether there is no error. */
gboolean pme_tell_error(gpointer owner, const char *heading, const GError *error);
/* One string a line, and beyond `most` how many more there are. */
char *pme_lines_join(GPtrArray *lines, guint most);

typedef void (*PmeThen)(gpointer owner, gpointer data);
/* Calls `then` if the user agrees. Cancel is the default. Returns the dialog. */
AdwMessageDialog *pme_ask(gpointer owner, const char *heading, const char *body, const char *verb, PmeThen then,
                          gpointer data, GDestroyNotify free_data);
/* `then` gets the text. */
void pme_ask_text(gpointer owner, const char *heading, const char *body, const char *verb, const char *text,
                  PmeThen then);

typedef enum {
    PME_CHOOSE_FILE,
    PME_CHOOSE_FILES,
    PME_CHOOSE_FOLDER,
    PME_CHOOSE_SAVE
} PmeChoice;
typedef void (*PmeChosen)(gpointer owner, char **paths);
/* `name` is what a file to save is called at first. */
void pme_choose(gpointer owner, PmeChoice choice, const char *title, const char *name, PmeChosen chosen);
void pme_accept_dropped_files(gpointer owner, PmeChosen chosen);
/* Writes off the main loop, and says how it went. Takes the bytes. */
void pme_save_bytes(gpointer owner, const char *path, GBytes *bytes);

/* Shows a window as a dialog, which Escape closes. */
void pme_present(gpointer dialog, gpointer owner);
void pme_enable_action(gpointer actions, const char *name, gboolean enabled);
/* Gives the widget a group of actions whose callbacks get the widget. The widget owns the group. */
GSimpleActionGroup *pme_add_actions(gpointer widget, const char *prefix, const GActionEntry *entries, gsize count);
