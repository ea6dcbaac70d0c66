#include "ui/review/id-model.h"

#define ID "pme-id"

struct _PmeIdModel {
    GObject parent;
    GArray *ids;
};

static GType get_item_type(GListModel *model) {
    return G_TYPE_OBJECT;
}

static guint get_n_items(GListModel *model) {
    return PME_ID_MODEL(model)->ids->len;
}

static gpointer get_item(GListModel *model, guint position) {
    GArray *ids = PME_ID_MODEL(model)->ids;
    if (position >= ids->len)
        return NULL;
    GObject *item = g_object_new(G_TYPE_OBJECT, NULL);
    g_object_set_data_full(item, ID, g_memdup2(&g_array_index(ids, gint64, position), sizeof(gint64)), g_free);
    return item;
}

static void list_model_init(GListModelInterface *methods) {
    methods->get_item_type = get_item_type;
    methods->get_n_items = get_n_items;
    methods->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(PmeIdModel, pme_id_model, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init))

GArray *pme_id_model_ids(PmeIdModel *model) {
    return model->ids;
}

void pme_id_model_splice(PmeIdModel *model, guint position, guint removed, const gint64 *ids, guint added) {
    if (removed > 0)
        g_array_remove_range(model->ids, position, removed);
    g_array_insert_vals(model->ids, position, ids, added);
    g_list_model_items_changed(G_LIST_MODEL(model), position, removed, added);
}

gint64 pme_id_of_item(gpointer item) {
    return *(const gint64 *)g_object_get_data(item, ID);
}

static void pme_id_model_finalize(GObject *object) {
    g_array_unref(PME_ID_MODEL(object)->ids);
    G_OBJECT_CLASS(pme_id_model_parent_class)->finalize(object);
}

static void pme_id_model_class_init(PmeIdModelClass *class) {
    G_OBJECT_CLASS(class)->finalize = pme_id_model_finalize;
}

static void pme_id_model_init(PmeIdModel *self) {
    self->ids = g_array_new(FALSE, FALSE, sizeof(gint64));
}
