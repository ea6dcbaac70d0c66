/* Stands in for PEAK's library: one USB channel at 500 kbit/s, with a node 3 that answers every read with 5060. */
#include <glib.h>
#include <string.h>

#define USB1 0x51
#define EMPTY 0x20
#define IN_USE 0x400
#define WRONG 0x4000

typedef struct {
    guint32 id;
    guint8 type;
    guint8 length;
    guint8 data[8];
} Message;

guint32 CAN_Initialize(guint16 channel, guint16 rate, guint8 type, guint32 port, guint16 interrupt);
guint32 CAN_Uninitialize(guint16 channel);
guint32 CAN_Read(guint16 channel, Message *message, void *stamp);
guint32 CAN_Write(guint16 channel, const Message *message);
guint32 CAN_GetValue(guint16 channel, guint8 parameter, void *value, guint32 size);

static GMutex lock;
static Message waiting[2];
static guint count;

guint32 CAN_Initialize(guint16 channel, guint16 rate, guint8 type, guint32 port, guint16 interrupt) {
    return channel == USB1 + 1 ? IN_USE : channel == USB1 && rate == 0x001C ? 0 : WRONG;
}

guint32 CAN_Uninitialize(guint16 channel) {
    return 0;
}

guint32 CAN_Read(guint16 channel, Message *message, void *stamp) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    if (count == 0)
        return EMPTY;
    memset(stamp, 0, 8);
    *message = waiting[--count];
    return 0;
}

/* An extended frame with another value comes first. */
guint32 CAN_Write(guint16 channel, const Message *message) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    for (count = 0; count < 2 && message->id == 0x603 && message->type == 0 && message->length == 8; count++)
        waiting[count] =
            (Message){0x583,
                      (guint8)(2 * count),
                      8,
                      {0x42, message->data[1], message->data[2], message->data[3], 0xC4, (guint8)(0x13 + count)}};
    return 0;
}

guint32 CAN_GetValue(guint16 channel, guint8 parameter, void *value, guint32 size) {
    *(guint32 *)value = channel == USB1;
    return parameter == 0x0D && size == 4 ? 0 : WRONG;
}
