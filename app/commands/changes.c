#include "app/commands.h"

#include "storage/archive/change-log.h"
#include "storage/formats/text.h"

static const char *output;

static const GOptionEntry OPTIONS[] = {
    PME_TEXT_OPTION("output", &output, N_("Write the entries to this CSV file"), "FILE"), {0}};

static void print_entry(const PmeCtl *ctl, const PmeLogEntry *entry) {
    if (!ctl->json) {
        g_autofree char *old = pme_log_entry_show(entry, entry->old);
        g_autofree char *new = pme_log_entry_show(entry, entry->new);
        pme_ctl_print("%s  %s  %s  %s: %s → %s", entry->time, entry->user, entry->device, pme_log_entry_title(entry),
                      old, new);
        return;
    }
    const char *const fields[][2] = {{"time", entry->time},     {"user", entry->user}, {"device", entry->device},
                                     {"object", entry->object}, {"name", entry->name}, {"old", entry->old},
                                     {"new", entry->new},       {"unit", entry->unit}};
    JsonObject *line = json_object_new();
    for (gsize i = 0; i < G_N_ELEMENTS(fields); i++)
        pme_json_set_text(line, fields[i][0], fields[i][1]);
    pme_ctl_print_json(line);
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    g_autoptr(PmeArchive) archive = pme_archive_open(ctl->archive, PME_ARCHIVE_EXISTING, error);
    g_autofree char *search = g_utf8_make_valid(ctl->count > 0 ? ctl->operands[0] : "", -1);
    g_autoptr(GPtrArray) entries = archive != NULL ? pme_archive_changes(archive, search, G_MAXUINT, error) : NULL;
    g_autoptr(GString) table = entries != NULL && output != NULL ? pme_log_to_csv(entries) : NULL;
    if (table != NULL)
        pme_file_write(output, table->str, table->len, error);
    for (guint i = entries != NULL && output == NULL ? entries->len : 0; i-- > 0;)
        print_entry(ctl, entries->pdata[i]);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_changes = {
    "changes", "[TEXT]", N_("Show or search the log of changes to devices"), 0, 1, PME_WITH_ARCHIVE, OPTIONS, run};
