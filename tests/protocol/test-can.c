/* SDO and the text protocols. The frames are the MP55 manual's own (chapter 7.7), or CiA 301's. */
#include "engine/channel.h"
#include "protocol/can/sdo.h"
#include "protocol/can/text-frames.h"
#include "tests/support.h"

#include <math.h>

static void assert_sends(const PmeSdo *sdo, const char *hex) {
    g_autofree char *sent = pme_hex_format(sdo->next, sizeof sdo->next);
    g_assert_cmpstr(sent, ==, hex);
}

static PmeSdoStep feed(PmeSdo *sdo, const char *hex) {
    g_autoptr(GBytes) bytes = pme_hex_parse(hex, NULL);
    PmeCanFrame frame = {.length = (guint8)g_bytes_get_size(bytes)};
    memcpy(frame.data, g_bytes_get_data(bytes, NULL), frame.length);
    return pme_sdo_feed(sdo, &frame);
}

static void begin(PmeSdo *sdo, const char *name, const char *written) {
    const PmeObject *object = pme_dictionary_find(test_dictionary("MP55"), name);
    g_autoptr(GVariant) value = written != NULL ? pme_value_parse(object, written, NULL) : NULL;
    g_autoptr(GBytes) data = value != NULL ? pme_value_encode(object, value) : NULL;
    static GBytes *kept;
    g_bytes_unref(kept);
    kept = g_steal_pointer(&data);
    pme_sdo_begin(sdo, &(PmeRequest){object->index, object->sub, object->length, kept});
}

static void assert_holds(const PmeSdo *sdo, const char *hex) {
    g_autofree char *held = pme_hex_format(sdo->data->data, sdo->data->len);
    g_assert_cmpstr(held, ==, hex);
}

static void manual_reads_the_net_value(void) {
    g_auto(PmeSdo) sdo;
    begin(&sdo, "value.net", NULL);
    assert_sends(&sdo, "40 01 30 01 00 00 00 00");
    g_assert_cmpint(feed(&sdo, "43 01 30 01 00 00 20 41"), ==, PME_SDO_DONE);
    assert_holds(&sdo, "00 00 20 41");
}

/* The manual's example calls 03BB 200 Hz; its table says 100 Hz. */
static void manual_sets_the_filter(void) {
    g_auto(PmeSdo) sdo;
    begin(&sdo, "filter", "100 Hz");
    assert_sends(&sdo, "2B 90 21 01 BB 03 00 00");
    g_assert_cmpint(feed(&sdo, "60 90 21 01 12 34 56 78"), ==, PME_SDO_DONE);
}

static void manual_sets_the_tare(void) {
    g_auto(PmeSdo) sdo;
    begin(&sdo, "value.tare_value_digits", "23250");
    assert_sends(&sdo, "23 80 21 01 D2 5A 00 00");
    g_assert_cmpint(feed(&sdo, "60 80 21 01 00 00 00 00"), ==, PME_SDO_DONE);
}

static void reply_without_a_size_has_the_dictionarys_width(void) {
    g_auto(PmeSdo) sdo;
    begin(&sdo, "filter", NULL);
    g_assert_cmpint(feed(&sdo, "42 90 21 01 BB 03 FF FF"), ==, PME_SDO_DONE);
    assert_holds(&sdo, "BB 03");
}

static void late_short_and_repeated_frames_are_ignored(void) {
    g_auto(PmeSdo) sdo;
    begin(&sdo, "canopen.name", NULL);
    g_assert_cmpint(feed(&sdo, "43 01 30 01 00 00 20 41"), ==, PME_SDO_IGNORED);
    g_assert_cmpint(feed(&sdo, "43 08 10 00 41"), ==, PME_SDO_IGNORED);
    g_assert_cmpint(feed(&sdo, "60 08 10 00 00 00 00 00"), ==, PME_SDO_IGNORED);
    g_assert_cmpint(feed(&sdo, "80 01 30 01 00 00 02 06"), ==, PME_SDO_IGNORED);
    g_assert_cmpint(feed(&sdo, "40 08 10 00 00 00 00 00"), ==, PME_SDO_GO_ON);
    assert_sends(&sdo, "60 00 00 00 00 00 00 00");
    g_assert_cmpint(feed(&sdo, "00 01 02 03 04 05 06 07"), ==, PME_SDO_GO_ON);
    g_assert_cmpint(feed(&sdo, "00 01 02 03 04 05 06 07"), ==, PME_SDO_IGNORED);
    assert_sends(&sdo, "70 00 00 00 00 00 00 00");
    g_assert_cmpint(feed(&sdo, "1B 08 09 00 00 00 00 00"), ==, PME_SDO_DONE);
    assert_holds(&sdo, "01 02 03 04 05 06 07 08 09");
}

