#include "engine/channel.h"

#include <math.h>

#define MP55_OVERFLOW 1e6
/* The T12's marks are 0x80000000 to 0x80000003. */
#define T12_OVERFLOW 2147483645.0

int pme_params_decimals(const PmeParams *params, const PmeObject *object) {
    if (object->decimals == NULL)
        return -1;
    return g_ascii_isdigit(*object->decimals) ? *object->decimals - '0'
                                              : (int)MIN(pme_params_word(params, "%s", object->decimals), 9);
}

static const char *title_of(const PmeDictionary *dictionary, const PmeObject *object, gboolean translated) {
    if (pme_dictionary_judges(dictionary))
        return translated ? object->title : object->english_title;
    return translated ? object->label : object->english_label;
}

const char *pme_channel_title_show(const char *title) {
    static const char *const FAMILIES[] = {"MP85A", "MP55", "T12"};
    for (gsize family = 0; family < G_N_ELEMENTS(FAMILIES); family++) {
        const PmeDictionary *dictionary = pme_dictionary_get(FAMILIES[family], NULL);
        for (guint i = 0; i < dictionary->objects->len; i++) {
            const PmeObject *object = dictionary->objects->pdata[i];
            if (object->shown_as_reading && title_of(dictionary, object, FALSE) == title)
                return title_of(dictionary, object, TRUE);
        }
    }
    return title;
}

PmeChannel pme_channel_of(const PmeParams *settings, const PmeObject *object) {
    const PmeDictionary *dictionary = pme_params_dictionary(settings);
    gboolean in_digits = object->type == PME_TYPE_I32 && object->twin != NULL;
    const PmeObject *measured = in_digits ? object->twin : object;
    gboolean named = pme_dictionary_judges(dictionary) && g_str_has_suffix(measured->name, ".value");
    const char *name = named ? pme_params_text(settings, "%c.name", *measured->name) : "";
    int decimals = pme_params_decimals(settings, object);
    PmeChannel channel = {object,
                          *name != '\0' ? g_intern_string(name) : title_of(dictionary, measured, FALSE),
                          *name != '\0' ? g_intern_string(name) : title_of(dictionary, measured, TRUE),
                          g_intern_string(pme_params_unit_of(settings, measured)),
                          decimals,
                          in_digits ? pow(10, decimals) : 1,
                          INFINITY};
    if (object->twin != NULL && !pme_dictionary_judges(dictionary))
        channel.overflow = pme_dictionary_has(dictionary, "torque") ? T12_OVERFLOW
                           : in_digits                              ? MP55_OVERFLOW
                                                                    : MP55_OVERFLOW / pow(10, decimals);
    return channel;
}

double pme_channel_value(const PmeChannel *channel, double raw) {
    /* Seven digits that pass through a float may come out a little short. */
    double slack = channel->object->type == PME_TYPE_F32 ? 1 - 2e-7 : 1;
    return fabs(raw) < channel->overflow * slack ? raw / channel->divisor : NAN;
}
