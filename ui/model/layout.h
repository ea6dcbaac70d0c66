/* Which devices, documents and pages are open. The last layout has the name NULL. */
#pragma once

#include "ui/model/device.h"

typedef struct {
    int width;
    int height;
    gboolean maximized;
    PmeDevice *device; /* whose page is shown, or NULL */
    const char *page;  /* otherwise; interned */
} PmeLayout;

void pme_layout_save(const char *name, const PmeLayout *layout);
/* Opens what the layout names, beside what is open. What cannot be opened is added to `problems`, as strings. */
PmeLayout pme_layout_open(const char *name, GPtrArray *problems);
/* The layout that the preferences choose. Documents with unsaved changes come back in any case. */
PmeLayout pme_layout_open_first(GPtrArray *problems);
void pme_layout_delete(const char *name);
GStrv pme_layout_names(void);

/* "last", "none", or "layout NAME". */
char *pme_layout_start(void);
void pme_layout_set_start(const char *start);
