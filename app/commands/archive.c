#include "app/commands.h"

#include "storage/archive/account.h"
#include "storage/archive/store.h"
#include "storage/archive/upkeep.h"

static void print_accounts(const PmeCtl *ctl, PmeArchive *archive, GError **error) {
    g_autoptr(GArray) accounts = pme_archive_accounts(archive, error);
    for (guint i = 0; accounts != NULL && i < accounts->len; i++) {
        const PmeAccount *account = &g_array_index(accounts, PmeAccount, i);
        if (!ctl->json) {
            pme_ctl_print(_("%s: %ld whole, %ld incomplete, %ld missed; our engine disagrees on %ld"), account->device,
                          (long)account->whole, (long)account->incomplete, (long)account->missed,
                          (long)account->disputed);
            continue;
        }
        JsonObject *line = json_object_new();
        pme_json_set_text(line, "device", account->device);
        pme_json_set_text(line, "serial", account->serial);
        pme_json_set_count(line, "whole", account->whole);
        pme_json_set_count(line, "incomplete", account->incomplete);
        pme_json_set_count(line, "missed", account->missed);
        pme_json_set_count(line, "disputed", account->disputed);
        pme_ctl_print_json(line);
    }
}

static void keep(const PmeCtl *ctl, PmeArchive *archive, GError **error) {
    guint days = 0;
    guint deleted = 0;
    if (ctl->count == 2 && !(pme_user_may(&ctl->user, PME_LEVEL_ADMINISTRATOR, error) &&
                             pme_ctl_whole("keep", ctl->operands[1], 0, 100000, &days, error) &&
                             pme_archive_set_retention(archive, days, error) &&
                             pme_archive_expire(archive, g_get_real_time() / G_USEC_PER_SEC, &deleted, error)))
        return;
    if (!pme_archive_retention(archive, &days, error))
        return;
    if (days == 0)
        pme_ctl_say("%s", _("Processes are kept for ever."));
    else
        pme_ctl_say(_("Days that a process is kept after it was stored: %u. Deleted now: %u."), days, deleted);
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    const char *action = ctl->count > 0 ? ctl->operands[0] : "status";
    guint number = 0;
    g_autoptr(PmeArchive) archive = pme_archive_open(ctl->archive, PME_ARCHIVE_EXISTING, error);
    if (archive == NULL)
        return PME_EXIT_FAILED;
    if (g_str_equal(action, "status") && ctl->count <= 1)
        print_accounts(ctl, archive, error);
    else if (g_str_equal(action, "backup") && ctl->count == 2)
        pme_archive_backup(archive, ctl->operands[1], error);
    else if (g_str_equal(action, "keep") && ctl->count <= 2)
        keep(ctl, archive, error);
    else if (g_str_equal(action, "note") && ctl->count == 3) {
        g_autofree char *note = g_utf8_make_valid(ctl->operands[2], -1);
        g_autoptr(PmeProcess) process = pme_ctl_whole("ID", ctl->operands[1], 1, G_MAXUINT, &number, error)
                                            ? pme_archive_load(archive, number, error)
                                            : NULL;
        if (process != NULL)
            pme_archive_set_note(archive, number, note, error);
    } else if (!g_str_equal(action, "check") || ctl->count != 1)
        pme_set_error(error, INVALID, _("Usage: pmectl %s %s"), "archive", pme_command_archive.operands);
    else if (pme_archive_verify(archive, NULL, &number, error))
        pme_ctl_say(_("The archive is sound. Processes checked: %u."), number);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_archive = {"archive",
                                        "[status | check | backup FILE | keep [DAYS] | note ID TEXT]",
                                        N_("Account for every process; check, back up or thin out the archive"),
                                        0,
                                        3,
                                        PME_WITH_ARCHIVE | PME_WITH_USER,
                                        NULL,
                                        run};
