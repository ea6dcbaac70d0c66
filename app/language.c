#include "app/language.h"

#include "app/platform.h"
#include "engine/number.h"

#include <libintl.h>
#include <locale.h>

static char *translations_folder(void) {
    g_autofree char *program = pme_platform_program_folder();
    if (program == NULL)
        return NULL;
    g_autofree char *build_mark = g_build_filename(program, "..", "meson-info", NULL);
    return g_canonicalize_filename(g_file_test(build_mark, G_FILE_TEST_IS_DIR) ? "../po" : "../" PME_LOCALE_DIR,
                                   program);
}

void pme_language_start(void) {
    /* GLib decides at its first message whether it translates at all. Asked before we have a domain, it always does. */
    G_GNUC_UNUSED const char *volatile first = g_dgettext(GETTEXT_PACKAGE, "");
    g_autofree char *folder = translations_folder();
    if (folder != NULL)
        bindtextdomain(GETTEXT_PACKAGE, folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
    /* Libraries print numbers into files, libxlsxwriter for one. So only our own text gets the locale's sign. */
    g_autofree char *sign = g_locale_to_utf8(localeconv()->decimal_point, -1, NULL, NULL, NULL);
    pme_number_set_decimal_sign(sign != NULL ? sign : ".");
    setlocale(LC_NUMERIC, "C");
    /* GLib makes its own C locale at the first number. Two threads at once would leave errno set, and refuse a good
     * one. */
    g_ascii_strtoll("0", NULL, 10);
}

void pme_language_choose(const char *code) {
    g_setenv("LANGUAGE", code, TRUE);
    pme_platform_heed_language();
}

void pme_language_neutral(void) {
    pme_language_choose("en");
    pme_number_set_decimal_sign(".");
    setlocale(LC_TIME, "C");
}
