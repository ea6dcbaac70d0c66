#include "storage/archive/account.h"
#include "storage/archive/curve-blob.h"
#include "storage/archive/query.h"
#include "storage/archive/store.h"
#include "storage/archive/upkeep.h"
#include "tests/support.h"

#include <math.h>

static float any_float(GRand *random, guint kind, float before) {
    guint32 bits = g_rand_int(random);
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    if (kind == 0 || (kind == 1 && bits % 50 == 0))
        return value;
    return kind == 2 && bits % 9 == 0
               ? -0.0F
               : (float)(round((fabsf(before) < 1e3F ? before : 0) * 1000.0 + g_rand_int_range(random, -20, 30)) /
                         1000);
}

static void every_float_comes_back_bit_for_bit(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint round = 0; round < 400; round++) {
        g_autoptr(PmeCurve) curve = pme_curve_new();
        float value[3] = {0, 0, 0};
        for (guint i = 0; i < round; i++) {
            for (guint column = 0; column < 3; column++)
                value[column] = any_float(random, (round >> column) % 4, value[column]);
            pme_curve_append(curve, value[0], value[1], value[2]);
        }
        curve->has_time = TRUE;
        g_autoptr(GBytes) blob = pme_curve_pack(curve);
        g_autoptr(PmeCurve) read = pme_curve_unpack(g_bytes_get_data(blob, NULL), g_bytes_get_size(blob), TRUE, NULL);
        test_assert_same_curve(read, curve);
        g_assert_true(test_same_bits(read->t, curve->t, curve->length));
    }
}

static void damaged_blob_is_never_another_curve(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(PmeCurve) curve = test_random_curve(random, 100);
    g_autoptr(GByteArray) blob = g_bytes_unref_to_array(pme_curve_pack(curve));
    for (guint bit = 0; bit < blob->len * 8; bit++) {
        blob->data[bit / 8] ^= (guint8)(1U << bit % 8);
        g_autoptr(PmeCurve) read = pme_curve_unpack(blob->data, blob->len, TRUE, NULL);
        if (read != NULL)
            test_assert_same_curve(read, curve);
        blob->data[bit / 8] ^= (guint8)(1U << bit % 8);
    }
}

static PmeArchive *open_archive(void) {
    PmeArchive *archive = pme_archive_open(test_path("archive.db"), PME_ARCHIVE_CREATE, NULL);
    g_assert_nonnull(archive);
    return archive;
}

static PmeProcess *new_process(gint64 number, const char *started) {
    PmeProcess *process = pme_process_new();
    process->device.name = process->device.serial = g_intern_string("Press 7");
    process->number = number;
    process->result.verdict = number % 2 ? PME_VERDICT_OK : PME_VERDICT_NOK;
    g_strlcpy(process->started, started, sizeof process->started);
    pme_process_take_curve(process, CURVE(0, 0, 1, (float)number));
    return process;
}

/* Takes the process. Returns its id, or 0 if it was there already. */
static gint64 store(PmeArchive *archive, PmeProcess *process) {
    g_autoptr(GPtrArray) processes = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref);
    g_autoptr(GPtrArray) stored = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref);
    g_autoptr(GError) error = NULL;
    g_ptr_array_add(processes, process);
    pme_archive_store(archive, processes, stored, NULL, &error);
    g_assert_no_error(error);
    return stored->len > 0 ? ((PmeProcess *)stored->pdata[0])->id : 0;
}

static guint count(PmeArchive *archive, PmeFilter filter) {
    g_autoptr(GArray) ids = pme_archive_ids(archive, &filter, G_MAXUINT, NULL, NULL);
    return ids->len;
}

static void process_comes_back_whole(void) {
    g_autoptr(PmeArchive) archive = open_archive();
    g_autoptr(PmeProcess) process = new_process(3, "2026-05-24T13:25:14");
    PmeRules rules = test_rules("MP85A");
    rules.window[4] = test_progress_window(0.5, 2, 0, 9);
    process->workpiece = g_strdup("'); DROP TABLE processes; --");
    process->params = pme_params_new(rules.dictionary);
    process->result = test_judge(&rules, pme_curve_ref(process->curve));
    pme_rules_write(&rules, process->params);
    g_autoptr(PmeProcess) read = pme_archive_load(archive, store(archive, pme_process_ref(process)), NULL);
    g_autoptr(GArray) changes = pme_params_diff(process->params, read->params);
    test_assert_same_curve(read->curve, process->curve);
    g_assert_cmpstr(read->workpiece, ==, process->workpiece);
    g_assert_cmpuint(changes->len, ==, 0);
    g_assert_cmphex(read->result.window[4].detail, ==, 2);
    g_assert_cmpfloat(read->result.window[4].value[PME_Y_MAX], ==, 3);
    g_assert_cmpuint(count(archive, (PmeFilter){.failing_window = 5, .workpiece = "drop"}), ==, 1);
    g_assert_cmpuint(count(archive, (PmeFilter){.failing_window = 4}), ==, 0);
}

