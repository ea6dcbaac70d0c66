#include "storage/archive/curve-blob.h"

#include "engine/vectors.h"
#include "storage/formats/text.h"

#include <math.h>
#include <string.h>
#include <zstd.h>

#define VERSION 1
#define COLUMNS 3
#define HEADER_SIZE 13
#define EVENT_SIZE 6
/* The header's flags and decimals are repeated under the checksum. */
#define GUARDED_SIZE 4
#define FLOAT_BITS 255
#define MAX_DECIMALS 9

static const double POWERS[MAX_DECIMALS + 1] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};

static void free_compressor(gpointer context) {
    ZSTD_freeCCtx(context);
}
static void free_decompressor(gpointer context) {
    ZSTD_freeDCtx(context);
}
static GPrivate compressor = G_PRIVATE_INIT(free_compressor);
static GPrivate decompressor = G_PRIVATE_INIT(free_decompressor);

static void put_word(guint8 *to, guint32 word) {
    word = GUINT32_TO_LE(word);
    memcpy(to, &word, sizeof word);
}

static guint32 get_word(const guint8 *from) {
    guint32 word = 0;
    memcpy(&word, from, sizeof word);
    return GUINT32_FROM_LE(word);
}

/* A negative value is the complement of its digits, which leaves room for minus zero. */
static gboolean to_digits(const float *values, guint count, guint decimals, guint32 *words) {
    for (guint i = 0; i < count; i++) {
        double size = fabsf(values[i]);
        if (!(size * POWERS[decimals] < 1e9))
            return FALSE;
        guint32 digits = (guint32)(size * POWERS[decimals] + 0.5);
        if ((float)(digits / POWERS[decimals]) != (float)size)
            return FALSE;
        words[i] = signbit(values[i]) ? ~digits : digits;
    }
    return TRUE;
}

static guint8 pack_column(const float *values, guint count, guint32 *words, guint8 *planes) {
    guint8 decimals = 0;
    while (decimals <= MAX_DECIMALS && !to_digits(values, count, decimals, words))
        decimals++;
    if (decimals > MAX_DECIMALS)
        memcpy(words, values, count * sizeof *words);
    guint32 previous = 0;
    for (gsize i = 0; i < count; i++) {
        guint32 step = words[i] - previous;
        guint32 folded = step << 1 ^ (0 - (step >> 31));
        previous = words[i];
        for (gsize plane = 0; plane < 4; plane++)
            planes[plane * count + i] = (guint8)(folded >> (8 * plane));
    }
    return decimals > MAX_DECIMALS ? FLOAT_BITS : decimals;
}

PME_WIDE_VECTORS static void unpack_column(const guint8 *planes, gsize count, guint8 decimals, guint32 *words,
                                           float *values) {
    for (gsize i = 0; i < count; i++) {
        guint32 folded = planes[i] | (guint32)planes[count + i] << 8 | (guint32)planes[2 * count + i] << 16 |
                         (guint32)planes[3 * count + i] << 24;
        words[i] = folded >> 1 ^ (0 - (folded & 1));
    }
    for (gsize i = 1; i < count; i++)
        words[i] += words[i - 1];
    if (decimals == FLOAT_BITS) {
        memcpy(values, words, count * sizeof *values);
        return;
    }
    double power = POWERS[decimals];
    for (gsize i = 0; i < count; i++) {
        guint32 sign = words[i] & 0x80000000U;
        float size = (float)((gint32)(words[i] ^ (0 - (sign >> 31))) / power);
        guint32 bits = 0;
        memcpy(&bits, &size, sizeof bits);
        bits |= sign;
        memcpy(&values[i], &bits, sizeof bits);
    }
}

