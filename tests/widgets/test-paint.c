#include "engine/blocks.h"
#include "tests/support.h"
#include "widgets/grip.h"
#include "widgets/paint/crowd.h"

static guint32 pixel(cairo_surface_t *picture, int x, int y) {
    guint32 value = 0;
    memcpy(&value,
           cairo_image_surface_get_data(picture) + (gsize)y * cairo_image_surface_get_stride(picture) + (gsize)x * 4,
           sizeof value);
    return value;
}

static void single_stray_curve_stays_visible(void) {
    g_autoptr(PmeCurve) usual = CURVE(0, 19.5F, 100, 19.5F);
    g_autoptr(PmeCurve) stray = CURVE(100, 79.5F, 0, 79.5F);
    g_autoptr(PmeOverlay) overlay = pme_overlay_new(100, 100, &(PmeBox){{0, 0}, {100, 100}});
    const guint count = 70000;
    g_autofree PmeWhatIfItem *items = g_new(PmeWhatIfItem, count);
    for (guint i = 0; i < count; i++)
        items[i] = (PmeWhatIfItem){.curve = i == 777 ? stray : usual, .stored = PME_VERDICT_OK};
    pme_overlay_add(overlay, items, count);
    for (gboolean density = FALSE; density <= TRUE; density++) {
        cairo_surface_t *picture = pme_overlay_picture(overlay, &PME_LIGHT, density);
        g_assert_cmpuint(pixel(picture, 50, 20) >> 24, >, 50);
        g_assert_cmpuint(pixel(picture, 50, 80) >> 24, >=, pixel(picture, 50, 20) >> 24);
        g_assert_cmpuint(pixel(picture, 50, 50), ==, 0);
        cairo_surface_destroy(picture);
    }
}

typedef struct {
    float last_height;
    guint readings;
} Levels;

/* Four batches of level curves: the very first at 0, the very last as given, and the rest at 10. */
static gboolean feed_levels(gpointer source, PmeCurveStream *stream, PmeCurveBatch visit, gpointer data,
                            GError **error) {
    Levels *levels = source;
    levels->readings++;
    for (guint number = 0; number < 600;) {
        g_autoptr(PmeWhatIf) batch = pme_what_if_new();
        for (guint end = number + 150; number < end; number++) {
            float height = number == 0 ? 0 : number == 599 ? levels->last_height : 10;
            g_autoptr(PmeCurve) curve = CURVE(0, height, 100, height);
            pme_curve_add_blocks(curve);
            pme_what_if_add(batch, curve, number, PME_VERDICT_OK);
        }
        visit(batch, stream, data);
    }
    return TRUE;
}

static void crowd_shows_its_first_and_last_curve(void) {
    for (guint strays = 0; strays < 2; strays++) {
        Levels levels = {strays ? 40 : 4};
        g_autoptr(PmeCrowd) crowd = pme_crowd_gather(feed_levels, &levels, NULL, 100, 100, FALSE, NULL);
        const PmeFrame frame = {0, 0, 100, 100, crowd->view};
        g_assert_cmpuint(levels.readings, ==, 1 + strays);
        g_assert_cmpfloat(crowd->view.max[PME_Y], >, levels.last_height);
        for (int row = 0; row < 100; row++)
            g_assert_cmpint(pixel(crowd->scene.picture, 50, row) != 0, ==,
                            row == (int)pme_frame_y(&frame, 0) || row == (int)pme_frame_y(&frame, 10) ||
                                row == (int)pme_frame_y(&frame, levels.last_height));
    }
}

static void ticks_are_round_and_views_never_empty(void) {
    PmeBox point = {{3, 0}, {3, 0}};
    PmeBox view = pme_view_around(&point);
    PmeFrame frame = {0, 0, 800, 400, {{0, 0}, {17, 0.003}}};
    g_assert_true(pme_box_span(&view, PME_X) > 0 && pme_box_span(&view, PME_Y) > 0);
    g_assert_cmpfloat(pme_frame_step(&frame, PME_X, 13), ==, 2);
    g_assert_cmpfloat_with_epsilon(pme_frame_step(&frame, PME_Y, 13), 0.0002, 1e-12);
}

static void grips_move_and_resize_a_window(void) {
    PmeRules rules = test_rules("MP85A");
    PmeScene scene = PME_SCENE_INIT;
    const PmeFrame frame = {0, 0, 1000, 1000, {{0, 0}, {10, 10}}};
    rules.window[2] = test_progress_window(2, 4, 2, 4);
    scene.rules = &rules;
    g_assert_cmpint(pme_grip_find(&scene, &frame, TRUE, 900, 100).kind, ==, PME_GRIP_NONE);
    PmeGrip body = pme_grip_find(&scene, &frame, TRUE, 300, 700);
    pme_grip_move(&body, &frame, 100, -200, &rules);
    PmeGrip side = pme_grip_find(&scene, &frame, TRUE, 500, 500);
    pme_grip_move(&side, &frame, 50, 77, &rules);
    PmeBox box = pme_window_box(&rules.window[2]);
    g_assert_true(pme_box_equal(&box, &(PmeBox){{3, 4}, {5.5, 6}}));
    pme_grip_cycle_side(&side, &rules);
    g_assert_cmpuint(rules.window[2].side[PME_RIGHT], ==, PME_SIDE_ENTRY | PME_SIDE_EXIT);
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(single_stray_curve_stays_visible);
    TEST(crowd_shows_its_first_and_last_curve);
    TEST(ticks_are_round_and_views_never_empty);
    TEST(grips_move_and_resize_a_window);
    return g_test_run();
}
