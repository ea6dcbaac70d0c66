#include "app/commands.h"
#include "app/language.h"
#include "app/platform.h"

#include <stdio.h>

#define LIST_COMMAND(name) &pme_command_##name,
static const PmeCommand *const COMMANDS[] = {PME_COMMANDS(LIST_COMMAND)};

/* The shared options that need checking, as they were typed. */
static const char *verdict;
static const char *from;
static const char *to;
static const char *failing_window;
static const char *wait_seconds;
static PmeCtl ctl;

static const GOptionEntry JSON[] = {PME_FLAG_OPTION("json", &ctl.json, N_("Print one JSON object a line")), {0}};
static const GOptionEntry ARCHIVE[] = {
    PME_TEXT_OPTION("archive", &ctl.archive, N_("The archive, if not the default one"), "DB"), {0}};
static const GOptionEntry FILTER[] = {
    PME_TEXT_OPTION("device", &ctl.filter.device, N_("Only this device: its name, serial number or address"), "NAME"),
    PME_TEXT_OPTION("workpiece", &ctl.filter.workpiece, N_("Only workpieces whose name holds this text"), "TEXT"),
    PME_TEXT_OPTION("set", &ctl.filter.set, N_("Only this parameter set: its number or name"), "SET"),
    PME_TEXT_OPTION("verdict", &verdict, N_("Only this verdict"), "ok|nok"),
    PME_TEXT_OPTION("failing-window", &failing_window, N_("Only processes that failed this window"), "1-9"),
    PME_TEXT_OPTION("from", &from, N_("Only from this date or time on"), "TIME"),
    PME_TEXT_OPTION("to", &to, N_("Only up to and including this date or time"), "TIME"),
    {0},
};
static const GOptionEntry COLUMNS[] = {
    PME_TEXT_OPTION("x", &ctl.columns.x, N_("A table's x column: its title, or its number from 1"), "COLUMN"),
    PME_TEXT_OPTION("y", &ctl.columns.y, N_("A table's y column"), "COLUMN"),
    PME_TEXT_OPTION("t", &ctl.columns.t, N_("A table's time column"), "COLUMN"),
    {0},
};
static const GOptionEntry USER[] = {
    PME_TEXT_OPTION("user", &ctl.user_name, N_("Log in as this user, with the password in PME_PASSWORD"), "NAME"), {0}};
static const GOptionEntry CHANGES[] = {
    PME_TEXT_OPTION("wait", &wait_seconds, N_("Wait this long for a running process to end"), "SECONDS"), {0}};

static void print_usage(void (*print)(const char *, ...) G_GNUC_PRINTF(1, 2)) {
    print("%s",
          _("Usage: pmectl COMMAND [OPTION…]\n\nSets up and monitors PME measuring devices without a display.\n"));
    for (gsize i = 0; i < G_N_ELEMENTS(COMMANDS); i++)
        print("  %-11s %s", COMMANDS[i]->name, _(COMMANDS[i]->summary));
    print("\n%s", _("pmectl COMMAND --help lists a command's options.\nExit status: 0 done, 1 a NOK curve or a "
                    "difference was found, 2 failed."));
}

/* What is left after the options are operands. A negative number is one of them. */
static gboolean take_operands(const PmeCommand *command, char **rest, GError **error) {
    gboolean options_ended = FALSE;
    for (char **word = rest; *word != NULL; word++) {
        gboolean looks_like_option = (*word)[0] == '-' && (g_ascii_isalpha((*word)[1]) || (*word)[1] == '-');
        if (looks_like_option && !options_ended && !g_str_equal(*word, "--"))
            return pme_fail(error, INVALID, _("The option %s is unknown. See pmectl %s --help."), *word, command->name);
        if (options_ended || !looks_like_option)
            ctl.operands[ctl.count++] = *word;
        options_ended = options_ended || looks_like_option;
    }
    return (ctl.count >= command->least && ctl.count <= command->most) ||
           pme_fail(error, INVALID, _("Usage: pmectl %s %s"), command->name, command->operands);
}

static gboolean read_time(const char *text, const char **time, GError **error) {
    g_autofree char *normal = text != NULL ? pme_filter_time(text, error) : NULL;
    *time = g_intern_string(normal);
    return text == NULL || normal != NULL;
}

