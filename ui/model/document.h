/* Offline documents: parameter files that are edited on a virtual device. */
#pragma once

#include "ui/model/device.h"

/* `path` is the file that `params` came from, or NULL. A NULL key makes a new one. */
PmeDevice *pme_document_new(const PmeParams *params, const char *path, const char *key);
/* Hands the edits to the virtual device. */
void pme_document_follow(PmeDevice *document);
/* Takes over what a command has changed in the virtual device since the document was `before`. */
void pme_document_catch_up(PmeDevice *document, const PmeParams *before);
/* What its file is to hold, flash sets included. */
PmeParams *pme_document_contents(PmeDevice *document);
void pme_document_saved(PmeDevice *document, const PmeParams *contents, const char *path);
