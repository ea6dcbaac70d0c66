/* Apply, backup, restore and flash sets, against a virtual device on a link that fails. */
#include "engine/review.h"
#include "protocol/device/backup.h"
#include "protocol/device/check.h"
#include "protocol/device/command.h"
#include "protocol/device/settings.h"
#include "storage/device-folder.h"
#include "storage/formats/params-xml.h"
#include "tests/protocol/faulty-link.h"
#include "tests/support.h"

static const PmeKeeper KEEPER = {pme_snapshot_save, pme_seen_set_save};

static PmeParams *settings_of(TestLink *link) {
    g_autoptr(PmeConnection) connection = test_link_connect(link);
    return pme_settings_read(connection, NULL);
}

static void assert_holds(TestLink *link, const PmeParams *expected) {
    g_autoptr(PmeParams) present = settings_of(link);
    g_autoptr(GArray) changes = pme_params_diff(expected, present);
    g_assert_cmpstr(changes->len > 0 ? g_array_index(changes, PmeChange, 0).object->name : "", ==, "");
}

static gboolean restore(TestLink *link, const PmeParams *file, char **snapshot, GError **error) {
    g_autoptr(PmeConnection) connection = test_link_connect(link);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    PmeRestore job = {PME_RESTORE_SYSTEM | PME_RESTORE_NETWORK, 0, NULL, notes};
    gboolean restored = pme_restore(connection, file, &KEEPER, &job, error);
    if (snapshot != NULL)
        *snapshot = job.snapshot;
    else
        g_free(job.snapshot);
    return restored;
}

static GVariant *other_value(GRand *random, const PmeObject *object, GVariant *value) {
    if (object->type == PME_TYPE_STRING)
        return pme_value_new_text(g_rand_boolean(random) ? "A1" : "b 2");
    if (object->codes != NULL)
        return pme_value_new_number(
            g_array_index(object->codes, PmeItem, g_rand_int_range(random, 0, (int)object->codes->len)).value);
    if (object->bits != NULL)
        return pme_value_new_number(
            pme_value_word(value) ^
            1U << g_array_index(object->bits, PmeItem, g_rand_int_range(random, 0, (int)object->bits->len)).value);
    return pme_value_new_for(object,
                             pme_value_number(value) + (object->type == PME_TYPE_F32 ? g_rand_double(random) / 10
                                                        : g_rand_boolean(random)     ? 1
                                                                                     : -1));
}

/* Moves each setting away from its value wherever the result can still work. */
static PmeParams *scrambled(const PmeParams *base, guint *moved) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    GPtrArray *objects = pme_params_dictionary(base)->objects;
    PmeParams *params = pme_params_copy(base);
    for (guint i = 0; i < objects->len; i++) {
        const PmeObject *object = objects->pdata[i];
        g_autoptr(GVariant) before =
            pme_params_peek(params, object) != NULL ? g_variant_ref(pme_params_peek(params, object)) : NULL;
        for (guint try = 0; before != NULL && !g_str_equal(object->name, "passcode.enabled") && try < 6 &&
                            pme_value_equal(before, pme_params_peek(params, object));
             try++) {
            g_autoptr(GVariant) value = other_value(random, object, before);
            pme_params_put(params, object, value);
            gboolean works = pme_value_check(object, value, NULL) && pme_check_no_worse(base, params, NULL);
            pme_params_put(params, object, works ? value : before);
        }
        gboolean has_one_value = object->codes != NULL && object->codes->len == 1;
        *moved += has_one_value || !pme_value_equal(before, pme_params_peek(params, object));
    }
    return params;
}

