/* What pmectl's commands share. */
#pragma once

#include "protocol/device/backup.h"
#include "storage/archive/query.h"
#include "storage/formats/curve-file.h"
#include "storage/users.h"

#include <json-glib/json-glib.h>

typedef enum {
    PME_EXIT_DONE = 0,
    PME_EXIT_FOUND = 1,
    PME_EXIT_FAILED = 2
} PmeExit;

/* The options that several commands have. */
typedef enum {
    PME_WITH_ARCHIVE = 1 << 0,
    PME_WITH_FILTER = 1 << 1 | PME_WITH_ARCHIVE,
    PME_WITH_COLUMNS = 1 << 2,
    PME_WITH_USER = 1 << 3,
    PME_WITH_CHANGES = 1 << 4 | PME_WITH_ARCHIVE | PME_WITH_USER,
} PmeSharedOptions;

typedef struct {
    char **operands;
    guint count;
    gboolean json;
    const char *archive;
    PmeFilter filter;
    PmeColumnChoice columns;
    const char *user_name;
    PmeUser user;
    guint wait_ms;
} PmeCtl;

/* A command that sets the error has failed, whatever it returns. */
typedef struct {
    const char *name;
    const char *operands;
    const char *summary;
    guint least;
    guint most;
    guint shared;
    const GOptionEntry *options;
    PmeExit (*run)(PmeCtl *ctl, GError **error);
} PmeCommand;

#define PME_MANY G_MAXUINT
/* Text options are taken as bytes, so that they arrive whole under any locale. */
#define PME_TEXT_OPTION(name, variable, help, placeholder)                                                             \
    { name, 0, 0, G_OPTION_ARG_FILENAME, variable, help, placeholder }
#define PME_FLAG_OPTION(name, variable, help)                                                                          \
    { name, 0, 0, G_OPTION_ARG_NONE, variable, help, NULL }

/* Output. Text from files and devices cannot move the terminal's cursor. */
void pme_ctl_print(const char *format, ...) G_GNUC_PRINTF(1, 2);
void pme_ctl_say(const char *format, ...) G_GNUC_PRINTF(1, 2);
void pme_ctl_print_lines(GPtrArray *lines);
void pme_ctl_say_lines(GPtrArray *lines);
/* Takes the object. */
void pme_ctl_print_json(JsonObject *object);
/* These write null for NaN, NULL, no verdict and a count below zero. */
void pme_json_set_float(JsonObject *object, const char *key, float value);
void pme_json_set_double(JsonObject *object, const char *key, double value);
void pme_json_set_text(JsonObject *object, const char *key, const char *text);
void pme_json_set_verdict(JsonObject *object, const char *key, PmeVerdict verdict);
void pme_json_set_count(JsonObject *object, const char *key, gint64 count);
void pme_json_set_value(JsonObject *object, const char *key, const PmeObject *of, GVariant *value);
void pme_ctl_print_process(const PmeCtl *ctl, const PmeProcess *process);
void pme_ctl_print_identity(const PmeCtl *ctl, const PmeIdentity *device);
void pme_ctl_print_changes(const PmeCtl *ctl, GArray *changes, const PmeParams *before, const PmeParams *after);

/* An option that was not given leaves the number as it is. */
gboolean pme_ctl_number(const char *option, const char *text, double least, double most, double *number,
                        GError **error);
gboolean pme_ctl_whole(const char *option, const char *text, guint least, guint most, guint *number, GError **error);
gboolean pme_ctl_require(const char *option, const char *text, GError **error);
/* The operands as ids of processes, of gint64. */
GArray *pme_ctl_ids(const PmeCtl *ctl, GError **error);
/* Refuses to write over the archive itself. */
gboolean pme_ctl_check_output(PmeArchive *archive, const char *path, GError **error);
/* The --params file, with rules that can work. */
PmeParams *pme_ctl_load_rules(const char *path, PmeRules *rules, GError **error);
/* Says which columns it took, when that is news. */
PmeProcess *pme_ctl_load_curve(const PmeCtl *ctl, const char *path, GError **error);
/* All of them, as PmeCurve, or none. */
GPtrArray *pme_ctl_load_curves(const PmeCtl *ctl, char **paths, GError **error);

PmeConnection *pme_ctl_connect(const char *address, GError **error);
/* Puts what the connection has written into the change log. Call it after a failure too. */
void pme_ctl_log_changes(const PmeCtl *ctl, PmeConnection *connection);
extern const PmeKeeper PME_KEEPER;
