/* Finds the curves that differ plainly from most of the others. Limits taught from those would pass bad parts. */
#pragma once

#include "engine/curve.h"

/* Their places among the PmeCurve, as guint, in order. Too few curves have no majority, and give none. */
GArray *pme_find_strays(GPtrArray *curves);
