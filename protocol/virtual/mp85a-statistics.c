/* The virtual device's own statistics. Assumed: extreme 0 is a window's y min, and 1 its y max. */
#include "protocol/virtual/device-private.h"

#include <math.h>

static void count_window(PmeVirtualWindowTally *tally, const PmeWindowResult *result) {
    *(pme_window_result_ok(result) ? &tally->ok : &tally->nok) += 1;
    if (result->status == PME_STATUS_NOT_INSIDE)
        return;
    for (guint extreme = 0; extreme < 2; extreme++) {
        double value = result->value[extreme == 0 ? PME_Y_MIN : PME_Y_MAX];
        guint class = result->classes[extreme == 0 ? PME_BOTTOM : PME_TOP];
        tally->sum[extreme] += value;
        tally->squares[extreme] += value * value;
        if (tally->count == 0 || (extreme == 0 ? value < tally->extreme[0] : value > tally->extreme[1]))
            tally->extreme[extreme] = value;
        if (class > 0)
            tally->classes[extreme][class - 1]++;
    }
    tally->count++;
}

void pme_virtual_count(PmeVirtual *device) {
    const PmeResult *result = &device->recorder.result;
    guint set = pme_params_word(device->readings, "set.active");
    PmeVirtualTally *tally = &device->tally[set > 0 ? set - 1 : PME_FLASH_SETS];
    if (pme_params_word(device->ram, "statistics.off"))
        return;
    tally->total++;
    tally->ok += result->verdict == PME_VERDICT_OK;
    for (guint slot = 0; slot < PME_WINDOWS; slot++)
        if (result->window[slot].judged)
            count_window(&tally->window[slot], &result->window[slot]);
}

double pme_virtual_statistic(const PmeVirtual *device) {
    static const PmeVirtualWindowTally NONE = {0};
    const PmeVirtualTally *tally = &device->tally[pme_params_word(device->readings, "statistics.set") - 1];
    guint number = pme_params_word(device->readings, "statistics.window");
    guint extreme = pme_params_word(device->readings, "statistics.extreme");
    guint class = pme_params_word(device->readings, "statistics.class");
    const PmeVirtualWindowTally *window =
        number >= pme_slot_device_number(0) ? &tally->window[number - pme_slot_device_number(0)] : &NONE;
    double mean = window->count > 0 ? window->sum[extreme] / window->count : 0;
    double spread = window->count > 1
                        ? sqrt(MAX(0, window->squares[extreme] - mean * window->sum[extreme]) / (window->count - 1))
                        : 0;
    const double figures[] = {tally->total,
                              tally->ok,
                              window->ok,
                              class <= 5 ? window->classes[extreme][class - 1] : 0,
                              mean,
                              spread,
                              window->extreme[extreme],
                              window->nok};
    return figures[pme_params_word(device->readings, "statistics.item")];
}
