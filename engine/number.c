#include "engine/number.h"

#include <math.h>
#include <string.h>

static const char *const MINUS_SIGN = "−";
static const char *decimal_sign = ".";

gboolean pme_number_parse(const char *text, double *value) {
    char plain[64];
    gsize length = 0;
    while (g_ascii_isspace(*text))
        text++;
    if (g_str_has_prefix(text, MINUS_SIGN)) {
        plain[length++] = '-';
        text += strlen(MINUS_SIGN);
    }
    for (; *text != '\0' && !g_ascii_isspace(*text); text++) {
        if (length + 1 == sizeof plain || !(g_ascii_isdigit(*text) || strchr("+-.,eE", *text)))
            return FALSE;
        plain[length++] = (char)(*text == ',' ? '.' : *text);
    }
    while (g_ascii_isspace(*text))
        text++;
    if (length == 0 || *text != '\0')
        return FALSE;
    plain[length] = '\0';
    char *end = NULL;
    *value = g_ascii_strtod(plain, &end);
    return *end == '\0' && isfinite(*value);
}

const char *pme_float_format(char buffer[PME_NUMBER_SIZE], float value) {
    static const char *const FORMATS[] = {"%.1g", "%.2g", "%.3g", "%.4g", "%.5g", "%.6g", "%.7g", "%.8g", "%.9g"};
    /* Six digits always survive in a normal float, and %g drops trailing zeros. */
    for (gsize i = isnormal(value) ? 5 : 0; i < G_N_ELEMENTS(FORMATS); i++) {
        g_ascii_formatd(buffer, PME_NUMBER_SIZE, FORMATS[i], value);
        if ((float)g_ascii_strtod(buffer, NULL) == value)
            break;
    }
    if (strchr(buffer, 'e') != NULL && fabsf(value) >= 1 && fabsf(value) < 1e15F)
        g_ascii_formatd(buffer, PME_NUMBER_SIZE, "%.0f", g_ascii_strtod(buffer, NULL));
    return buffer;
}

double pme_float_decimal(float value) {
    double scale = 1;
    for (int decimals = 0; decimals <= 12; decimals++) {
        double decimal = rint(value * scale) / scale;
        if ((float)decimal == value)
            return decimal;
        scale *= 10;
    }
    return value;
}

void pme_number_set_decimal_sign(const char *sign) {
    decimal_sign = g_intern_string(sign);
}

char *pme_number_localize(char *digits) {
    GString *text = g_string_new(digits);
    g_free(digits);
    g_string_replace(text, ".", decimal_sign, 1);
    return g_string_free(text, FALSE);
}

char *pme_number_show(double value, int decimals) {
    char buffer[PME_NUMBER_SIZE];
    if (!isfinite(value))
        return g_strdup("–");
    return pme_number_localize(
        decimals < 0 ? g_strdup(pme_float_format(buffer, (float)value))
                     : g_strdup_printf("%.*f", decimals, fabs(value) < 0.5 * pow(10, -decimals) ? 0 : value));
}

char *pme_quantity_show(double value, int decimals, const char *unit) {
    g_autofree char *number = pme_number_show(value, decimals);
    if (unit == NULL || *unit == '\0' || !isfinite(value))
        return g_steal_pointer(&number);
    return g_strconcat(number, "\u00A0", unit, NULL);
}

double pme_nice_step(double step) {
    double power = pow(10, floor(log10(step)));
    double leading = step / power;
    return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
}
