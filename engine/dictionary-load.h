#pragma once

#include "engine/dictionary.h"

/* Expands a built-in dictionary file for one of its models. */
PmeDictionary *pme_dictionary_load(const char *file, const char *model);
