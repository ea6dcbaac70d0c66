#include "protocol/can/pdo.h"

#include "protocol/can/bus.h"
#include "protocol/can/sdo.h"

#include <string.h>

#define PDO_OFF (1U << 31)
#define EXTENDED_ID (1U << 29)
#define BY_TIMER 254
#define AS_FLOAT 1257

static void add_entry(PmePdo *pdo, const PmeObject *object, guint size) {
    if (object != NULL && object->length == size && object->type < PME_TYPE_STRING && pdo->size + size <= 8) {
        pdo->object[pdo->count] = object;
        pdo->offset[pdo->count++] = pdo->size;
    }
    pdo->size += size;
}

/* The T12 has no mapping objects: a code chooses what each PDO carries. */
static PmePdo read_by_source(const PmeParams *settings, guint node, guint number) {
    static const double RATES[PME_PDOS] = {4800, 1200, 600, 600};
    static const struct {
        guint code;
        const char *name[PME_PDO_ENTRIES];
    } SOURCES[] = {{386, {"torque.value_digits"}},
                   {394, {"torque.value_digits", "speed.value_digits"}},
                   {396, {"torque.value_digits", "angle.value_digits"}},
                   {390, {"torque.slow_digits"}},
                   {395, {"torque.slow_digits", "speed.slow_digits"}},
                   {397, {"rotor.temperature_digits"}},
                   {398, {"power.value_digits", "rotor.temperature_digits"}},
                   {392, {"torque.status"}},
                   {399, {"torque.status", "speed.status"}}};
    PmePdo pdo = {PME_CAN_PDO + 0x100 * number + node, pme_params_number(settings, "can.divisor") / RATES[number]};
    const PmeDictionary *dictionary = pme_params_dictionary(settings);
    g_autofree char *source = g_strdup_printf("pdo%u", number + 1);
    guint code = pme_value_word(pme_params_peek(settings, pme_dictionary_member(dictionary, "can", source)));
    for (gsize i = 0; i < G_N_ELEMENTS(SOURCES); i++)
        for (guint entry = 0; SOURCES[i].code == code && entry < PME_PDO_ENTRIES && SOURCES[i].name[entry] != NULL;
             entry++)
            add_entry(&pdo, pme_dictionary_find(dictionary, SOURCES[i].name[entry]), 4);
    return pdo;
}

const PmeObject *pme_pdo_chosen_object(const PmeParams *settings) {
    guint code = pme_params_word(settings, "can.pdo_content");
    const char *name = code == 214   ? "gross"
                       : code == 215 ? "net"
                       : code == 204 ? "maximum"
                       : code == 205 ? "minimum"
                       : code == 218 ? "peak_to_peak"
                                     : "";
    const PmeObject *object = pme_dictionary_member(pme_params_dictionary(settings), "value", name);
    return object == NULL || pme_params_word(settings, "can.pdo_format") == AS_FLOAT ? object : object->twin;
}

static PmePdo read_by_mapping(const PmeParams *settings, guint node, guint number) {
    const PmeDictionary *dictionary = pme_params_dictionary(settings);
    g_autofree char *owner = g_strdup_printf("canopen.tpdo%u", number + 1);
    g_autofree char *id_name = g_strconcat(owner, "_id", NULL);
    g_autofree char *count_name = g_strconcat(owner, "_mapped", NULL);
    GVariant *id = pme_params_peek(settings, pme_dictionary_find(dictionary, id_name));
    GVariant *count = pme_params_peek(settings, pme_dictionary_find(dictionary, count_name));
    PmePdo pdo = {id != NULL ? pme_value_word(id) & 0x7FF : PME_CAN_PDO + 0x100 * number + node,
                  pme_params_word(settings, "%s_type", owner) >= BY_TIMER
                      ? pme_params_number(settings, "can.pdo_period") / 1e4
                      : 0};
    if (pme_value_word(id) & (PDO_OFF | EXTENDED_ID))
        return pdo;
    /* An MP55's own choice of value and format stands above a mapping that may not follow it. */
    if (number == 0 && pme_pdo_chosen_object(settings) != NULL) {
        add_entry(&pdo, pme_pdo_chosen_object(settings), 4);
        add_entry(&pdo, pme_dictionary_find(dictionary, "value.summary_status"), 1);
        return pdo;
    }
    for (guint entry = 0; entry < MIN(pme_value_word(count), PME_PDO_ENTRIES); entry++) {
        guint32 mapped = pme_params_word(settings, "%s_%s", owner, entry == 0 ? "first" : "second");
        const PmeObject *object = pme_dictionary_at(dictionary, mapped >> 16, mapped >> 8 & 0xFF);
        gboolean as_float = object != NULL && object->type == PME_TYPE_I32 && object->twin != NULL &&
                            pme_dictionary_judges(dictionary) &&
                            pme_params_word(settings, "can.pdo_format") == AS_FLOAT;
        if (mapped % 8 != 0)
            break;
        add_entry(&pdo, as_float ? object->twin : object, (mapped & 0xFF) / 8);
    }
    return pdo;
}

guint pme_pdos_read(const PmeParams *settings, guint node, PmePdo pdos[PME_PDOS]) {
    guint count = 0;
    for (guint number = 0; number < PME_PDOS; number++) {
        pdos[count] =
            (pme_dictionary_has(pme_params_dictionary(settings), "torque") ? read_by_source
                                                                           : read_by_mapping)(settings, node, number);
        count += pdos[count].count > 0 && pdos[count].size <= 8;
    }
    return count;
}

double pme_pdo_entry(const PmePdo *pdo, guint entry, const guint8 data[8]) {
    const PmeObject *object = pdo->object[entry];
    guint32 word = pme_little_endian(data + pdo->offset[entry], object->length);
    float real = 0;
    memcpy(&real, &word, sizeof real);
    return object->type == PME_TYPE_F32 ? real : object->type == PME_TYPE_I32 ? (double)(gint32)word : (double)word;
}
