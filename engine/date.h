/* Dates and times for people, in the locale's form. The C locale has no people, and gets ISO 8601. */
#pragma once

#include <glib.h>

/* Shows an ISO 8601 time as far as it goes: a year, a month, a day, an hour, a minute or a second. */
char *pme_date_show(const char *iso);
char *pme_date_time_show(GDateTime *time);