GBytes *pme_curve_pack(const PmeCurve *curve) {
    const float *columns[COLUMNS] = {curve->x, curve->y, curve->t};
    gsize column_size = curve->length * sizeof(float);
    gsize plain_size = COLUMNS * column_size + (gsize)curve->events->len * EVENT_SIZE + GUARDED_SIZE;
    gsize room = ZSTD_compressBound(plain_size);
    g_autofree guint8 *plain = g_malloc(plain_size + 1);
    g_autofree guint32 *words = g_new(guint32, curve->length + 1);
    guint8 *blob = g_malloc(HEADER_SIZE + room);
    blob[0] = VERSION;
    blob[1] = curve->has_time != FALSE;
    for (gsize i = 0; i < COLUMNS; i++)
        blob[2 + i] = pack_column(columns[i], curve->length, words, plain + i * column_size);
    memcpy(plain + plain_size - GUARDED_SIZE, blob + 1, GUARDED_SIZE);
    put_word(blob + 5, curve->length);
    put_word(blob + 9, curve->events->len);
    for (gsize i = 0; i < curve->events->len; i++) {
        const PmeEvent *event = &g_array_index(curve->events, PmeEvent, i);
        guint8 *to = plain + COLUMNS * column_size + i * EVENT_SIZE;
        put_word(to, event->point);
        to[4] = event->input;
        to[5] = event->on;
    }
    if (g_private_get(&compressor) == NULL) {
        g_private_set(&compressor, ZSTD_createCCtx());
        ZSTD_CCtx_setParameter(g_private_get(&compressor), ZSTD_c_compressionLevel, 1);
        ZSTD_CCtx_setParameter(g_private_get(&compressor), ZSTD_c_checksumFlag, 1);
    }
    gsize packed = ZSTD_compress2(g_private_get(&compressor), blob + HEADER_SIZE, room, plain, plain_size);
    if (ZSTD_isError(packed))
        g_error("zstd: %s", ZSTD_getErrorName(packed));
    return g_bytes_new_take(blob, HEADER_SIZE + packed);
}

static PmeCurve *refuse(GError **error) {
    pme_set_error(error, STORAGE, _("A stored curve is damaged."));
    return NULL;
}

PmeCurve *pme_curve_unpack(const void *data, gsize size, gboolean with_times, GError **error) {
    const guint8 *blob = data;
    if (size < HEADER_SIZE || blob[0] != VERSION)
        return refuse(error);
    gsize count = get_word(blob + 5);
    gsize events = get_word(blob + 9);
    gsize column_size = count * sizeof(float);
    gsize plain_size = COLUMNS * column_size + events * EVENT_SIZE + GUARDED_SIZE;
    if (count > PME_MAX_POINTS || events > count * PME_SWITCH_INPUTS ||
        ZSTD_getFrameContentSize(blob + HEADER_SIZE, size - HEADER_SIZE) != plain_size)
        return refuse(error);
    if (g_private_get(&decompressor) == NULL)
        g_private_set(&decompressor, ZSTD_createDCtx());
    g_autofree guint8 *plain = g_malloc(plain_size + 1);
    if (ZSTD_decompressDCtx(g_private_get(&decompressor), plain, plain_size, blob + HEADER_SIZE, size - HEADER_SIZE) !=
            plain_size ||
        memcmp(plain + plain_size - GUARDED_SIZE, blob + 1, GUARDED_SIZE) != 0)
        return refuse(error);

    g_autoptr(PmeCurve) curve = pme_curve_new();
    g_autofree guint32 *words = g_new(guint32, count + 1);
    float **columns[COLUMNS] = {&curve->x, &curve->y, &curve->t};
    curve->has_time = with_times && blob[1] != 0;
    curve->length = curve->capacity = (guint)count;
    for (gsize i = 0; i < (with_times ? COLUMNS : PME_AXES) && count > 0; i++) {
        if (blob[2 + i] > MAX_DECIMALS && blob[2 + i] != FLOAT_BITS)
            return refuse(error);
        *columns[i] = g_new(float, count);
        unpack_column(plain + i * column_size, count, blob[2 + i], words, *columns[i]);
    }
    for (gsize i = 0; i < events; i++) {
        const guint8 *from = plain + COLUMNS * column_size + i * EVENT_SIZE;
        PmeEvent event = {get_word(from), from[4], from[5]};
        if (event.point >= count)
            return refuse(error);
        g_array_append_val(curve->events, event);
    }
    return g_steal_pointer(&curve);
}
