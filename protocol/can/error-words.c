/* SDO aborts and emergency messages in words. */
#include "protocol/can/sdo.h"

typedef struct {
    guint code;
    const char *words;
} Meaning;

static const char *look_up(const Meaning *meanings, guint code) {
    for (; meanings->words != NULL; meanings++)
        if (meanings->code == code)
            return _(meanings->words);
    return NULL;
}

char *pme_sdo_abort_describe(guint32 code) {
    static const Meaning DETAILS[] = {{0x10, N_("the value is not valid")},
                                      {0x11, N_("there is no such sub-index")},
                                      {0x12, N_("the data is too long")},
                                      {0x13, N_("the data is too short")},
                                      {0x20, N_("it cannot be done at the moment")},
                                      {0x21, N_("someone is at the device's keys")},
                                      {0x22, N_("the device's state does not allow it")},
                                      {0x30, N_("the value is out of range")},
                                      {0x31, N_("the value is too high")},
                                      {0x32, N_("the value is too low")},
                                      {0x40, N_("the value does not go with other settings")},
                                      {0x41, N_("the object cannot be put into a PDO")},
                                      {0x42, N_("the PDO would be too long")},
                                      {0x43, N_("the settings do not go together")},
                                      {0}};
    static const Meaning KINDS[] = {{0x0503, N_("a segment was out of step")},
                                    {0x0504, N_("the transfer broke down")},
                                    {0x0601, N_("this kind of access is not allowed")},
                                    {0x0602, N_("there is no such object")},
                                    {0x0603, N_("the parameter is inconsistent")},
                                    {0x0604, N_("the parameter is not allowed")},
                                    {0x0606, N_("the hardware has failed")},
                                    {0x0607, N_("the type does not fit")},
                                    {0x0609, N_("the sub-index or the value does not fit")},
                                    {0x0800, N_("a general error")},
                                    {0}};
    const char *words =
        look_up(DETAILS, code & 0xFFFF) != NULL ? look_up(DETAILS, code & 0xFFFF) : look_up(KINDS, code >> 16);
    return g_strdup_printf("0x%08X: %s", code, words != NULL ? words : _("an unknown reason"));
}

/* Assumed: the bytes after the error register hold the cause that object 1003 would give. */
char *pme_emergency_describe(const PmeCanFrame *frame) {
    static const Meaning CODES[] = {{0, N_("the errors are gone")},
                                    {0x10, N_("a fatal error")},
                                    {0x81, N_("a communication error")},
                                    {0xFF, N_("an error of the device")},
                                    {0}};
    static const Meaning CAUSES[] = {{1, N_("transmission")},
                                     {2, N_("system")},
                                     {3, N_("unknown command")},
                                     {4, N_("number of parameters")},
                                     {5, N_("parameter value")},
                                     {6, N_("filter frequency")},
                                     {7, N_("amplifier overloaded")},
                                     {8, N_("command not possible")},
                                     {10, N_("choice of channel")},
                                     {11, N_("measuring")},
                                     {12, N_("triggering")},
                                     {13, N_("measuring range")},
                                     {14, N_("taring")},
                                     {21, N_("filter frequency")},
                                     {22, N_("state of the tare")},
                                     {0}};
    const char *words = look_up(CODES, frame->data[1]);
    const char *cause = look_up(CAUSES, pme_little_endian(frame->data + 3, 2));
    return g_strdup_printf(_("Emergency 0x%04X: %s%s%s"), pme_little_endian(frame->data, 2),
                           words != NULL ? words : _("an unknown reason"), cause != NULL ? ", " : "",
                           cause != NULL ? cause : "");
}
