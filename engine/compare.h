/* Two parameter sets side by side, whatever their models. */
#pragma once

#include "engine/params.h"

/* The settings that differ, as PmeChange. An object that one side leaves out counts as its factory value. */
GArray *pme_params_compare(const PmeParams *a, const PmeParams *b);
/* A line for each difference among the objects that our dictionary lacks. */
GPtrArray *pme_params_compare_unknown(const PmeParams *a, const PmeParams *b);