static gboolean check_shared(const PmeCommand *command, GError **error) {
    double seconds = 0;
    if (verdict != NULL)
        ctl.filter.verdict = g_ascii_strcasecmp(verdict, "ok") == 0 ? PME_VERDICT_OK : PME_VERDICT_NOK;
    if (ctl.filter.verdict == PME_VERDICT_NOK && g_ascii_strcasecmp(verdict, "nok") != 0)
        return pme_fail(error, INVALID, _("The verdict is ok or nok, not “%s”."), verdict);
    if (!read_time(from, &ctl.filter.from, error) || !read_time(to, &ctl.filter.to, error) ||
        !pme_ctl_whole("--failing-window", failing_window, 1, PME_WINDOWS, &ctl.filter.failing_window, error) ||
        !pme_ctl_number("--wait", wait_seconds, 0, 86400, &seconds, error))
        return FALSE;
    ctl.wait_ms = (guint)(seconds * 1000);
    if (command->shared & PME_WITH_USER)
        ctl.user = pme_user_anonymous();
    const char *password = g_getenv("PME_PASSWORD");
    return ctl.user_name == NULL || pme_users_log_in(ctl.user_name, password != NULL ? password : "", &ctl.user, error);
}

static PmeExit run_command(const PmeCommand *command, char **arguments, GError **error) {
    static const struct {
        guint flags;
        const GOptionEntry *entries;
    } SHARED[] = {{PME_WITH_COLUMNS, COLUMNS}, {PME_WITH_ARCHIVE, ARCHIVE}, {PME_WITH_FILTER, FILTER},
                  {PME_WITH_USER, USER},       {PME_WITH_CHANGES, CHANGES}, {0, JSON}};
    g_autofree char *program = g_strconcat("pmectl ", command->name, NULL);
    g_autoptr(GOptionContext) context = g_option_context_new(command->operands);
    g_set_prgname(program);
    g_option_context_set_summary(context, _(command->summary));
    g_option_context_set_ignore_unknown_options(context, TRUE);
    if (command->options != NULL)
        g_option_context_add_main_entries(context, command->options, GETTEXT_PACKAGE);
    for (gsize i = 0; i < G_N_ELEMENTS(SHARED); i++)
        if ((command->shared & SHARED[i].flags) == SHARED[i].flags)
            g_option_context_add_main_entries(context, SHARED[i].entries, GETTEXT_PACKAGE);
    g_auto(GStrv) rest = g_strdupv(arguments);
    g_autofree char **operands = g_new0(char *, g_strv_length(rest));
    ctl.operands = operands;
    if (!g_option_context_parse_strv(context, &rest, error))
        return PME_EXIT_FAILED;
    if (ctl.json)
        pme_language_neutral();
    if (!take_operands(command, rest + 1, error) || !check_shared(command, error))
        return PME_EXIT_FAILED;
    return command->run(&ctl, error);
}

static PmeExit run(char **arguments, GError **error) {
    for (gsize i = 0; arguments[0] != NULL && i < G_N_ELEMENTS(COMMANDS); i++)
        if (g_str_equal(arguments[0], COMMANDS[i]->name))
            return run_command(COMMANDS[i], arguments, error);
    if (arguments[0] == NULL) {
        print_usage(pme_ctl_say);
        return PME_EXIT_FAILED;
    }
    if (g_str_equal(arguments[0], "--version"))
        pme_ctl_print("pmectl %s", PME_VERSION);
    else if (g_strv_contains((const char *const[]){"--help", "-h", "help", NULL}, arguments[0]))
        print_usage(pme_ctl_print);
    else
        pme_set_error(error, INVALID, _("There is no command “%s”. See pmectl --help."), arguments[0]);
    return PME_EXIT_DONE;
}

int main(int argc, char **argv) {
    g_auto(GStrv) arguments = pme_platform_start(argv);
    g_autoptr(GError) error = NULL;
    pme_language_start();
    /* --json may also stand before the command. */
    ctl.json = g_strcmp0(arguments[1], "--json") == 0;
    PmeExit status = run(arguments + (ctl.json ? 2 : 1), &error);
    if (error == NULL && (fflush(stdout) != 0 || ferror(stdout)))
        pme_set_error(&error, STORAGE, _("The output could not be written."));
    if (error != NULL)
        pme_ctl_say("pmectl: %s", error->message);
    return error != NULL ? PME_EXIT_FAILED : (int)status;
}
