#include "storage/formats/curve-file.h"
#include "storage/formats/params-xml.h"
#include "storage/formats/result-table.h"
#include "storage/formats/text.h"
#include "storage/inbox.h"
#include "tests/support.h"

static PmeProcess *parse(const char *text, const char *encoding, GError **error) {
    gsize size = 0;
    char *encoded = g_convert(text, -1, encoding, "UTF-8", NULL, &size, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_take(encoded, size);
    return pme_curve_file_parse(bytes, "a.csv", NULL, NULL, error);
}

static void tables_as_people_save_them_read_like_a_clean_one(void) {
    static const char *const TABLES[] = {
        "Travel [µm],Force [kN]\n0,1.5\n0.25,-2\n1,1200.5\n",
        "Travel (µm);Force (kN);;\r\n0;1,5;;\r\n0,25;-2;;\r\n1;1200,5;;\r\n;;;\r\n",
        "\"TRAVEL [µm]\",\"FORCE [kN]\"\r\"0\",\"1,5\"\r\"0,25\",\"-2\"\r\"1\",\"1200,5\"",
        "Time\tForce\tTravel\ns\tkN\tµm\n0\t1.5\t0\n1\t-2\t0.25\n2\t1200.5\t1\n",
        "Travel [µm];Force [kN];Time\n-;-;s\n0;1,5;0\n0,25;-2;1\n1;1200,5;2\nMax;1200,5;2\n",
        "Controller;7\nWindow;1;2;3\n4;5\n\nWeg [µm];Kraft [kN]\n0;1,5\n0,25;-2\n1;1.200,5\n\nResult;OK\n",
    };
    static const char *const ENCODINGS[] = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "WINDOWS-1252"};
    g_autoptr(PmeCurve) expected = CURVE(0, 1.5F, 0.25F, -2, 1, 1200.5F);
    for (gsize i = 0; i < G_N_ELEMENTS(TABLES) * G_N_ELEMENTS(ENCODINGS); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(PmeProcess) process =
            parse(TABLES[i / G_N_ELEMENTS(ENCODINGS)], ENCODINGS[i % G_N_ELEMENTS(ENCODINGS)], &error);
        g_assert_no_error(error);
        test_assert_same_curve(process->curve, expected);
        g_assert_cmpstr(process->curve->unit[PME_X], ==, "µm");
        g_assert_cmpstr(process->curve->unit[PME_Y], ==, "kN");
    }
}

/* Quotes send a table the careful way. */
static void plain_numbers_read_as_quoted_ones_do(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    for (int round = 0; round < 200; round++) {
        g_autoptr(GString) plain = g_string_new("x;y\n");
        g_autoptr(GString) quoted = g_string_new("x;y\n");
        for (int cell = 0; cell < 2 * (2 + round % 9); cell++) {
            g_autofree char *number = g_strdup_printf(
                "%s%d%c%0*d", g_rand_boolean(random) ? "-" : "", g_rand_int_range(random, 0, 1 << (1 + round % 30)),
                round % 2 ? '.' : ',', g_rand_int_range(random, 3, 9), g_rand_int_range(random, 0, 1000));
            g_string_append_printf(plain, "%s%c", number, ";\n"[cell % 2]);
            g_string_append_printf(quoted, "\"%s\"%c", number, ";\n"[cell % 2]);
        }
        g_autoptr(PmeProcess) fast = parse(plain->str, "UTF-8", NULL);
        g_autoptr(PmeProcess) careful = parse(quoted->str, "UTF-8", NULL);
        test_assert_same_curve(fast->curve, careful->curve);
    }
}

static void assert_refused(const char *text, const char *cause) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PmeProcess) process = parse(text, "UTF-8", &error);
    g_assert_null(process);
    test_assert_mentions(error->message, cause);
}

static void bad_tables_are_refused_with_their_line(void) {
    assert_refused("x,y\n0,1\n1,2\n2,oops\n3,4\n4,5\n", "ine 4");
    assert_refused("x,y\n0,1\n1,2\n2,1e99\n3,4\n", "ine 4");
    assert_refused("", "empty");
}

static void damaged_first_and_last_rows_are_not_dropped(void) {
    assert_refused("Time,Force,Travel\nabout 1,5,0\n1,6,1\n2,7,2\n3,8,3\n", "ine 2");
    assert_refused("x,y\nNaN,5\n1,6\n2,7\n3,8\n", "ine 2");
    assert_refused("x,y\n0,5\n1,6\n2,7\n,8\n", "ine 5");
    assert_refused("x,y\n0,5\n1,6\n#N/A,7\n3,8\n4,9\n", "ine 4");
}

static void unreadable_column_is_not_replaced_by_another(void) {
    assert_refused("Travel,Force,Temperature\n0,5 kN,20\n1,6 kN,21\n2,7 kN,22\n", "5 kN");
    assert_refused("x,y,Time [s]\n0,5,0 s\n1,6,1 s\n2,7,2 s\n", "0 s");
}

static void grouped_digits_in_a_result_code_are_refused(void) {
    g_autoptr(GPtrArray) lines = g_ptr_array_new();
    g_ptr_array_add(lines, (char *)"verdict;end_reason;w1.detail");
    g_ptr_array_add(lines, (char *)"NOK;1;32.768");
    g_autoptr(GPtrArray) processes = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref);
    g_autoptr(GError) error = NULL;
    g_assert_false(pme_result_table_read(lines, processes, &error));
    test_assert_mentions(error->message, "32.768");
}

