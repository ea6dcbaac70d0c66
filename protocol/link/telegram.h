/* The MP85A's Ethernet telegrams (manual, chapter 12.3). */
#pragma once

#include "protocol/link/link.h"

#define PME_TELEGRAM_HEADER 10
/* No object comes near this; a header that announces more is garbage. */
#define PME_TELEGRAM_MAX_DATA 65535

enum {
    PME_TELEGRAM_READ = 1,
    PME_TELEGRAM_WRITE = 2
};

typedef struct {
    guint8 command;
    guint16 index;
    guint8 sub;
    guint8 status; /* of a reply: 0 good, 1 refused */
    guint32 length;
} PmeHeader;

PmeHeader pme_header_read(const guint8 bytes[PME_TELEGRAM_HEADER]);
/* `data` may be NULL, as in a read request, whose length says how much is wanted. */
void pme_telegram_append(GByteArray *bytes, const PmeHeader *header, GBytes *data);
PmeHeader pme_header_for(const PmeRequest *request);

typedef enum {
    PME_REPLY_PARTIAL,
    PME_REPLY_GOOD,
    PME_REPLY_REFUSED,
    PME_REPLY_GARBLED
} PmeReply;

/* What the bytes received so far are, as the answer to a request. */
PmeReply pme_reply_check(const PmeHeader *request, const guint8 *bytes, gsize size);
