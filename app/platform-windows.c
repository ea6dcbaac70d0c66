#include "app/platform.h"

#include <fcntl.h>
#include <io.h>
#include <libintl.h>
#include <locale.h>
#include <stdio.h>
#include <windows.h>

/* Windows ends a program this long after its console is closed, or as soon as the handler returns. */
#define CLOSING_MS 5000

static UINT console_code_page;
static GSource *quit_source;

static void restore_console(void) {
    fflush(NULL);
    SetConsoleOutputCP(console_code_page);
}

GStrv pme_platform_start(char **arguments) {
    setlocale(LC_ALL, "");
    /* Output is the same bytes on every system: UTF-8, and line ends as they are written. */
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    console_code_page = GetConsoleOutputCP();
    if (console_code_page != 0 && SetConsoleOutputCP(CP_UTF8))
        atexit(restore_console);
    /* Otherwise the shortest wait is 16 ms, and an adapter that is polled gives 60 replies a second. */
    timeBeginPeriod(1);
    /* A library such as PCANBasic.dll must not come from the folder of a file that was opened. */
    SetDllDirectoryW(L"");
    return g_win32_get_command_line();
}

char *pme_platform_program_folder(void) {
    wchar_t wide[4096];
    DWORD length = GetModuleFileNameW(NULL, wide, G_N_ELEMENTS(wide));
    g_autofree char *path =
        length > 0 && length < G_N_ELEMENTS(wide) ? g_utf16_to_utf8(wide, -1, NULL, NULL, NULL) : NULL;
    return path != NULL ? g_path_get_dirname(path) : NULL;
}

/* Any change of the locale drops what gettext has remembered. */
void pme_platform_heed_language(void) {
    setlocale(LC_MESSAGES, "");
}

static BOOL WINAPI on_console_event(DWORD event) {
    g_source_set_ready_time(quit_source, 0);
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
        Sleep(CLOSING_MS);
    return TRUE;
}

static gboolean dispatch_quit(GSource *source, GSourceFunc function, gpointer data) {
    g_source_set_ready_time(source, -1);
    return function(data);
}

void pme_platform_on_quit(GSourceFunc function, gpointer data) {
    static GSourceFuncs functions = {.dispatch = dispatch_quit};
    quit_source = g_source_new(&functions, sizeof(GSource));
    g_source_set_callback(quit_source, function, data, NULL);
    g_source_attach(quit_source, NULL);
    SetConsoleCtrlHandler(on_console_event, TRUE);
}

gboolean pme_platform_can_notify(GApplication *application) {
    return TRUE;
}

/* It is an error already. */
void pme_platform_outlive_closed_output(void) {
}
