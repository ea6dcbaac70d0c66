/* Parameter files: docs/file-formats.md has the format. */
#pragma once

#include "engine/params.h"

PmeParams *pme_params_from_xml(const char *text, GError **error);
char *pme_params_to_xml(const PmeParams *params);

/* Errors begin with the path. */
PmeParams *pme_params_load(const char *path, GError **error);
gboolean pme_params_save(const PmeParams *params, const char *path, GError **error);
