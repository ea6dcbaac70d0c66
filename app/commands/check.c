#include "app/commands.h"

#include "protocol/device/check.h"
#include "storage/formats/text.h"

#include <string.h>

static const char *output;

static const GOptionEntry OPTIONS[] = {
    PME_TEXT_OPTION("output", &output, N_("Also write the report to this file"), "FILE"), {0}};

static PmeExit run(PmeCtl *ctl, GError **error) {
    g_autoptr(PmeConnection) connection = pme_ctl_connect(ctl->operands[0], error);
    g_autoptr(GArray) findings = connection != NULL ? pme_check(connection, error) : NULL;
    if (findings == NULL)
        return PME_EXIT_FAILED;
    g_autofree char *report = g_strchomp(pme_check_report(&connection->identity, findings));
    if (!ctl->json)
        pme_ctl_print("%s", report);
    guint contradicted = 0;
    for (guint i = 0; i < findings->len; i++) {
        const PmeFinding *finding = &g_array_index(findings, PmeFinding, i);
        contradicted += finding->outcome == PME_CHECK_CONTRADICTED;
        if (!ctl->json)
            continue;
        JsonObject *line = json_object_new();
        pme_json_set_text(line, "check", finding->key);
        pme_json_set_text(line, "outcome", pme_check_outcome_key(finding->outcome));
        pme_json_set_text(line, "assumption", finding->assumption);
        pme_json_set_text(line, "detail", finding->detail);
        pme_ctl_print_json(line);
    }
    if ((output == NULL || pme_file_write(output, report, strlen(report), error)) && contradicted > 0)
        pme_set_error(error, GARBLED,
                      _("The device contradicts an assumption of this program. Please send us the report."));
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_check = {
    "check", "ADDRESS", N_("Test our assumptions on a device; changes no setting"), 1, 1, 0, OPTIONS, run};
