/* Judging and drawing curves that are in memory. Usage: bench-memory COUNT */
#include "engine/assess.h"
#include "engine/blocks.h"
#include "engine/judge.h"
#include "tests/bench/sample.h"
#include "widgets/paint/overlay.h"
#include "widgets/paint/painter.h"

#include <math.h>

#define WIDTH 1200
#define HEIGHT 700
#define REPEATS 5
#define FRAMES 200

static const PmeBox VIEW = {{-1, 0}, {21, 9}};

static PmeWhatIfItem *item_at(PmeWhatIf *set, guint index) {
    return &g_array_index(pme_what_if_items(set), PmeWhatIfItem, index);
}

/* The same points without their boxes, which leaves the engine only its plain way. */
static guint judge_plainly(PmeWhatIf *set, const PmeRules *rules, int only_slot) {
    guint passed = 0;
    for (guint i = 0; i < pme_what_if_items(set)->len; i++) {
        PmeCurve plain = *item_at(set, i)->curve;
        PmeResult result;
        plain.boxes = NULL;
        if (only_slot >= 0) {
            pme_window_result_init(&result.window[0]);
            pme_assess(&rules->window[only_slot], &plain, 0, plain.length, &result.window[0]);
        } else {
            pme_judge(rules, &plain, &result);
        }
        passed += only_slot >= 0 ? pme_window_result_ok(&result.window[0]) : result.verdict == PME_VERDICT_OK;
    }
    return passed;
}

static void time_judging(PmeWhatIf *set, const char *name, int only_slot) {
    PmeRules rules = sample_rules();
    double ours = INFINITY;
    double plain = INFINITY;
    pme_what_if_judge(set, &rules);
    for (guint repeat = 0; repeat < REPEATS; repeat++) {
        for (int slot = 0; slot < PME_WINDOWS; slot++)
            if (only_slot < 0 || slot == only_slot)
                pme_window_move(&rules.window[slot], (PmePoint){0.01F, 0.05F});
        double start = sample_now();
        PmeWhatIfCounts counts = pme_what_if_judge(set, &rules);
        double middle = sample_now();
        guint passed = judge_plainly(set, &rules, only_slot);
        ours = MIN(ours, middle - start);
        plain = MIN(plain, sample_now() - middle);
        g_assert_cmpuint(counts.ok, ==, only_slot >= 0 ? judge_plainly(set, &rules, -1) : passed);
        g_assert_true(counts.ok > 0 && counts.nok > 0);
    }
    sample_report(name, ours, plain);
}

static void stroke(cairo_t *cr, const PmeCurve *curve) {
    const PmeFrame frame = {0, 0, WIDTH, HEIGHT, VIEW};
    for (guint i = 0; i < curve->length; i++)
        cairo_line_to(cr, pme_frame_x(&frame, curve->x[i]), pme_frame_y(&frame, curve->y[i]));
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

static double share_covered(cairo_surface_t *stroked, cairo_surface_t *picture) {
    const guint32 *expected = (const void *)cairo_image_surface_get_data(stroked);
    const guint32 *drawn = (const void *)cairo_image_surface_get_data(picture);
    guint inked = 0;
    guint covered = 0;
    cairo_surface_flush(stroked);
    for (guint i = 0; i < WIDTH * HEIGHT; i++) {
        inked += expected[i] >> 24 > 200;
        covered += expected[i] >> 24 > 200 && drawn[i] != 0;
    }
    return (double)covered / inked;
}

static void time_overlay(PmeWhatIf *set) {
    guint count = pme_what_if_items(set)->len;
    cairo_surface_t *stroked = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(stroked);
    double start = sample_now();
    for (guint i = 0; i < count; i++)
        stroke(cr, item_at(set, i)->curve);
    double plain = sample_now() - start;
    double ours = INFINITY;
    for (guint repeat = 0; repeat < REPEATS; repeat++) {
        start = sample_now();
        g_autoptr(PmeOverlay) overlay = pme_overlay_new(WIDTH, HEIGHT, &VIEW);
        pme_overlay_add(overlay, item_at(set, 0), count);
        cairo_surface_t *picture = pme_overlay_picture(overlay, &PME_LIGHT, FALSE);
        ours = MIN(ours, sample_now() - start);
        g_assert_cmpfloat(share_covered(stroked, picture), >, 0.97);
        cairo_surface_destroy(picture);
    }
    sample_report("overlay", ours, plain);
    cairo_destroy(cr);
    cairo_surface_destroy(stroked);
}

static void time_drag(GRand *random) {
    g_autoptr(PmeCurve) curve = sample_curve(random, PME_DEVICE_POINTS);
    cairo_surface_t *screen = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(screen);
    PmeRules rules = sample_rules();
    PmeResult result;
    PmePainter painter = {0};
    PmeScene scene = {.rules = &rules, .curve = curve, .result = &result, .selected = 4, .selected_point = -1};
    double ours = 0;
    double plain = 0;
    guint failed = 0;
    for (guint frame = 0; frame <= FRAMES; frame++) {
        double start = sample_now();
        pme_window_move(&rules.window[4], (PmePoint){0.002F, 0.01F});
        pme_judge(&rules, curve, &result);
        pme_painter_paint(&painter, cr, WIDTH, HEIGHT, 1, &VIEW, &PME_LIGHT, &scene);
        double middle = sample_now();
        stroke(cr, curve);
        ours += frame > 0 ? middle - start : 0;
        plain += frame > 0 ? sample_now() - middle : 0;
        failed += !pme_window_result_ok(&result.window[4]);
    }
    g_assert_true(failed > 0 && failed < FRAMES);
    sample_report("drag", ours / FRAMES, plain / FRAMES);
    pme_painter_clear(&painter);
    cairo_destroy(cr);
    cairo_surface_destroy(screen);
}

int main(int argc, char **argv) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(PmeWhatIf) set = pme_what_if_new();
    g_assert_cmpint(argc, ==, 2);
    time_drag(random);
    for (gint64 id = g_ascii_strtoll(argv[1], NULL, 10); id > 0; id--) {
        g_autoptr(PmeCurve) made = sample_curve(random, SAMPLE_POINTS);
        g_autoptr(PmeCurve) curve = pme_curve_copy(made);
        /* As what-if loads them. */
        g_clear_pointer(&curve->t, g_free);
        pme_curve_add_blocks(curve);
        pme_what_if_add(set, curve, id, id % 20 == 0 ? PME_VERDICT_NOK : PME_VERDICT_OK);
    }
    time_judging(set, "one-window", 4);
    time_judging(set, "nine-windows", -1);
    time_overlay(set);
    return 0;
}
