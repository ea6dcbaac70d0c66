/* Following processes, on a clock that the test moves. */
#include "protocol/device/settings.h"
#include "protocol/device/watcher.h"
#include "tests/protocol/faulty-link.h"
#include "tests/support.h"

#define STEP_US 20000

typedef struct {
    TestLink *link;
    PmeConnection *connection;
    PmeWatcher *watcher;
    PmeRules rules;
    GPtrArray *finished;
    guint grown;
} Rig;

static void on_growing(gpointer rig, PmeCurve *curve) {
    ((Rig *)rig)->grown++;
}

static void on_finished(gpointer rig, PmeProcess *process) {
    g_ptr_array_add(((Rig *)rig)->finished, pme_process_ref(process));
}

static void on_set_changed(gpointer rig) {
}

static void reconnect(Rig *rig) {
    g_clear_pointer(&rig->connection, pme_connection_free);
    rig->connection = test_link_connect(rig->link);
    pme_watcher_connected(rig->watcher, &rig->connection->identity);
}

static void set_up(Rig *rig, const char *address) {
    *rig = (Rig){.link = test_link_new(address),
                 .finished = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref)};
    rig->watcher = pme_watcher_new(&(PmeWatcherCalls){on_growing, on_finished, on_set_changed, rig});
    reconnect(rig);
    g_autoptr(PmeParams) settings = pme_settings_read(rig->connection, NULL);
    pme_rules_read(&rig->rules, settings);
}

static void tear_down(Rig *rig) {
    pme_watcher_free(rig->watcher);
    pme_connection_free(rig->connection);
    g_object_unref(rig->link);
    g_ptr_array_unref(rig->finished);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rig, tear_down)

static void pass(TestLink *link, guint steps) {
    for (guint i = 0; i < steps; i++)
        pme_virtual_advance(link->device, g_get_monotonic_time() + (link->ahead += STEP_US));
}

static void watch(Rig *rig, guint steps) {
    for (guint i = 0; i < steps; i++) {
        pass(rig->link, 1);
        if (rig->connection->lost != NULL)
            reconnect(rig);
        pme_watcher_poll(rig->watcher, rig->connection, &rig->rules, g_get_monotonic_time() + rig->link->ahead);
    }
}

/* The device judged its own copy of the curve, so equal extremes show that ours is that curve. */
static void assert_whole(const Rig *rig, const PmeProcess *process) {
    g_assert_cmpint(process->flaw, ==, PME_FLAW_NONE);
    PmeResult ours = test_judge(&rig->rules, pme_curve_ref(process->curve));
    g_assert_cmpint(ours.verdict, ==, process->result.verdict);
    for (guint slot = 0; slot < 3; slot++) {
        g_assert_cmphex(ours.window[slot].detail, ==, process->result.window[slot].detail);
        g_assert_true(ours.window[slot].first < 0 ||
                      ours.window[slot].value[PME_Y_MEAN] == process->result.window[slot].value[PME_Y_MEAN]);
    }
}

static void refuse_other_writes(TestLink *link, const PmeRequest *request) {
    g_assert_true(request->data == NULL || request->index == 0x2030);
}

static void each_kind_of_part_is_seen_growing_and_judged(void) {
    for (guint model = 0; model < 2; model++) {
        g_auto(Rig) rig;
        set_up(&rig, model == 0 ? "virtual://mp85a?rate=0" : "virtual://mp85a-s?rate=0");
        rig.link->before = refuse_other_writes;
        for (PmePart part = 0; part < PME_PART_KINDS; part++) {
            pme_virtual_press(rig.link->device, part);
            watch(&rig, 200);
            g_assert_cmpuint(rig.finished->len, ==, part + 1);
            assert_whole(&rig, rig.finished->pdata[part]);
            g_assert_cmpint(((PmeProcess *)rig.finished->pdata[part])->result.verdict, ==,
                            part == PME_PART_GOOD ? PME_VERDICT_OK : PME_VERDICT_NOK);
        }
        g_assert_cmpuint(rig.grown, >, 50);
    }
}

static void link_cut_anywhere_in_a_stroke_loses_nothing(void) {
    for (guint cut = 1; cut < 60; cut += 7) {
        g_auto(Rig) rig;
        set_up(&rig, "virtual://mp85a?rate=0");
        rig.link->cut_at = cut;
        pme_virtual_press(rig.link->device, PME_PART_GOOD);
        watch(&rig, 200);
        g_assert_cmpuint(rig.link->writes, >, cut);
        g_assert_cmpuint(rig.finished->len, ==, 1);
        assert_whole(&rig, rig.finished->pdata[0]);
    }
}

static void overtake(TestLink *link, const PmeRequest *request) {
    if (request->index != 0x2030 || request->sub != 3 || link->writes < 4)
        return;
    link->before = NULL;
    pme_virtual_press(link->device, PME_PART_MISSING);
    pass(link, 60);
}

static void new_stroke_during_the_upload_is_never_mixed_in(void) {
    g_auto(Rig) rig;
    set_up(&rig, "virtual://mp85a?rate=0");
    watch(&rig, 1);
    pme_virtual_press(rig.link->device, PME_PART_GOOD);
    pass(rig.link, 200);
    rig.link->before = overtake;
    watch(&rig, 200);
    g_assert_cmpuint(rig.finished->len, ==, 2);
    const PmeProcess *first = rig.finished->pdata[0];
    g_assert_cmpint(first->flaw, ==, PME_FLAW_OVERTAKEN);
    g_assert_cmpint(first->result.verdict, ==, PME_VERDICT_OK);
    assert_whole(&rig, rig.finished->pdata[1]);
}

static void unseen_stroke_does_not_shift_later_numbers(void) {
    g_auto(Rig) rig;
    set_up(&rig, "virtual://mp85a?rate=0");
    rig.link->cut_at = rig.link->writes + 1;
    for (guint stroke = 1; stroke <= 4; stroke++) {
        pme_virtual_press(rig.link->device, PME_PART_GOOD);
        pass(rig.link, 40);
        watch(&rig, stroke == 2 ? 0 : 1);
        pass(rig.link, 200);
        watch(&rig, stroke % 2 == 0 ? 1 : 0);
    }
    g_assert_cmpuint(rig.finished->len, ==, 3);
    for (guint i = 0; i < rig.finished->len; i++)
        g_assert_cmpint(((PmeProcess *)rig.finished->pdata[i])->number, ==, i + 2);
}

static void counter_may_wrap_and_be_reset(void) {
    g_auto(Rig) rig;
    set_up(&rig, "virtual://mp85a?rate=0");
    pme_virtual_set_counter(rig.link->device, 999998);
    for (guint i = 0; i < 4; i++) {
        if (i == 3)
            pme_virtual_set_counter(rig.link->device, 0);
        watch(&rig, 5);
        pme_virtual_press(rig.link->device, PME_PART_GOOD);
        watch(&rig, 200);
        g_assert_cmpuint(rig.finished->len, ==, i + 1);
        assert_whole(&rig, rig.finished->pdata[i]);
    }
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(each_kind_of_part_is_seen_growing_and_judged);
    TEST(link_cut_anywhere_in_a_stroke_loses_nothing);
    TEST(new_stroke_during_the_upload_is_never_mixed_in);
    TEST(unseen_stroke_does_not_shift_later_numbers);
    TEST(counter_may_wrap_and_be_reset);
    return g_test_run();
}
