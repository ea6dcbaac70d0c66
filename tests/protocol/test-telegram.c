/* The bytes are the manual's own (chapter 12.4). */
#include "engine/status.h"
#include "protocol/device/curve-layout.h"
#include "protocol/link/address.h"
#include "protocol/link/telegram.h"
#include "tests/support.h"

static void assert_request(const PmeRequest *request, const char *hex) {
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    PmeHeader header = pme_header_for(request);
    pme_telegram_append(bytes, &header, request->data);
    g_autofree char *sent = pme_hex_format(bytes->data, bytes->len);
    g_assert_cmpstr(sent, ==, hex);
}

static PmeReply check(const PmeRequest *request, const char *hex) {
    g_autoptr(GBytes) bytes = pme_hex_parse(hex, NULL);
    PmeHeader header = pme_header_for(request);
    return pme_reply_check(&header, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static void manual_reads_the_value_of_x(void) {
    const PmeRequest request = {0x3000, 1, 4, NULL};
    assert_request(&request, "01 00 30 01 00 00 04 00 00 00");
    g_assert_cmpint(check(&request, "01 00 30 01 00 00 04 00 00 00 00 00 80 3F"), ==, PME_REPLY_GOOD);
}

static void manual_loads_parameter_set_3(void) {
    g_autoptr(GVariant) three = pme_value_new_number(3);
    g_autoptr(GBytes) data = pme_value_encode(pme_dictionary_find(test_dictionary("MP85A"), "set.load"), three);
    const PmeRequest request = {0x2112, 0, 0, data};
    assert_request(&request, "02 12 21 00 00 00 02 00 00 00 03 00");
    g_assert_cmpint(check(&request, "02 12 21 00 00 00 00 00 00 00"), ==, PME_REPLY_GOOD);
}

static void manual_status_words_are_finished_processes(void) {
    g_assert_true(pme_status_is_finished(21514) && pme_status_is_finished(25610));
    g_assert_cmpint(pme_status_verdict(21514), ==, PME_VERDICT_OK);
    g_assert_cmpint(pme_status_verdict(25610), ==, PME_VERDICT_NOK);
}

static void only_the_answer_to_the_request_is_good(void) {
    const PmeRequest request = {0x3000, 1, 4, NULL};
    g_assert_cmpint(check(&request, "01 00 30 01 00 00 04 00 00 00 00 00"), ==, PME_REPLY_PARTIAL);
    g_assert_cmpint(check(&request, "01 00 30 01 01 00 00 00 00 00"), ==, PME_REPLY_REFUSED);
    g_assert_cmpint(check(&request, "01 00 30 02 00 00 04 00 00 00 00 00 80 3F"), ==, PME_REPLY_GARBLED);
    g_assert_cmpint(check(&request, "01 00 30 01 00 00 FF FF FF 7F"), ==, PME_REPLY_GARBLED);
    g_assert_cmpint(check(&request, "01 00 30 01 00 00 04 00 00 00 00 00 80 3F 01"), ==, PME_REPLY_GARBLED);
}

static PmeCurve *confirm(const void *memory, gsize size) {
    int layout = PME_LAYOUT_ASSUMED;
    return pme_layout_confirm(&layout, memory, size, &(PmeLayoutFacts){{2.5, 7}, {0.01, 0.01}, {3, 2}});
}

static void curve_layout_is_confirmed_or_refused(void) {
    const float floats[] = {1, 9, 0, 2.5F, 7, 0.1F};
    const float time_first[] = {0, 1, 9, 0.1F, 2.5F, 7};
    const gint32 integers[] = {1000, 900, 0, 2500, 700, 100};
    const float other_end[] = {1, 9, 0, 3.5F, 7, 0.1F};
    const void *const readable[] = {floats, time_first, integers};
    g_autoptr(PmeCurve) expected = CURVE(1, 9, 2.5F, 7);
    for (gsize i = 0; i < G_N_ELEMENTS(readable); i++) {
        g_autoptr(PmeCurve) curve = confirm(readable[i], sizeof floats);
        test_assert_same_curve(curve, expected);
    }
    g_assert_null(confirm(other_end, sizeof other_end));
    g_assert_null(confirm(floats, sizeof floats - 4));
}

static void addresses_have_one_spelling(void) {
    static const char *const BAD[] = {"",
                                      "tcp://",
                                      "tcp://127.0.0.1:99999",
                                      "ftp://127.0.0.1",
                                      "virtual://mp99",
                                      "127.0.0.1?speed=1",
                                      "127.0.0.1?timeout=x"};
    PmeAddress address;
    g_assert_true(pme_address_parse(&address, "127.0.0.1?timeout=50", NULL));
    g_assert_cmpstr(address.place, ==, "tcp://127.0.0.1:4020");
    g_assert_cmpuint(address.timeout_ms, ==, 50);
    for (gsize i = 0; i < G_N_ELEMENTS(BAD); i++)
        g_assert_false(pme_address_parse(&address, BAD[i], NULL));
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(manual_reads_the_value_of_x);
    TEST(manual_loads_parameter_set_3);
    TEST(manual_status_words_are_finished_processes);
    TEST(only_the_answer_to_the_request_is_good);
    TEST(curve_layout_is_confirmed_or_refused);
    TEST(addresses_have_one_spelling);
    return g_test_run();
}
