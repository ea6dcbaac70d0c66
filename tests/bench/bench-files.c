/* Writes the sample curves as C85 files, and their windows as set.xml. Usage: bench-files FOLDER COUNT */
#include "engine/judge.h"
#include "storage/formats/c85.h"
#include "storage/formats/params-xml.h"
#include "tests/bench/sample.h"

int main(int argc, char **argv) {
    g_assert_cmpint(argc, ==, 3);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GDateTime) start = g_date_time_new_utc(2026, 5, 1, 0, 0, 0);
    g_autofree char *set = g_build_filename(argv[1], "set.xml", NULL);
    PmeRules rules = sample_rules();
    g_autoptr(PmeParams) params = pme_params_new(rules.dictionary);
    pme_rules_write(&rules, params);
    g_assert_true(pme_params_save(params, set, NULL));
    for (int number = 1; number <= g_ascii_strtoll(argv[2], NULL, 10); number++) {
        g_autoptr(PmeProcess) process = pme_process_new();
        g_autoptr(GDateTime) time = g_date_time_add_seconds(start, number * 5.0);
        pme_process_take_curve(process, sample_curve(random, SAMPLE_POINTS));
        pme_process_set_started(process, time);
        pme_judge(&rules, process->curve, &process->result);
        process->number = number;
        process->device.name = g_intern_string("Press");
        g_autofree char *name =
            g_strdup_printf("%08d.%s", number, process->result.verdict == PME_VERDICT_OK ? "C85" : "D85");
        g_autofree char *path = g_build_filename(argv[1], "card", name, NULL);
        g_autoptr(GString) text = pme_c85_format(process, name, FALSE);
        g_assert_true(
            g_file_set_contents_full(path, text->str, (gssize)text->len, G_FILE_SET_CONTENTS_NONE, 0644, NULL));
    }
    return 0;
}