static void every_setting_survives_backup_and_restore(void) {
    for (const char *const *model = pme_dictionary_models(); *model != NULL; model++) {
        g_autofree char *address = g_strdup_printf("virtual://%s?rate=0", *model);
        g_autofree char *new_address = g_strconcat(address, "&factory=1", NULL);
        g_autoptr(TestLink) source = test_link_new(address);
        g_autoptr(TestLink) clone = test_link_new(new_address);
        g_autoptr(PmeParams) usual = settings_of(source);
        g_autoptr(GError) error = NULL;
        guint moved = 0;
        g_autoptr(PmeParams) unusual = scrambled(usual, &moved);
        g_autoptr(PmeParams) nothing = pme_params_new(pme_params_dictionary(usual));
        g_autoptr(GArray) all = pme_params_diff(nothing, usual);
        g_assert_cmpuint(moved, >, all->len * 9 / 10);
        pme_virtual_load(source->device, unusual);
        g_autoptr(PmeParams) backup = settings_of(source);
        g_assert_true(pme_params_save(backup, test_path("backup.xml"), NULL));
        g_autoptr(PmeParams) file = pme_params_load(test_path("backup.xml"), NULL);
        restore(clone, file, NULL, &error);
        g_assert_no_error(error);
        assert_holds(clone, unusual);
    }
}

static PmeParams *other_limits(const PmeParams *present) {
    PmeParams *file = pme_params_copy(present);
    PmeWindow window = test_progress_window(1, 2, 3, 4);
    pme_window_write(&(PmeWindow){.exists = FALSE}, file, 0);
    pme_window_write(&window, file, 5);
    pme_params_set_number(file, 9, "window3.top_left_y");
    pme_params_set_number(file, 9, "window3.top_right_y");
    pme_params_set_number(file, 2, "y.decimals");
    pme_params_set_number(file, 7, "stop.max_time");
    return file;
}

static void link_cut_at_each_step_leaves_a_true_report_and_a_way_back(void) {
    guint cuts = 0;
    for (gboolean finished = FALSE; !finished; cuts++) {
        g_autoptr(TestLink) link = test_link_new("virtual://mp85a?rate=0");
        g_autoptr(PmeParams) before = settings_of(link);
        g_autoptr(PmeParams) file = other_limits(before);
        g_autoptr(GError) error = NULL;
        g_autofree char *snapshot = NULL;
        link->cut_at = cuts / 2 + 1;
        link->cut_after_write = cuts % 2 == 1;
        finished = restore(link, file, &snapshot, &error);
        link->cut_at = 0;
        g_autoptr(PmeParams) after = settings_of(link);
        g_autoptr(GArray) changes = pme_params_diff(before, after);
        for (guint i = 0; !finished && i < changes->len; i++) {
            const PmeObject *object = g_array_index(changes, PmeChange, i).object;
            g_autofree char *window = object->window >= 0 ? pme_slot_title((guint)object->window) : NULL;
            test_assert_mentions(error->message, window != NULL ? window : object->title);
        }
        g_autoptr(PmeParams) way_back = pme_params_load(snapshot, NULL);
        g_assert_true(restore(link, way_back, NULL, NULL));
        assert_holds(link, before);
    }
    g_assert_cmpuint(cuts, >, 30);
}

static void refused_write_puts_the_earlier_ones_back(void) {
    static const char *const REFUSED[] = {"stop.max_time", "window3.top_right_y", "window6.mode"};
    for (gsize i = 0; i < G_N_ELEMENTS(REFUSED); i++) {
        g_autoptr(TestLink) link = test_link_new("virtual://mp85a?rate=0");
        g_autoptr(PmeParams) before = settings_of(link);
        g_autoptr(PmeParams) file = other_limits(before);
        g_autoptr(GError) error = NULL;
        link->refused = REFUSED[i];
        g_assert_false(restore(link, file, NULL, &error));
        test_assert_mentions(error->message, pme_dictionary_find(link->address.model, REFUSED[i])->label);
        assert_holds(link, before);
    }
}

static void file_for_another_model_writes_nothing(void) {
    g_autoptr(TestLink) link = test_link_new("virtual://mp85a?rate=0");
    g_autoptr(PmeParams) file = pme_params_new_factory(test_dictionary("MP85A-S"));
    g_autoptr(GError) error = NULL;
    g_assert_false(restore(link, file, NULL, &error));
    test_assert_mentions(error->message, "MP85A-S");
    g_assert_cmpuint(link->writes, ==, 0);
}

