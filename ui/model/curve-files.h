/* Reads curve files and folders of them for a page, off the main loop. */
#pragma once

#include "engine/process.h"

/* Tells the user of the files that cannot be read. `done` is called if there is at least one process. */
void pme_read_curve_files(gpointer owner, char **paths, void (*done)(gpointer owner, GPtrArray *processes));