static void curve_file_may_end_at_its_data_mark(void) {
    g_autoptr(PmeProcess) process = parse("[TYPE]\nC85\n[HEADER]\ns [mm];F [kN]\n[DATA]", "UTF-8", NULL);
    g_assert_cmpuint(process->curve->length, ==, 0);
}

static void mixed_encodings_are_refused(void) {
    static const char TEXT[] = "Weg [µm];Kraft [N] ±1\n0;1\n1;2\n\xE4\n";
    g_autoptr(GBytes) bytes = g_bytes_new_static(TEXT, strlen(TEXT));
    g_autoptr(GError) error = NULL;
    g_assert_null(pme_text_decode(bytes, &error));
    test_assert_mentions(error->message, "line 4");
}

static void overlong_line_is_refused(void) {
    g_autofree char *line = g_strnfill(PME_MAX_LINE_LENGTH + 1, '1');
    g_autoptr(GError) error = NULL;
    g_assert_null(parse(line, "UTF-8", &error));
    g_assert_error(error, PME_ERROR, PME_ERROR_LIMIT);
}

static void curves_convert_or_are_refused(void) {
    g_autoptr(PmeProcess) process = parse("s [mm],F [N]\n0,1500\n1,2700\n", "UTF-8", NULL);
    g_autoptr(PmeCurve) converted = pme_curve_convert(process->curve, (const char *[]){"mm", "kN"}, NULL);
    g_autoptr(PmeCurve) expected = CURVE(0, 1.5F, 1, 2.7F);
    test_assert_same_curve(converted, expected);
    g_assert_null(pme_curve_convert(process->curve, (const char *[]){"mm", "Nm"}, NULL));
}

static void parameter_file_keeps_unknown_objects_and_markup(void) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PmeParams) read = pme_params_from_xml(
        "<pme-parameters version='1' model='MP85A-S'><object index='2943' sub='13'>265</object><object index='2943' "
        "sub='2'>&lt;b&gt; &amp;</object><object index='7777' sub='3'>42</object></pme-parameters>",
        &error);
    g_assert_no_error(error);
    g_autofree char *xml = pme_params_to_xml(read);
    g_autoptr(PmeParams) again = pme_params_from_xml(xml, NULL);
    g_assert_cmpstr(pme_params_text(again, "window1.name"), ==, "<b> &");
    g_assert_cmpuint(pme_params_word(again, "window1.mode"), ==, 265);
    g_assert_cmpstr(g_array_index(pme_params_unknown(again), PmeUnknown, 0).text, ==, "42");
}

static void damaged_parameter_files_are_refused(void) {
    static const char *const FILES[] = {
        "<pme-parameters version='1' model='MP85A'><object index='2943' sub='13'>265</object>",
        "<pme-parameters version='2' model='MP85A'/>",
        "<pme-parameters version='1' model='MP99'/>",
        "<pme-parameters version='1' model='MP85A'><object index='2943' sub='13'>many</object></pme-parameters>",
        "<pme-parameters version='1' model='MP85A'><object index='2943' sub='13'>70000</object></pme-parameters>",
        "<other/>",
        "",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(FILES); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(pme_params_from_xml(FILES[i], &error));
        g_assert_nonnull(error);
    }
}

static guint count_files(const char *folder) {
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    guint count = entries == NULL;
    for (const char *name; entries != NULL && (name = g_dir_read_name(entries)) != NULL;) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        count += count_files(path);
    }
    return count;
}

static void names_from_a_device_never_leave_the_folder(void) {
    static const char *const NAMES[] = {"../../a.C85", "/a.C85", "..\\..\\b.C85", "..", "C:c.C85", "NUL"};
    for (gsize i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        g_autoptr(GBytes) data = g_bytes_new(&i, sizeof i);
        g_autoptr(GError) error = NULL;
        g_autoptr(PmeDeviceFile) file = pme_device_file_new(
            &(PmeDeviceFile){pme_identity_blank(), (char *)NAMES[i], (char *)NAMES[i], data, FALSE, TRUE});
        pme_inbox_write(test_path("a/b/c/inbox"), file, &error);
        g_assert_no_error(error);
    }
    g_assert_cmpuint(count_files(test_path("a/b/c/inbox")), ==, G_N_ELEMENTS(NAMES));
    g_assert_cmpuint(count_files(test_path("a")), ==, G_N_ELEMENTS(NAMES));
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(tables_as_people_save_them_read_like_a_clean_one);
    TEST(plain_numbers_read_as_quoted_ones_do);
    TEST(bad_tables_are_refused_with_their_line);
    TEST(damaged_first_and_last_rows_are_not_dropped);
    TEST(unreadable_column_is_not_replaced_by_another);
    TEST(grouped_digits_in_a_result_code_are_refused);
    TEST(curve_file_may_end_at_its_data_mark);
    TEST(mixed_encodings_are_refused);
    TEST(overlong_line_is_refused);
    TEST(curves_convert_or_are_refused);
    TEST(parameter_file_keeps_unknown_objects_and_markup);
    TEST(damaged_parameter_files_are_refused);
    TEST(names_from_a_device_never_leave_the_folder);
    return g_test_run();
}
