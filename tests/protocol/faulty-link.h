/* A link to a virtual device that a test can cut, or make refuse. */
#pragma once

#include "protocol/device/connection.h"
#include "protocol/virtual/device.h"

#define TEST_TYPE_LINK (test_link_get_type())
G_DECLARE_FINAL_TYPE(TestLink, test_link, TEST, LINK, PmeLink)

struct _TestLink {
    PmeLink parent;
    PmeAddress address;
    PmeVirtual *device;
    guint writes;
    guint cut_at;             /* the write, counted from 1, at which the link goes; or 0 */
    gboolean cut_after_write; /* the device still gets that write */
    const char *refused;      /* an object that cannot be written */
    gint64 ahead;             /* added to the device's time */
    void (*before)(TestLink *link, const PmeRequest *request);
};

TestLink *test_link_new(const char *address);
PmeConnection *test_link_connect(TestLink *link);
