/* A curve's points as they are stored: every float comes back bit for bit. docs/file-formats.md has the layout. */
#pragma once

#include "engine/curve.h"

GBytes *pme_curve_pack(const PmeCurve *curve);
/* The curve has no names or units. */
PmeCurve *pme_curve_unpack(const void *data, gsize size, gboolean with_times, GError **error);
