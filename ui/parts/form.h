/* Rows for some of a device's objects. Edited settings become pending changes, commands are sent,
 * and readings are kept fresh while the form is on screen. */
#pragma once

#include "ui/model/device.h"

#include <adwaita.h>

#define PME_TYPE_FORM (pme_form_get_type())
G_DECLARE_FINAL_TYPE(PmeForm, pme_form, PME, FORM, GtkBox)

/* `grouped` arranges them by task, and hides those that the settings make meaningless. */
void pme_form_show_objects(PmeForm *form, PmeDevice *device, GPtrArray *objects, gboolean grouped);
void pme_form_show_page(PmeForm *form, PmeDevice *device, const char *page);
/* NULL if the form does not show the object. */
AdwPreferencesGroup *pme_form_group_of(PmeForm *form, const char *name);
