#include "engine/number.h"
#include "engine/unit.h"
#include "tests/support.h"

static void every_object_has_words_and_one_address(void) {
    for (const char *const *model = pme_dictionary_models(); *model != NULL; model++) {
        const PmeDictionary *dictionary = test_dictionary(*model);
        for (guint i = 0; i < dictionary->objects->len; i++) {
            const PmeObject *object = dictionary->objects->pdata[i];
            g_autoptr(GError) error = NULL;
            g_assert_true(object->help != NULL && *object->help != '\0' && *object->title != '\0');
            g_assert_true(pme_dictionary_at(dictionary, object->index, object->sub) == object);
            g_assert_true(pme_dictionary_find(dictionary, object->name) == object);
            if (pme_object_is_stored(object) && object->window < 0)
                pme_value_check(object, object->factory, &error);
            g_assert_no_error(error);
        }
    }
}

static void variants_have_their_own_objects(void) {
    g_assert_nonnull(pme_dictionary_at(test_dictionary("MP85A"), 0x294D, 64));
    g_assert_null(pme_dictionary_at(test_dictionary("MP85A-S"), 0x294D, 1));
    g_assert_nonnull(pme_dictionary_at(test_dictionary("mp85a-s"), 0x294B, 42));
    g_assert_null(pme_dictionary_at(test_dictionary("MP85A"), 0x2500, 0));
    g_assert_nonnull(pme_dictionary_at(test_dictionary("MP85ADP"), 0x2500, 0));
    g_assert_cmpstr(pme_dictionary_for_code(5091)->model, ==, "MP85ADP-S");
}

static void commands_and_live_state_are_never_stored(void) {
    static const guint TRAPS[] = {0x2030, 0x281A, 0x2920, 0x2902, 0x2960, 0x296F, 0x2320,
                                  0x2322, 0x233E, 0x233F, 0x2139, 0x2103, 0x2105, 0x291F,
                                  0x208A, 0x20A2, 0x2819, 0x2116, 0x2117, 0x2600, 0x2921};
    GPtrArray *objects = test_dictionary("MP85A-S")->objects;
    for (gsize trap = 0; trap < G_N_ELEMENTS(TRAPS); trap++) {
        guint found = 0;
        for (guint i = 0; i < objects->len; i++) {
            const PmeObject *object = objects->pdata[i];
            found += object->index == TRAPS[trap];
            g_assert_false(object->index == TRAPS[trap] && pme_object_is_setting(object));
        }
        g_assert_cmpuint(found, >, 0);
    }
}

static gboolean takes(const char *name, const char *text) {
    g_autoptr(GVariant) value = pme_value_parse(pme_dictionary_find(test_dictionary("MP85A"), name), text, NULL);
    return value != NULL;
}

static void typed_values_are_checked(void) {
    g_assert_true(takes("start.x", "1,5") && takes("y.unit", "kN") && takes("set.name", "Pin 8"));
    g_assert_false(takes("start.x", "1.2.3") || takes("start.x", "nan") || takes("start.x", "1e99"));
    g_assert_false(takes("x.decimals", "1.5") || takes("x.decimals", "99") || takes("set.name", "a/b"));
}

static void floats_print_short_and_come_back(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    char text[PME_NUMBER_SIZE];
    g_assert_cmpstr(pme_float_format(text, 0.1F), ==, "0.1");
    for (guint i = 0; i < 20000; i++) {
        guint32 bits = g_rand_int(random) & 0xFF7FFFFF;
        float value = 0;
        double read = 0;
        memcpy(&value, &bits, sizeof value);
        g_assert_true(pme_number_parse(pme_float_format(text, value), &read));
        g_assert_true((float)read == value);
    }
}

static void units_convert_only_within_a_quantity(void) {
    double factor = 0;
    g_assert_true(pme_unit_factor("N", "kN", &factor));
    g_assert_cmpfloat_with_epsilon(factor, 0.001, 1e-15);
    g_assert_false(pme_unit_factor("N", "mm", &factor));
    g_assert_false(pme_unit_factor("Nm", "N", &factor));
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(every_object_has_words_and_one_address);
    TEST(variants_have_their_own_objects);
    TEST(commands_and_live_state_are_never_stored);
    TEST(typed_values_are_checked);
    TEST(floats_print_short_and_come_back);
    TEST(units_convert_only_within_a_quantity);
    return g_test_run();
}
