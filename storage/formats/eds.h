/* A dictionary as an electronic data sheet (CiA 306), for other makers' CANopen tools. */
#pragma once

#include "engine/dictionary.h"

/* In ASCII, with CRLF. The objects go by their names, which no language changes. */
GString *pme_dictionary_to_eds(const PmeDictionary *dictionary);
