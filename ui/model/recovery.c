#include "ui/model/recovery.h"

#include "storage/formats/params-xml.h"
#include "storage/user-folders.h"
#include "ui/model/background.h"

static char *path_of(const char *key, const char *side) {
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, key, -1);
    g_autofree char *name = g_strdup_printf("%.16s-%s.xml", hash, side);
    return pme_user_data_file("pending", name, NULL);
}

void pme_recovery_keep(const char *key, const PmeDraft *draft) {
    g_autofree char *before = path_of(key, "before");
    g_autofree char *after = path_of(key, "after");
    gboolean any = draft != NULL && pme_draft_count(draft) > 0;
    pme_keep_file(before, any ? pme_params_to_xml(pme_draft_base(draft)) : NULL);
    pme_keep_file(after, any ? pme_params_to_xml(pme_draft_edited(draft)) : NULL);
}

gboolean pme_recovery_restore(const char *key, PmeDraft *draft) {
    g_autofree char *before_path = path_of(key, "before");
    g_autofree char *after_path = path_of(key, "after");
    g_autoptr(PmeParams) before = pme_params_load(before_path, NULL);
    g_autoptr(PmeParams) after = pme_params_load(after_path, NULL);
    const PmeDictionary *dictionary = pme_params_dictionary(pme_draft_base(draft));
    if (before == NULL || after == NULL || pme_params_dictionary(before) != dictionary ||
        pme_params_dictionary(after) != dictionary)
        return FALSE;
    g_autoptr(GArray) changes = pme_params_diff(before, after);
    g_autoptr(PmeParams) edited = pme_params_changed(pme_draft_edited(draft), changes, FALSE);
    return pme_draft_edit(draft, edited, NULL) && pme_draft_count(draft) > 0;
}
