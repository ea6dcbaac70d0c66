/* The virtual MP55 and T12, on a clock that the test moves. */
#include "protocol/device/any-object.h"
#include "tests/protocol/faulty-link.h"
#include "tests/support.h"

#include <math.h>

typedef struct {
    TestLink *link;
    PmeConnection *connection;
} Rig;

static void tear_down(Rig *rig) {
    pme_connection_free(rig->connection);
    g_object_unref(rig->link);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rig, tear_down)

static Rig set_up(const char *address) {
    TestLink *link = test_link_new(address);
    return (Rig){link, test_link_connect(link)};
}

static void put(Rig *rig, const char *name, const char *text) {
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    pme_any_write(rig->connection, pme_any_object(rig->connection->dictionary, name, NULL), text, FALSE, 0, notes,
                  &error);
    g_assert_no_error(error);
}

static double get(Rig *rig, const char *name) {
    return pme_connection_number(rig->connection, "%s", name);
}

static void load(Rig *rig, double share, guint milliseconds) {
    pme_virtual_hold(rig->link->device, share);
    pme_virtual_advance(rig->link->device, g_get_monotonic_time() + (rig->link->ahead += (gint64)milliseconds * 1000));
}

static void manual_example_of_zero_and_tare(void) {
    g_auto(Rig) rig = set_up("virtual://mp55?rate=0");
    put(&rig, "value.point2_value", "100");
    load(&rig, 0.35, 10);
    g_assert_cmpfloat(get(&rig, "value.gross"), ==, 35);
    put(&rig, "value.zero", "1");
    g_assert_true(get(&rig, "value.gross") == 0 && get(&rig, "value.net") == 0);
    load(&rig, 0.43, 10);
    put(&rig, "value.tare", "1");
    g_assert_true(get(&rig, "value.gross") == 8 && get(&rig, "value.net") == 0);
    g_assert_cmpfloat(get(&rig, "value.tare_value_digits"), ==, 8000);
}

static void peak_stores_keep_clear_and_discharge(void) {
    g_auto(Rig) rig = set_up("virtual://mp55?rate=0");
    load(&rig, 0.8, 10);
    load(&rig, -0.1, 10);
    load(&rig, 0.2, 10);
    g_assert_true(get(&rig, "value.maximum") == 8 && get(&rig, "value.minimum") == -1 &&
                  get(&rig, "value.peak_to_peak") == 9);
    put(&rig, "peaks.clear_minimum", "2");
    put(&rig, "peaks.discharge", "0.01");
    load(&rig, 0.2, 1000);
    g_assert_cmpfloat(get(&rig, "value.minimum"), ==, 2);
    g_assert_true(get(&rig, "value.maximum") <= 7.99F && get(&rig, "value.maximum") > 7);
}

static void limit_switch_has_delay_and_hysteresis_and_drives_an_output(void) {
    g_auto(Rig) rig = set_up("virtual://mp55?rate=0");
    put(&rig, "limit2.level", "5");
    put(&rig, "limit2.hysteresis", "1");
    put(&rig, "limit2.on_delay", "60000");
    put(&rig, "limit2.enabled", "1");
    put(&rig, "output3.function", "222");
    load(&rig, 0.6, 1000);
    g_assert_cmpfloat(get(&rig, "limit2.state"), ==, 0);
    put(&rig, "limit2.on_delay", "1500");
    load(&rig, 0.6, 1000);
    load(&rig, 0.45, 100);
    g_assert_true(get(&rig, "limit2.state") == 1 && get(&rig, "io.levels") == 4);
    load(&rig, 0.39, 100);
    g_assert_cmpfloat(get(&rig, "limit2.state"), ==, 0);
}

static void overloads_give_each_models_mark(void) {
    g_auto(Rig) amplifier = set_up("virtual://mp55?rate=0");
    g_auto(Rig) transducer = set_up("virtual://t12?rate=0");
    load(&amplifier, 2, 10);
    load(&transducer, -2, 10);
    g_assert_cmpfloat(get(&amplifier, "value.gross_digits"), ==, 1e6);
    g_assert_cmphex((guint32)(gint32)get(&transducer, "torque.value_digits"), ==, 0x80000002);
    g_assert_cmphex((guint)get(&transducer, "torque.status") & 7, ==, 4);
}

static double get_at(Rig *rig, const char *name, gint64 time) {
    const PmeObject *object = pme_dictionary_find(rig->connection->dictionary, name);
    g_autoptr(GBytes) bytes =
        pme_virtual_request(rig->link->device, &(PmeRequest){object->index, object->sub, 4, NULL}, time);
    g_autoptr(GVariant) value = pme_value_decode(object, bytes, NULL);
    return pme_value_number(value);
}

static void power_is_torque_times_speed(void) {
    g_auto(Rig) rig = set_up("virtual://t12");
    put(&rig, "power.unit", "W");
    gint64 time = g_get_monotonic_time() + G_USEC_PER_SEC;
    double power = get_at(&rig, "power.value", time);
    g_assert_cmpfloat(power, >, 1000);
    g_assert_cmpfloat_with_epsilon(
        power, get_at(&rig, "torque.slow", time) * get_at(&rig, "speed.value", time) * G_PI / 30, power / 1000);
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(manual_example_of_zero_and_tare);
    TEST(peak_stores_keep_clear_and_discharge);
    TEST(limit_switch_has_delay_and_hysteresis_and_drives_an_output);
    TEST(overloads_give_each_models_mark);
    TEST(power_is_torque_times_speed);
    return g_test_run();
}
