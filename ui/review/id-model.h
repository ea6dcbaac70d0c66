/* A list of process ids as a GListModel. An item exists only while a view holds it, so a million cost 8 MB. */
#pragma once

#include <gio/gio.h>

#define PME_TYPE_ID_MODEL (pme_id_model_get_type())
G_DECLARE_FINAL_TYPE(PmeIdModel, pme_id_model, PME, ID_MODEL, GObject)

/* Of gint64. */
GArray *pme_id_model_ids(PmeIdModel *model);
/* Replaces `removed` ids from `position` on. */
void pme_id_model_splice(PmeIdModel *model, guint position, guint removed, const gint64 *ids, guint added);
gint64 pme_id_of_item(gpointer item);
