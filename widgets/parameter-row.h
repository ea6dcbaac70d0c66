/* One object of the dictionary as a row of a form: a reading, an editor or a command's button.
 *
 * Signal: chosen (GVariant *)   the user has entered a valid value, or asks for the command
 */
#pragma once

#include "engine/params.h"

#include <adwaita.h>

#define PME_TYPE_PARAMETER_ROW (pme_parameter_row_get_type())
G_DECLARE_FINAL_TYPE(PmeParameterRow, pme_parameter_row, PME, PARAMETER_ROW, AdwActionRow)

/* Out of its group, a row needs the full title. */
PmeParameterRow *pme_parameter_row_new(const PmeObject *object, gboolean full_title);
const PmeObject *pme_parameter_row_object(PmeParameterRow *row);

typedef struct {
    GVariant *value; /* NULL while it is not known */
    GVariant *was;   /* the device's value, where an edit is pending */
    const char *unit;
    const char *locked; /* why it cannot be changed, or NULL */
    gboolean stale;
} PmeRowState;

void pme_parameter_row_update(PmeParameterRow *row, const PmeRowState *state);
