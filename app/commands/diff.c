#include "app/commands.h"

#include "engine/compare.h"
#include "protocol/device/settings.h"
#include "storage/formats/params-xml.h"

#include <string.h>

static PmeParams *load_archived(const PmeCtl *ctl, const char *text, GError **error) {
    guint id = 0;
    g_autoptr(PmeArchive) archive = pme_ctl_whole("process:", text, 1, G_MAXUINT, &id, error)
                                        ? pme_archive_open(ctl->archive, PME_ARCHIVE_EXISTING, error)
                                        : NULL;
    g_autoptr(PmeProcess) process = archive != NULL ? pme_archive_load(archive, id, error) : NULL;
    if (process != NULL && process->params == NULL)
        pme_set_error(error, INVALID, _("The parameter set of process %u is not known."), id);
    return process != NULL && process->params != NULL ? pme_params_ref(process->params) : NULL;
}

/* A mistyped file name must not be looked up as a host, so only a scheme or an IP address makes a device. */
static PmeParams *load_side(const PmeCtl *ctl, const char *text, GError **error) {
    g_autofree char *host = g_strndup(text, strcspn(text, ":?"));
    if (g_str_has_prefix(text, "process:"))
        return load_archived(ctl, text + strlen("process:"), error);
    if (g_file_test(text, G_FILE_TEST_EXISTS) || (strstr(text, "://") == NULL && !g_hostname_is_ip_address(host)))
        return pme_params_load(text, error);
    g_autoptr(PmeConnection) connection = pme_ctl_connect(text, error);
    return connection != NULL ? pme_settings_read(connection, error) : NULL;
}

static gboolean compare(const PmeCtl *ctl, const PmeParams *a, const PmeParams *b, guint set) {
    g_autoptr(GArray) changes = pme_params_compare(a, b);
    g_autoptr(GPtrArray) unknown = pme_params_compare_unknown(a, b);
    if (changes->len + unknown->len > 0 && set > 0)
        (ctl->json ? pme_ctl_say : pme_ctl_print)(_("Flash set %u:"), set);
    pme_ctl_print_changes(ctl, changes, a, b);
    (ctl->json ? pme_ctl_say_lines : pme_ctl_print_lines)(unknown);
    return changes->len + unknown->len > 0;
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    g_autoptr(PmeParams) a = load_side(ctl, ctl->operands[0], error);
    g_autoptr(PmeParams) b = a != NULL ? load_side(ctl, ctl->operands[1], error) : NULL;
    if (b == NULL)
        return PME_EXIT_FAILED;
    gboolean differ = pme_params_dictionary(a) != pme_params_dictionary(b);
    if (differ)
        pme_ctl_say(_("The models differ: %s and %s."), pme_params_dictionary(a)->model,
                    pme_params_dictionary(b)->model);
    differ = compare(ctl, a, b, 0) || differ;
    g_autoptr(PmeParams) none = pme_params_new(pme_params_dictionary(a));
    for (guint set = 1; set <= PME_FLASH_SETS && pme_params_has_flash_sets(a) && pme_params_has_flash_sets(b); set++) {
        const PmeParams *sides[] = {pme_params_flash_set(a, set), pme_params_flash_set(b, set)};
        differ = compare(ctl, sides[0] != NULL ? sides[0] : none, sides[1] != NULL ? sides[1] : none, set) || differ;
    }
    if (pme_params_has_flash_sets(a) != pme_params_has_flash_sets(b))
        pme_ctl_say("%s", _("Only one side has flash sets, so only the working sets were compared."));
    return differ ? PME_EXIT_FOUND : PME_EXIT_DONE;
}

const PmeCommand pme_command_diff = {
    "diff", "A B", N_("Compare two of: an address, a parameter file, process:ID"), 2, 2, PME_WITH_ARCHIVE, NULL, run};