static void nothing_is_changed_during_a_process(void) {
    g_autoptr(TestLink) link = test_link_new("virtual://mp85a?rate=0");
    g_autoptr(PmeConnection) connection = test_link_connect(link);
    g_autoptr(PmeParams) before = settings_of(link);
    g_autoptr(PmeParams) file = other_limits(before);
    g_autoptr(GError) error = NULL;
    g_assert_true(pme_command_named(connection, "process.start", 1, 0, NULL));
    link->writes = 0;
    g_assert_false(restore(link, file, NULL, &error));
    g_assert_error(error, PME_ERROR, PME_ERROR_RUNNING);
    g_assert_false(pme_set_load(connection, 2, &KEEPER, 0, NULL));
    g_assert_false(pme_command_named(connection, "y.zero", 1, 0, NULL));
    g_assert_cmpuint(link->writes, ==, 0);
    g_assert_true(pme_command_named(connection, "process.stop", 1, 0, NULL));
}

static void copying_a_set_leaves_the_working_set_alone(void) {
    g_autoptr(TestLink) link = test_link_new("virtual://mp85a?rate=0");
    g_autoptr(PmeConnection) connection = test_link_connect(link);
    g_autoptr(PmeParams) saved = settings_of(link);
    g_autoptr(PmeParams) unsaved = other_limits(saved);
    g_autoptr(GError) error = NULL;
    g_assert_true(restore(link, unsaved, NULL, NULL));
    g_autoptr(PmeParams) working = settings_of(link);
    pme_set_copy(connection, 1, 7, "Copy", &KEEPER, &error);
    g_assert_no_error(error);
    assert_holds(link, working);
    g_assert_cmpfloat(pme_connection_number(connection, "set.active"), ==, 1);
    g_assert_true(pme_set_load(connection, 7, &KEEPER, 0, NULL));
    pme_params_set_text(saved, "Copy", "set.name");
    assert_holds(link, saved);
    g_assert_false(pme_command_named(connection, "set.load", 0, 0, NULL));
}

static void old_firmware_lacks_objects_and_the_rest_goes_on(void) {
    g_autoptr(TestLink) old = test_link_new("virtual://mp85a?rate=0&firmware=2.10&factory=1");
    g_autoptr(TestLink) current = test_link_new("virtual://mp85a?rate=0");
    g_autoptr(PmeParams) file = settings_of(current);
    g_autoptr(GError) error = NULL;
    restore(old, file, NULL, &error);
    g_assert_no_error(error);
    g_autoptr(PmeParams) held = settings_of(old);
    g_assert_null(pme_params_peek(held, pme_dictionary_find(old->address.model, "end.condition")));
    g_assert_nonnull(pme_params_peek(held, pme_dictionary_find(old->address.model, "filter")));
    g_assert_true(pme_window_exists(held, 2));
}

static void check_changes_no_setting(void) {
    g_autoptr(TestLink) link = test_link_new("virtual://mp85a?rate=0");
    g_autoptr(PmeConnection) connection = test_link_connect(link);
    g_autoptr(PmeParams) before = settings_of(link);
    guint confirmed = 0;
    pme_virtual_press(link->device, PME_PART_GOOD);
    for (guint step = 0; step < 50; step++)
        pme_virtual_advance(link->device, g_get_monotonic_time() + (link->ahead += 100000));
    g_autoptr(GArray) findings = pme_check(connection, NULL);
    for (guint i = 0; i < findings->len; i++) {
        g_assert_cmpint(g_array_index(findings, PmeFinding, i).outcome, !=, PME_CHECK_CONTRADICTED);
        confirmed += g_array_index(findings, PmeFinding, i).outcome == PME_CHECK_CONFIRMED;
    }
    g_assert_cmpuint(confirmed, >=, 8);
    assert_holds(link, before);
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(every_setting_survives_backup_and_restore);
    TEST(link_cut_at_each_step_leaves_a_true_report_and_a_way_back);
    TEST(refused_write_puts_the_earlier_ones_back);
    TEST(file_for_another_model_writes_nothing);
    TEST(nothing_is_changed_during_a_process);
    TEST(copying_a_set_leaves_the_working_set_alone);
    TEST(old_firmware_lacks_objects_and_the_rest_goes_on);
    TEST(check_changes_no_setting);
    return g_test_run();
}
