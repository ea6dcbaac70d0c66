#include "app/commands.h"

#include "storage/import.h"

static const char *params_path;
static const char *units[PME_AXES];

static const GOptionEntry OPTIONS[] = {
    PME_TEXT_OPTION("params", &params_path, N_("Judge the curves by this parameter file; a device's own verdict stays"),
                    "SET.xml"),
    PME_TEXT_OPTION("x-unit", &units[PME_X], N_("The unit of x in tables that name none"), "UNIT"),
    PME_TEXT_OPTION("y-unit", &units[PME_Y], N_("The unit of y in tables that name none"), "UNIT"),
    {0},
};

static void say(const PmeImport *import, const char *message) {
    pme_ctl_say("%s", message);
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    PmeRules rules;
    g_autoptr(PmeParams) params = params_path != NULL ? pme_ctl_load_rules(params_path, &rules, error) : NULL;
    g_autoptr(PmeArchive) archive =
        params != NULL || params_path == NULL ? pme_archive_open(ctl->archive, PME_ARCHIVE_CREATE, error) : NULL;
    PmeImport import = {
        .params = params, .columns = ctl->columns, .unit = {units[PME_X], units[PME_Y]}, .problem = say, .remark = say};
    if (archive == NULL || !pme_import(archive, (const char *const *)ctl->operands, &import, error))
        return PME_EXIT_FAILED;
    if (ctl->json) {
        JsonObject *line = json_object_new();
        pme_json_set_count(line, "files", import.files_done);
        pme_json_set_count(line, "added", import.added);
        pme_json_set_count(line, "completed", import.joined);
        pme_json_set_count(line, "known", import.known);
        pme_json_set_count(line, "failed", import.failed);
        pme_json_set_count(line, "skipped", import.skipped);
        pme_ctl_print_json(line);
    } else {
        g_autofree char *summary = pme_import_summary(&import);
        pme_ctl_print("%s", summary);
    }
    return import.failed > 0 ? PME_EXIT_FAILED : PME_EXIT_DONE;
}

const PmeCommand pme_command_import = {
    "import", "PATH…",  N_("Import curve, result and Q-DAS files, or folders of them"),
    1,        PME_MANY, PME_WITH_ARCHIVE | PME_WITH_COLUMNS,
    OPTIONS,  run};