static void filters_include_both_ends(void) {
    g_autoptr(PmeArchive) archive = open_archive();
    store(archive, new_process(1, "2026-05-23T23:59:59"));
    store(archive, new_process(2, "2026-05-24T00:00:00"));
    store(archive, new_process(3, "2026-05-24T23:59:59"));
    g_assert_cmpuint(count(archive, (PmeFilter){.from = "2026-05-24", .to = "2026-05-24"}), ==, 2);
    g_assert_cmpuint(count(archive, (PmeFilter){.verdict = PME_VERDICT_OK, .device = "press 7"}), ==, 2);
    g_assert_cmpuint(count(archive, (PmeFilter){.search = "2"}), ==, 1);
    g_assert_cmpuint(count(archive, (PmeFilter){.workpiece = "%"}), ==, 0);
}

static void process_picked_up_again_is_one_row(void) {
    g_autoptr(PmeArchive) archive = open_archive();
    PmeProcess *again = new_process(5, "2026-05-24T13:30:00");
    again->picked_up = TRUE;
    g_assert_cmpint(store(archive, new_process(5, "2026-05-24T13:25:14")), >, 0);
    g_assert_cmpint(store(archive, again), ==, 0);
}

static void gaps_are_counted_across_wrap_reset_and_clock_change(void) {
    static const gint64 NUMBERS[] = {999996, 999998, 999999, 0, 1, 4, 5000, 1, 2};
    g_autoptr(PmeArchive) archive = open_archive();
    for (gsize i = 0; i < G_N_ELEMENTS(NUMBERS); i++)
        store(archive, new_process(NUMBERS[i], i % 2 ? "2026-05-24T13:25:14" : "2001-01-01T00:00:00"));
    g_autoptr(GArray) accounts = pme_archive_accounts(archive, NULL);
    g_assert_cmpint(g_array_index(accounts, PmeAccount, 0).whole, ==, G_N_ELEMENTS(NUMBERS));
    g_assert_cmpint(g_array_index(accounts, PmeAccount, 0).missed, ==, 1 + 2 + 4995);
}

static void gaps_around_handed_over_files_are_counted(void) {
    static const gint64 FILES[] = {3, 5, 14};
    g_autoptr(PmeArchive) archive = open_archive();
    store(archive, new_process(10, "2026-05-24T13:25:14"));
    for (gsize i = 0; i < G_N_ELEMENTS(FILES); i++) {
        PmeProcess *process = new_process(FILES[i], "2026-05-24T13:25:14");
        process->source = g_strdup("a.C85");
        process->handed_over = TRUE;
        store(archive, process);
    }
    g_assert_cmpint(store(archive, new_process(13, "2026-05-24T13:25:14")), >, 0);
    g_assert_cmpint(store(archive, new_process(14, "2026-05-24T13:25:15")), ==, 0);
    store(archive, new_process(16, "2026-05-24T13:25:15"));
    g_autoptr(GArray) accounts = pme_archive_accounts(archive, NULL);
    g_assert_cmpint(g_array_index(accounts, PmeAccount, 0).whole, ==, 6);
    g_assert_cmpint(g_array_index(accounts, PmeAccount, 0).missed, ==, 14 - 6);
}

static void retention_is_off_and_spares_notes(void) {
    g_autoptr(PmeArchive) archive = open_archive();
    gint64 in_a_year = g_get_real_time() / G_USEC_PER_SEC + (gint64)365 * 86400;
    guint deleted = 0;
    store(archive, new_process(1, ""));
    g_assert_true(pme_archive_set_note(archive, store(archive, new_process(2, "")), "keep", NULL));
    g_assert_true(pme_archive_expire(archive, in_a_year, &deleted, NULL));
    g_assert_cmpuint(deleted, ==, 0);
    g_assert_true(pme_archive_set_retention(archive, 30, NULL));
    g_assert_true(pme_archive_expire(archive, in_a_year, &deleted, NULL));
    g_assert_cmpuint(deleted, ==, 1);
    g_assert_cmpuint(count(archive, (PmeFilter){.search = "keep"}), ==, 1);
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(every_float_comes_back_bit_for_bit);
    TEST(damaged_blob_is_never_another_curve);
    TEST(process_comes_back_whole);
    TEST(filters_include_both_ends);
    TEST(process_picked_up_again_is_one_row);
    TEST(gaps_are_counted_across_wrap_reset_and_clock_change);
    TEST(gaps_around_handed_over_files_are_counted);
    TEST(retention_is_off_and_spares_notes);
    return g_test_run();
}
