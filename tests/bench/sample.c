#include "tests/bench/sample.h"

#include <math.h>

static double force_at(double x) {
    return 1 + 0.3 * x + 0.4 * sin(x);
}

static float three_decimals(double value) {
    return (float)(round(value * 1000) / 1000);
}

PmeCurve *sample_curve(GRand *random, guint points) {
    PmeCurve *curve = pme_curve_new();
    double gain = g_rand_double_range(random, 0.93, 1.07);
    double fault = g_rand_int_range(random, 0, 20) == 0 ? g_rand_double_range(random, 1, 19) : INFINITY;
    for (guint i = 0; i < points; i++) {
        double x = 20.0 * i / points + g_rand_double_range(random, -0.004, 0.004);
        pme_curve_append(
            curve, three_decimals(x),
            three_decimals(gain * force_at(x) * (x > fault ? 0.6 : 1) + g_rand_double_range(random, -0.02, 0.02)),
            three_decimals(i * 0.002));
    }
    curve->has_time = TRUE;
    pme_curve_name_axis(curve, PME_X, "Travel", "mm");
    pme_curve_name_axis(curve, PME_Y, "Force", "kN");
    return curve;
}

PmeRules sample_rules(void) {
    g_autoptr(PmeParams) params = pme_params_new(pme_dictionary_get("MP85A", NULL));
    PmeRules rules;
    pme_rules_read(&rules, params);
    for (guint slot = 0; slot < PME_WINDOWS; slot++) {
        double x = 2 + 2 * slot;
        rules.window[slot] = pme_window_rectangle(x - 0.75, x + 0.75, three_decimals(force_at(x) * 0.9 - 0.6),
                                                  three_decimals(force_at(x) * 1.1 + 0.6));
        rules.window[slot].side[PME_LEFT] = PME_SIDE_ENTRY;
        rules.window[slot].side[PME_RIGHT] = PME_SIDE_EXIT;
    }
    return rules;
}

double sample_now(void) {
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

void sample_report(const char *name, double ours, double beside) {
    char first[G_ASCII_DTOSTR_BUF_SIZE];
    char second[G_ASCII_DTOSTR_BUF_SIZE];
    g_print("%s %s %s\n", name, g_ascii_dtostr(first, sizeof first, ours),
            g_ascii_dtostr(second, sizeof second, beside));
}
