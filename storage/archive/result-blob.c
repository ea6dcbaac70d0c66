#include "storage/archive/result-blob.h"

#include <string.h>

#define VERSION 1

/* One walk over the fields serves both directions, so that they cannot drift apart. */
typedef struct {
    GByteArray *written;
    const guint8 *data;
    gsize left;
    gboolean short_of_data;
} Walk;

static guint32 pass_word(Walk *walk, guint32 word, gsize size) {
    guint32 little = GUINT32_TO_LE(word);
    if (walk->written != NULL) {
        g_byte_array_append(walk->written, (const guint8 *)&little, (guint)size);
        return word;
    }
    little = 0;
    walk->short_of_data = walk->short_of_data || walk->left < size;
    if (walk->short_of_data)
        return 0;
    memcpy(&little, walk->data, size);
    walk->data += size;
    walk->left -= size;
    return GUINT32_FROM_LE(little);
}

static void pass_floats(Walk *walk, float *values, guint count) {
    for (guint i = 0; i < count; i++) {
        guint32 word = 0;
        memcpy(&word, &values[i], sizeof word);
        word = pass_word(walk, word, sizeof word);
        memcpy(&values[i], &word, sizeof word);
    }
}

static gboolean pass_result(Walk *walk, PmeResult *result) {
    if (pass_word(walk, VERSION, 1) != VERSION)
        return FALSE;
    result->alarm = pass_word(walk, result->alarm, 2);
    result->end_reason = pass_word(walk, result->end_reason, 2);
    result->band = pass_word(walk, result->band, 1) % 3;
    result->limits_triggered = pass_word(walk, result->limits_triggered, 1);
    result->limits_failed = pass_word(walk, result->limits_failed, 1);
    pass_floats(walk, &result->offset.x, 1);
    pass_floats(walk, &result->offset.y, 1);
    for (guint slot = 0; slot < PME_WINDOWS; slot++) {
        PmeWindowResult *window = &result->window[slot];
        guint32 kind = pass_word(walk, !window->judged ? 0 : window->has_haptic ? 2 : 1, 1);
        window->judged = kind != 0;
        window->has_haptic = kind == 2;
        if (!window->judged)
            continue;
        window->detail = pass_word(walk, window->detail, 2);
        window->status = pass_word(walk, window->status, 2);
        pass_floats(walk, window->value, PME_VALUES);
        if (!window->has_haptic)
            continue;
        window->haptic_error = pass_word(walk, window->haptic_error, 2);
        pass_floats(walk, window->haptic, PME_HAPTIC_VALUES);
    }
    return !walk->short_of_data;
}

GBytes *pme_result_pack(const PmeResult *result) {
    PmeResult copy = *result;
    Walk walk = {.written = g_byte_array_new()};
    pass_result(&walk, &copy);
    return g_byte_array_free_to_bytes(walk.written);
}

gboolean pme_result_unpack(PmeResult *result, const void *data, gsize size, GError **error) {
    return pass_result(&(Walk){.data = data, .left = size}, result) ||
           pme_fail(error, STORAGE, _("A stored result is damaged."));
}
