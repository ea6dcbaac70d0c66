#include "protocol/device/curve-layout.h"

#include <math.h>
#include <string.h>

#define ORDERS 6
#define LAYOUTS (2 * ORDERS)

/* The columns of a point, first as floats and then as integers. */
static const char *const COLUMNS[ORDERS] = {"xyt", "xty", "yxt", "ytx", "txy", "tyx"};

static gboolean decode_value(const guint8 *bytes, gboolean integer, guint decimals, float *value) {
    guint32 word = 0;
    memcpy(&word, bytes, sizeof word);
    word = GUINT32_FROM_LE(word);
    if (integer)
        *value = (float)((gint32)word / pow(10, decimals));
    else
        memcpy(value, &word, sizeof word);
    /* Small integers, read as floats, are the subnormal ones; floats, read as integers, are huge. */
    return integer ? ABS((gint64)(gint32)word) < 1 << 29 : *value == 0 || isnormal(*value);
}

PmeCurve *pme_layout_decode(int layout, const guint8 *bytes, gsize size, const guint decimals[PME_AXES]) {
    if (layout == PME_LAYOUT_NONE || size % PME_POINT_SIZE != 0)
        return NULL;
    const char *columns = COLUMNS[layout % ORDERS];
    const guint scales[] = {decimals[PME_X], decimals[PME_Y], 3};
    g_autoptr(PmeCurve) curve = pme_curve_new();
    for (gsize at = 0; at < size; at += PME_POINT_SIZE) {
        float point[3];
        for (gsize column = 0; column < 3; column++) {
            guint role = columns[column] == 'x' ? 0 : columns[column] == 'y' ? 1 : 2;
            if (!decode_value(bytes + at + 4 * column, layout >= ORDERS, scales[role], &point[role]))
                return NULL;
        }
        if (point[2] < (curve->length > 0 ? curve->t[curve->length - 1] : 0))
            return NULL;
        pme_curve_append(curve, point[0], point[1], point[2]);
    }
    gboolean time_stands = curve->length > 2 && curve->t[curve->length - 1] == curve->t[0];
    return time_stands ? NULL : g_steal_pointer(&curve);
}

static PmeCurve *decode_confirmed(int layout, const guint8 *bytes, gsize size, const PmeLayoutFacts *facts) {
    g_autoptr(PmeCurve) curve = pme_layout_decode(layout, bytes, size, facts->decimals);
    for (PmeAxis axis = PME_X; curve != NULL && curve->length > 0 && axis < PME_AXES; axis++) {
        double slack = facts->increment[axis] + 1e-6 * fabs(facts->last[axis]) +
                       (layout >= ORDERS ? pow(10, -(double)facts->decimals[axis]) : 0);
        if (!(fabs(pme_curve_values(curve, axis)[curve->length - 1] - facts->last[axis]) <= slack))
            return NULL;
    }
    return g_steal_pointer(&curve);
}

static gboolean same_shape(const PmeCurve *a, const PmeCurve *b) {
    for (guint i = 0; i < a->length; i++)
        if (a->x[i] != b->x[i] || a->y[i] != b->y[i])
            return FALSE;
    return TRUE;
}

PmeCurve *pme_layout_confirm(int *layout, const guint8 *bytes, gsize size, const PmeLayoutFacts *facts) {
    g_autoptr(PmeCurve) found = decode_confirmed(*layout, bytes, size, facts);
    if (found != NULL)
        return g_steal_pointer(&found);
    *layout = PME_LAYOUT_NONE;
    for (int other = 0; other < LAYOUTS && *layout != PME_LAYOUT_ASSUMED; other++) {
        g_autoptr(PmeCurve) curve = decode_confirmed(other, bytes, size, facts);
        if (curve != NULL && found != NULL && !same_shape(curve, found)) {
            *layout = PME_LAYOUT_NONE;
            return NULL;
        }
        if (curve != NULL && found == NULL) {
            found = g_steal_pointer(&curve);
            *layout = other;
        }
    }
    return g_steal_pointer(&found);
}

char *pme_layout_describe(int layout) {
    const char *columns = COLUMNS[layout % ORDERS];
    return g_strdup_printf(layout < ORDERS ? _("%c, %c, %c as floats") : _("%c, %c, %c as integers"), columns[0],
                           columns[1], columns[2]);
}
