#include "tests/protocol/faulty-link.h"

G_DEFINE_FINAL_TYPE(TestLink, test_link, PME_TYPE_LINK)

static void open_link(PmeLink *link, GTask *task) {
    g_task_return_boolean(task, TRUE);
    g_object_unref(task);
}

static void request_object(PmeLink *link, const PmeRequest *request, GTask *owned) {
    TestLink *self = TEST_LINK(link);
    g_autoptr(GTask) task = owned;
    if (self->before != NULL)
        self->before(self, request);
    const PmeObject *object = pme_dictionary_at(self->address.model, request->index, request->sub);
    gboolean cut = request->data != NULL && ++self->writes == self->cut_at;
    gboolean refused = request->data != NULL && object != NULL && g_strcmp0(object->name, self->refused) == 0;
    g_autoptr(GBytes) reply = refused || (cut && !self->cut_after_write)
                                  ? NULL
                                  : pme_virtual_request(self->device, request, g_get_monotonic_time() + self->ahead);
    if (cut)
        g_task_return_new_error(task, PME_ERROR, PME_ERROR_UNREACHABLE, "The link was cut.");
    else if (reply == NULL)
        pme_link_return_rejected(task, request);
    else
        g_task_return_pointer(task, g_steal_pointer(&reply), (GDestroyNotify)g_bytes_unref);
}

static void test_link_finalize(GObject *object) {
    g_object_unref(TEST_LINK(object)->device);
    G_OBJECT_CLASS(test_link_parent_class)->finalize(object);
}

static void test_link_class_init(TestLinkClass *class) {
    G_OBJECT_CLASS(class)->finalize = test_link_finalize;
    PME_LINK_CLASS(class)->open = open_link;
    PME_LINK_CLASS(class)->request = request_object;
}

static void test_link_init(TestLink *self) {
}

TestLink *test_link_new(const char *address) {
    TestLink *self = g_object_new(TEST_TYPE_LINK, NULL);
    g_assert_true(pme_address_parse(&self->address, address, NULL));
    self->device = pme_virtual_new(&self->address, NULL);
    return self;
}

PmeConnection *test_link_connect(TestLink *link) {
    g_autoptr(GError) error = NULL;
    PmeConnection *connection = pme_connection_open(PME_LINK(link), &link->address, NULL, &error);
    g_assert_no_error(error);
    return connection;
}
