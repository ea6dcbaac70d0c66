#include "engine/unit.h"

#include <string.h>

typedef struct {
    const char *symbol;
    PmeQuantity quantity;
    double size;
    const char *spellings[6];
} Unit;

#define POUND_FORCE 4.4482216152605

static const Unit UNITS[] = {
    {"mm", PME_QUANTITY_LENGTH, 1, {0}},
    {"µm", PME_QUANTITY_LENGTH, 1e-3, {"μm", "um"}},
    {"nm", PME_QUANTITY_LENGTH, 1e-6, {0}},
    {"cm", PME_QUANTITY_LENGTH, 10, {0}},
    {"m", PME_QUANTITY_LENGTH, 1e3, {0}},
    {"inch", PME_QUANTITY_LENGTH, 25.4, {"in", "Zoll"}},
    {"deg", PME_QUANTITY_ANGLE, 1, {"°", "Grad", "degree", "degrees"}},
    {"rad", PME_QUANTITY_ANGLE, 180 / G_PI, {0}},
    {"N", PME_QUANTITY_FORCE, 1, {"Newton"}},
    {"mN", PME_QUANTITY_FORCE, 1e-3, {0}},
    {"cN", PME_QUANTITY_FORCE, 1e-2, {0}},
    {"daN", PME_QUANTITY_FORCE, 10, {0}},
    {"kN", PME_QUANTITY_FORCE, 1e3, {0}},
    {"MN", PME_QUANTITY_FORCE, 1e6, {0}},
    {"gf", PME_QUANTITY_FORCE, 9.80665e-3, {0}},
    {"kgf", PME_QUANTITY_FORCE, 9.80665, {"kp"}},
    {"lbf", PME_QUANTITY_FORCE, POUND_FORCE, {0}},
    {"g", PME_QUANTITY_MASS, 1, {0}},
    {"kg", PME_QUANTITY_MASS, 1e3, {0}},
    {"T", PME_QUANTITY_MASS, 1e6, {0}},
    {"kT", PME_QUANTITY_MASS, 1e9, {0}},
    {"lb", PME_QUANTITY_MASS, 453.59237, {"lbs"}},
    {"oz", PME_QUANTITY_MASS, 28.349523125, {0}},
    {"Nm", PME_QUANTITY_TORQUE, 1, {"N·m", "N m", "N.m", "N*m", "N-m"}},
    {"Nmm", PME_QUANTITY_TORQUE, 1e-3, {"N·mm", "N mm", "mNm"}},
    {"Ncm", PME_QUANTITY_TORQUE, 1e-2, {"N·cm", "N cm", "cNm"}},
    {"kNm", PME_QUANTITY_TORQUE, 1e3, {"kN·m", "kN m"}},
    {"ftlb", PME_QUANTITY_TORQUE, POUND_FORCE * 0.3048, {"ft·lb", "lbf·ft", "ft-lb"}},
    {"inlb", PME_QUANTITY_TORQUE, POUND_FORCE * 0.0254, {"in·lb", "lbf·in", "in-lb"}},
    {"inoz", PME_QUANTITY_TORQUE, POUND_FORCE * 0.0254 / 16, {0}},
    {"Pa", PME_QUANTITY_PRESSURE, 1, {0}},
    {"hPa", PME_QUANTITY_PRESSURE, 1e2, {0}},
    {"kPa", PME_QUANTITY_PRESSURE, 1e3, {0}},
    {"MPa", PME_QUANTITY_PRESSURE, 1e6, {0}},
    {"mbar", PME_QUANTITY_PRESSURE, 1e2, {0}},
    {"bar", PME_QUANTITY_PRESSURE, 1e5, {0}},
    {"psi", PME_QUANTITY_PRESSURE, 6894.757293168, {0}},
    {"s", PME_QUANTITY_TIME, 1, {"sec", "secs", "Sek", "seconds"}},
    {"ms", PME_QUANTITY_TIME, 1e-3, {"msec"}},
    {"µs", PME_QUANTITY_TIME, 1e-6, {"μs", "us"}},
    {"min", PME_QUANTITY_TIME, 60, {0}},
};

static gboolean is_spelt(const Unit *unit, const char *text, int (*compare)(const char *, const char *)) {
    for (const char *const *spelling = unit->spellings; *spelling != NULL; spelling++)
        if (compare(*spelling, text) == 0)
            return TRUE;
    return compare(unit->symbol, text) == 0;
}

/* Letter case decides only where it must: "KN" is kN, but "mn" could be mN or MN. */
static const Unit *find_unit(const char *text) {
    const Unit *likely = NULL;
    guint candidates = 0;
    for (gsize i = 0; text != NULL && i < G_N_ELEMENTS(UNITS); i++) {
        if (is_spelt(&UNITS[i], text, strcmp))
            return &UNITS[i];
        if (is_spelt(&UNITS[i], text, g_ascii_strcasecmp)) {
            likely = &UNITS[i];
            candidates++;
        }
    }
    return candidates == 1 ? likely : NULL;
}

PmeQuantity pme_unit_quantity(const char *unit) {
    const Unit *known = find_unit(unit);
    return known != NULL ? known->quantity : PME_QUANTITY_UNKNOWN;
}

const char *pme_unit_symbol(const char *unit) {
    const Unit *known = find_unit(unit);
    return known != NULL ? known->symbol : unit;
}

gboolean pme_unit_factor(const char *from, const char *to, double *factor) {
    const Unit *source = find_unit(from);
    const Unit *target = find_unit(to);
    *factor = 1;
    if (g_strcmp0(from, to) == 0)
        return TRUE;
    if (source == NULL || target == NULL || source->quantity != target->quantity)
        return FALSE;
    *factor = source->size / target->size;
    return TRUE;
}