static void upload_must_have_its_announced_size(void) {
    g_auto(PmeSdo) sdo;
    begin(&sdo, "canopen.name", NULL);
    g_assert_cmpint(feed(&sdo, "41 08 10 00 09 00 00 00"), ==, PME_SDO_GO_ON);
    g_assert_cmpint(feed(&sdo, "01 01 02 03 04 05 06 07"), ==, PME_SDO_GARBLED);
}

static void long_value_is_written_in_segments(void) {
    g_auto(PmeSdo) sdo;
    g_autoptr(GBytes) text = g_bytes_new_static("Spindle 1", 9);
    pme_sdo_begin(&sdo, &(PmeRequest){0x2331, 0, 0, text});
    assert_sends(&sdo, "21 31 23 00 09 00 00 00");
    g_assert_cmpint(feed(&sdo, "60 31 23 00 00 00 00 00"), ==, PME_SDO_GO_ON);
    assert_sends(&sdo, "00 53 70 69 6E 64 6C 65");
    g_assert_cmpint(feed(&sdo, "20 00 00 00 00 00 00 00"), ==, PME_SDO_GO_ON);
    assert_sends(&sdo, "1B 20 31 00 00 00 00 00");
    g_assert_cmpint(feed(&sdo, "20 00 00 00 00 00 00 00"), ==, PME_SDO_IGNORED);
    g_assert_cmpint(feed(&sdo, "30 00 00 00 00 00 00 00"), ==, PME_SDO_DONE);
}

static void abort_may_carry_index_0_and_is_put_into_words(void) {
    g_auto(PmeSdo) sdo;
    begin(&sdo, "filter", "5 Hz");
    g_assert_cmpint(feed(&sdo, "80 00 00 00 31 00 09 06"), ==, PME_SDO_ABORTED);
    g_autofree char *words = pme_sdo_abort_describe(sdo.abort);
    g_assert_cmpstr(words, ==, "0x06090031: the value is too high");
}

static void note_frame(gpointer text, const PmeCanFrame *frame) {
    pme_slcan_format(text, frame);
}

static void assert_parses(void (*parse)(GString *, PmeCanSink, gpointer), const char *input, const char *frames) {
    for (gsize piece = 1; piece < strlen(input); piece += 5) {
        g_autoptr(GString) received = g_string_new(NULL);
        g_autoptr(GString) seen = g_string_new(NULL);
        for (gsize at = 0; at < strlen(input); at += piece) {
            g_string_append_len(received, input + at, (gssize)MIN(piece, strlen(input + at)));
            parse(received, note_frame, seen);
        }
        g_assert_cmpstr(seen->str, ==, frames);
    }
}

static void slcan_skips_what_is_no_frame(void) {
    assert_parses(pme_slcan_parse, "z\r\r\at1832abCD\rV1013\rt18320102EA5F\rt183201\rT0000018310A\rt8000\rr7031\r",
                  "t1832ABCD\rt18320102\rr7031\r");
}

static void socketcand_messages_arrive_split_and_joined(void) {
    assert_parses(pme_socketcand_parse,
                  "< ok >< frame 585 23.424242 4300100094010200 >< frame 80 1.0  >< frame 00000585 1.0 01 >< error x "
                  ">< frame 585 1.0 123 >",
                  "t58584300100094010200\rt0800\r");
}

static double measured(const char *model, const char *name, double raw) {
    g_autoptr(PmeParams) settings = pme_params_new_factory(test_dictionary(model));
    PmeChannel channel = pme_channel_of(settings, pme_dictionary_find(test_dictionary(model), name));
    return pme_channel_value(&channel, raw);
}

static void overflow_marks_are_never_numbers(void) {
    for (guint i = 0; i < 4; i++)
        g_assert_true(isnan(measured("T12", "torque.value_digits", (gint32)(0x80000000U + i))));
    g_assert_true(isnan(measured("MP55", "value.net_digits", -1e6)) && isnan(measured("MP55", "value.net", 1e3)));
    g_assert_cmpfloat(measured("MP55", "value.net_digits", 999999), ==, 999.999);
    g_assert_cmpfloat(measured("T12", "rotor.temperature_digits", 385), ==, 38.5);
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(manual_reads_the_net_value);
    TEST(manual_sets_the_filter);
    TEST(manual_sets_the_tare);
    TEST(reply_without_a_size_has_the_dictionarys_width);
    TEST(late_short_and_repeated_frames_are_ignored);
    TEST(upload_must_have_its_announced_size);
    TEST(long_value_is_written_in_segments);
    TEST(abort_may_carry_index_0_and_is_put_into_words);
    TEST(slcan_skips_what_is_no_frame);
    TEST(socketcand_messages_arrive_split_and_joined);
    TEST(overflow_marks_are_never_numbers);
    return g_test_run();
}
