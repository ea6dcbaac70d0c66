#include "engine/date.h"

#include <locale.h>
#include <string.h>

enum {
    DAY_LENGTH = 10,
    HOUR_LENGTH = 13,
    SECOND_LENGTH = 19
};

static gboolean locale_has_dates(void) {
    const char *name = setlocale(LC_TIME, NULL);
    return !g_str_equal(name, "C") && !g_str_equal(name, "POSIX") && !g_str_has_prefix(name, "C.");
}

static int field(const char *iso, gsize start) {
    return start < strlen(iso) ? (int)g_ascii_strtoll(iso + start, NULL, 10) : 0;
}

char *pme_date_show(const char *iso) {
    gsize length = strlen(iso);
    g_autoptr(GDateTime) time = length >= DAY_LENGTH && locale_has_dates()
                                    ? g_date_time_new_utc(field(iso, 0), field(iso, 5), field(iso, 8), field(iso, 11),
                                                          field(iso, 14), field(iso, 17))
                                    : NULL;
    if (time == NULL)
        return g_strdelimit(g_strconcat(iso, length == HOUR_LENGTH ? ":00" : "", NULL), "T", ' ');
    /* On Windows, GDate follows the regional settings, and GDateTime only the language. */
    g_autoptr(GDate) date =
        g_date_new_dmy((GDateDay)field(iso, 8), (GDateMonth)field(iso, 5), (GDateYear)field(iso, 0));
    char day[64] = "";
    g_date_strftime(day, sizeof day, "%x", date);
    g_autofree char *clock = g_date_time_format(time, length >= SECOND_LENGTH ? " %X" : " %H:%M");
    return g_strconcat(day, length > DAY_LENGTH ? clock : "", NULL);
}

char *pme_date_time_show(GDateTime *time) {
    g_autofree char *iso = g_date_time_format(time, "%Y-%m-%dT%H:%M:%S");
    return pme_date_show(iso);
}
