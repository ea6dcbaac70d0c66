#include "storage/archive/store.h"
#include "tests/support.h"
#include "ui/review/curve-worker.h"

#define CURVES 1500

typedef struct {
    gboolean loaded;
    guint drawn;
    PmeWhatIfCounts counts;
} Heard;

static void hear(gpointer data, const PmeCurveNews *news) {
    Heard *heard = data;
    g_assert_cmpint(news->kind, !=, PME_CURVES_FAILED);
    heard->loaded = heard->loaded || (news->kind == PME_CURVES_LOADED && news->complete);
    if (news->kind == PME_CURVES_DRAWN && news->complete)
        heard->drawn = news->count;
    if (news->kind == PME_CURVES_JUDGED && news->complete)
        heard->counts = news->counts;
}

static void curves_beyond_the_budget_count_too(void) {
    g_autoptr(PmeArchive) archive = pme_archive_open(test_path("archive.db"), PME_ARCHIVE_CREATE, NULL);
    g_autoptr(GPtrArray) processes = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref);
    g_autoptr(GPtrArray) stored = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    PmeRules rules = test_rules("MP85A");
    guint passing = 0;
    rules.window[0] = test_progress_window(10, 20, -3, 3);
    for (guint i = 0; i < CURVES; i++) {
        PmeProcess *process = pme_process_new();
        pme_process_take_curve(process, test_random_curve(random, 1000));
        passing += test_judge(&rules, pme_curve_ref(process->curve)).verdict == PME_VERDICT_OK;
        g_ptr_array_add(processes, process);
    }
    g_assert_true(pme_archive_store(archive, processes, stored, NULL, NULL));
    for (guint roomy = 0; roomy < 2; roomy++) {
        Heard heard = {0};
        PmeCurveWorker *worker =
            pme_curve_worker_start(archive, &(PmeFilter){0}, rules.unit, roomy ? PME_CURVE_BUDGET : 1, hear, &heard);
        while (!heard.loaded)
            g_main_context_iteration(NULL, TRUE);
        pme_curve_worker_draw(worker, 200, 100, &(PmeBox){{0, -9}, {99, 9}}, &PME_LIGHT, FALSE);
        pme_curve_worker_judge(worker, &rules);
        while (heard.drawn == 0 || heard.counts.total == 0)
            g_main_context_iteration(NULL, TRUE);
        g_assert_cmpuint(heard.drawn, ==, CURVES);
        g_assert_cmpuint(heard.counts.total, ==, CURVES);
        g_assert_cmpuint(heard.counts.ok, ==, passing);
        pme_curve_worker_stop(worker);
    }
    /* The threads let go of the archive when they have ended. */
    while (g_atomic_int_get(&G_OBJECT(archive)->ref_count) > 1)
        g_main_context_iteration(NULL, FALSE);
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(curves_beyond_the_budget_count_too);
    return g_test_run();
}
