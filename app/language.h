/* The language of the programs' text. */
#pragma once

#include <glib.h>

/* Finds the translations from the program's own place, so that a build folder and a moved installation work. */
void pme_language_start(void);
/* A code such as "de" overrides the system's language. Call it before any text is used, and any thread runs. */
void pme_language_choose(const char *code);
/* English with a decimal point, for output that programs read. */
void pme_language_neutral(void);
