#include "app/language.h"

#include "app/platform.h"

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
    g_autofree char *folder = translations_folder();
    if (folder != NULL)
        pme_platform_bind_translations(folder);
    textdomain(GETTEXT_PACKAGE);
}

void pme_language_choose(const char *code) {
    g_setenv("LANGUAGE", code, TRUE);
    pme_platform_heed_language();
}

void pme_language_neutral(void) {
    pme_language_choose("en");
    setlocale(LC_NUMERIC, "C");
    setlocale(LC_TIME, "C");
}
