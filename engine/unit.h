#pragma once

#include <glib.h>

typedef enum {
    PME_QUANTITY_UNKNOWN,
    PME_QUANTITY_LENGTH,
    PME_QUANTITY_ANGLE,
    PME_QUANTITY_FORCE,
    PME_QUANTITY_MASS,
    PME_QUANTITY_TORQUE,
    PME_QUANTITY_PRESSURE,
    PME_QUANTITY_TIME,
} PmeQuantity;

PmeQuantity pme_unit_quantity(const char *unit);

/* The usual spelling: "deg" for "°", "Nm" for "N·m". An unknown unit comes back as it is. */
const char *pme_unit_symbol(const char *unit);

/* What a value in one unit is multiplied by to be in the other. FALSE if they do not convert. */
gboolean pme_unit_factor(const char *from, const char *to, double *factor);
