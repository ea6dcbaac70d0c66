/* The results that a device reports, as they are stored. docs/file-formats.md has the layout. */
#pragma once

#include "engine/result.h"

GBytes *pme_result_pack(const PmeResult *result);
/* Leaves the verdict and the number of points, which have columns of their own. */
gboolean pme_result_unpack(PmeResult *result, const void *data, gsize size, GError **error);
