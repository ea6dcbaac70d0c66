/* Where the user's own files are. Each function makes the folder that its file goes in. */
#pragma once

#include "engine/error.h"

/* In the configuration folder. */
#define PME_LOGO_FILE "logo.png"

char *pme_user_data_file(const char *first, ...) G_GNUC_NULL_TERMINATED;
char *pme_user_config_file(const char *name);

/* A file that is not there yet reads as empty. */
GKeyFile *pme_user_config_load(const char *name, GError **error);
gboolean pme_user_config_save(GKeyFile *keys, const char *name, GError **error);
