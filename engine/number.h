/* Numbers as text. Only those for people have the locale's decimal sign. */
#pragma once

#include <glib.h>

#define PME_NUMBER_SIZE 48

/* Takes a decimal point or comma, and no digit grouping. Refuses what is not finite. */
gboolean pme_number_parse(const char *text, double *value);

/* Writes the shortest digits that give the float back, and returns the buffer. */
const char *pme_float_format(char buffer[PME_NUMBER_SIZE], float value);

/* The decimal that a float stands for: 0.1 for 0.1f, not 0.100000001. */
double pme_float_decimal(float value);

/* Call it before any thread runs. */
void pme_number_set_decimal_sign(const char *sign);
/* Takes what printf has written, and gives it that sign. */
char *pme_number_localize(char *digits);
/* For people. With decimals below zero, as many as the value needs. A NaN is a dash. */
char *pme_number_show(double value, int decimals);
char *pme_quantity_show(double value, int decimals, const char *unit);

/* The smallest of 1, 2 or 5 times a power of ten that is at least the given step. */
double pme_nice_step(double step);
