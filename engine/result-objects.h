/* A process's results as the values of the dictionary's objects, which is how result files hold them. */
#pragma once

#include "engine/process.h"

/* An absent value is put as NaN. */
void pme_process_to_objects(const PmeProcess *process, PmeParams *values);
/* Takes what `values` has. A window's value that comes without the window's verdict becomes a measurement. */
void pme_process_from_objects(PmeProcess *process, const PmeParams *values);
