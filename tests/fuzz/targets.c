#include "tests/fuzz/targets.h"

#include "engine/shown.h"
#include "protocol/can/sdo.h"
#include "protocol/can/text-frames.h"
#include "protocol/device/curve-layout.h"
#include "protocol/link/telegram.h"
#include "protocol/virtual/device.h"
#include "storage/archive/curve-blob.h"
#include "storage/archive/result-blob.h"
#include "storage/formats/curve-file.h"
#include "storage/formats/params-xml.h"
#include "storage/formats/text.h"
#include "tests/support.h"

#define TEXT_SEED(name, text)                                                                                          \
    static GBytes *name(void) {                                                                                        \
        return g_bytes_new_static(text, sizeof(text) - 1);                                                             \
    }

#define HEADER                                                                                                         \
    "[HEADER]\r\nParameter Set;1\r\nDate/Time of Process Start;24.05.2026/13:25:14!\r\nProject Name;Press "            \
    "7\r\nProcess Nr.;12\r\n"

TEXT_SEED(c85_seed, "[TYPE]\r\nC85\r\n" HEADER "s [mm];F [kN];t [s]\r\n[DATA]\r\n0;1,5;0\r\n1;2,5;0,1\r\n")
TEXT_SEED(r85_seed,
          "[TYPE]\r\nR85\r\n" HEADER "[CANOBJ];693108737;693108738;692256781;692256798;692256804;692256771\r\nTime;"
          "Number\r\n[DATA]\r\n24.05.2026/13:25:14!;12;21514;265;-32768;1.5;2\r\n")
TEXT_SEED(dfq_seed,
          "K0100 2\r\nK1001/1 a\r\nK1002/1 b\r\nK2001/1 1\r\nK2002/1 d\r\nK2110/1 1,5\r\nK2120/1 1\r\nK2142/0 "
          "mm\r\nK2001/2 w1.y_max\r\nK2002/2 e\r\nK0001/1 2.4996E+0002\r\nK0004/1 17.05.2002/05:54:58\r\n1.5\x14"
          "0\x14"
          "17.05.2002/05:55:00\x0F"
          "2\x14"
          "255\r\n")
TEXT_SEED(table_seed,
          "Tester;1;2\n\nTime;\"Travel\";Force;Input 1\ns;mm;N;\n0;0,5;1.200,5;0\n1;1;2;1\n2;2;3;0\n\nEnd\n")
TEXT_SEED(
    results_seed,
    "id,device,process,started,workpiece,verdict,end_reason,w1.y_max\r\n1,a,2,2026-05-24T13:25:14,'=1,OK,4,3.5\r\n")
TEXT_SEED(xml_seed, "<pme-parameters version='1' model='MP85A'><object index='2943' sub='13'>265</object><object "
                    "index='2943' sub='5'>1.5</object><object index='2904' sub='0'>2041</object><object index='294D' "
                    "sub='2'>1</object><object index='7777' sub='1' name='a'>b</object></pme-parameters>")
TEXT_SEED(telegram_seed, "\x01\x00\x30\x01\x00\x00\x04\x00\x00\x00\x00\x00\x80\x3F")

/* What is read must also be fit to judge and to put into words. */
static gboolean parse_file(GBytes *input) {
    g_autoptr(GPtrArray) processes = pme_process_file_parse(input, "a.C85", NULL, NULL, NULL);
    for (guint i = 0; processes != NULL && i < MIN(processes->len, 4); i++) {
        g_autoptr(PmeShown) shown = pme_shown_new(processes->pdata[i]);
        g_autofree char *reason = pme_shown_reason(shown);
        g_assert_true(g_utf8_validate(reason, -1, NULL));
    }
    return processes != NULL;
}

static gboolean parse_xml(GBytes *input) {
    g_autofree char *text = pme_text_decode(input, NULL);
    g_autoptr(PmeParams) params = text != NULL ? pme_params_from_xml(text, NULL) : NULL;
    if (params == NULL)
        return FALSE;
    g_autofree char *written = pme_params_to_xml(params);
    g_autoptr(PmeParams) again = pme_params_from_xml(written, NULL);
    g_assert_nonnull(again);
    g_autoptr(GArray) changes = pme_params_diff(params, again);
    PmeRules rules;
    /* All comes back, but for an integer that only repeats a float. */
    for (guint i = 0; i < changes->len; i++) {
        const PmeObject *object = g_array_index(changes, PmeChange, i).object;
        g_assert_true(object->type == PME_TYPE_I32 && pme_params_peek(again, object) == NULL);
        g_assert_nonnull(pme_params_peek(again, object->twin));
    }
    pme_rules_read(&rules, params);
    if (pme_rules_check(&rules, NULL))
        test_judge(&rules, CURVE(0, 0, 1, 1, 2, 0));
    return TRUE;
}

/* As a reply to us, as curve memory, as a value of its object, and as a request to a virtual device. */
static gboolean parse_telegram(GBytes *input) {
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(input, &size);
    if (size < PME_TELEGRAM_HEADER)
        return FALSE;
    int layout = PME_LAYOUT_ASSUMED;
    PmeAddress address;
    PmeHeader header = pme_header_read(bytes);
    g_autoptr(GBytes) data = g_bytes_new_from_bytes(input, PME_TELEGRAM_HEADER, size - PME_TELEGRAM_HEADER);
    G_GNUC_UNUSED g_autoptr(PmeCurve) curve =
        pme_layout_confirm(&layout, bytes + PME_TELEGRAM_HEADER, size - PME_TELEGRAM_HEADER,
                           &(PmeLayoutFacts){{0, 0}, {1e9, 1e9}, {3, 3}});
    g_assert_true(pme_address_parse(&address, "virtual://mp85a-s", NULL));
    const PmeObject *object = pme_dictionary_at(address.model, header.index, header.sub);
    if (object != NULL) {
        g_autoptr(GVariant) value = pme_value_decode(object, data, NULL);
        G_GNUC_UNUSED g_autofree char *shown = pme_value_show(object, value, "mm");
        g_autoptr(PmeVirtual) device = pme_virtual_new(&address, NULL);
        G_GNUC_UNUSED g_autoptr(GBytes) reply = pme_virtual_request(
            device,
            &(PmeRequest){header.index, header.sub, header.length, header.command == PME_TELEGRAM_WRITE ? data : NULL},
            1);
        pme_virtual_advance(device, 5000);
    }
    return pme_reply_check(&(PmeHeader){PME_TELEGRAM_READ, 0x3000, 1, 0, 4}, bytes, size) == PME_REPLY_GOOD;
}

static GBytes *blob_seed(void) {
    g_autoptr(PmeCurve) curve = CURVE(0, 1.5F, 0.25F, -2, 1, 1e30F);
    pme_curve_note_levels(curve, 0, 1);
    return pme_curve_pack(curve);
}

static gboolean parse_blob(GBytes *input) {
    g_autoptr(PmeCurve) curve = pme_curve_unpack(g_bytes_get_data(input, NULL), g_bytes_get_size(input), TRUE, NULL);
    PmeResult result;
    pme_result_init(&result);
    pme_result_unpack(&result, g_bytes_get_data(input, NULL), g_bytes_get_size(input), NULL);
    return curve != NULL;
}

TEXT_SEED(slcan_seed, "z\r\at58384301300100002041\rt18351027000000ABCD\r")
TEXT_SEED(socketcand_seed, "< ok >< frame 585 23.424242 4300100094010200 >< frame 80 1.0  >")
TEXT_SEED(sdo_seed, "\x41\x08\x10\x00\x09\x00\x00\x00"
                    "\x00MP55 am"
                    "\x1Bpl\0\0\0\0\0")

static void count_frame(gpointer count, const PmeCanFrame *frame) {
    g_assert_true(frame->id <= 0x7FF && frame->length <= 8);
    ++*(guint *)count;
}

static gboolean parse_in_two_pieces(GBytes *input, void (*parse)(GString *, PmeCanSink, gpointer)) {
    g_autoptr(GString) received = g_string_new(NULL);
    gsize size = 0;
    const char *text = g_bytes_get_data(input, &size);
    guint frames = 0;
    for (gsize at = 0; at < size; at += size / 2 + 1) {
        g_string_append_len(received, text + at, (gssize)MIN(size - at, size / 2 + 1));
        parse(received, count_frame, &frames);
        g_assert_cmpuint(received->len, <=, 256);
    }
    return frames > 0;
}

static gboolean parse_slcan(GBytes *input) {
    return parse_in_two_pieces(input, pme_slcan_parse);
}

static gboolean parse_socketcand(GBytes *input) {
    return parse_in_two_pieces(input, pme_socketcand_parse);
}

static GBytes *serve_by_sub_index(gpointer unused, const PmeRequest *request) {
    return request->sub < 200 ? g_bytes_new_take(g_malloc0(request->sub), request->sub) : NULL;
}

/* Each eight bytes are a reply to an upload and to a download, a request to a server, and an emergency message. */
static gboolean parse_sdo(GBytes *input) {
    g_autoptr(GBytes) text = g_bytes_new_static("twenty bytes of text", 20);
    g_auto(PmeSdo) upload;
    g_auto(PmeSdo) download;
    PmeSdoServer server = {serve_by_sub_index};
    PmeSdoStep steps[] = {PME_SDO_GO_ON, PME_SDO_GO_ON};
    pme_sdo_begin(&upload, &(PmeRequest){0x1008, 0, 32, NULL});
    pme_sdo_begin(&download, &(PmeRequest){0x1008, 0, 0, text});
    for (gsize at = 0; at + 8 <= g_bytes_get_size(input); at += 8) {
        PmeCanFrame frame = {.length = 8};
        guint8 reply[8];
        memcpy(frame.data, (const guint8 *)g_bytes_get_data(input, NULL) + at, 8);
        for (guint i = 0; i < 2; i++)
            steps[i] = steps[i] <= PME_SDO_GO_ON ? pme_sdo_feed(i == 0 ? &upload : &download, &frame) : steps[i];
        pme_sdo_serve(&server, frame.data, reply);
        g_free(pme_emergency_describe(&frame));
    }
    pme_sdo_server_clear(&server);
    g_assert_true(steps[0] != PME_SDO_DONE || upload.data->len <= 32);
    return steps[0] == PME_SDO_DONE;
}

const FuzzTarget FUZZ_TARGETS[] = {
    {"sdo", parse_sdo, sdo_seed},
    {"slcan", parse_slcan, slcan_seed},
    {"socketcand", parse_socketcand, socketcand_seed},
    {"telegram", parse_telegram, telegram_seed},
    {"blob", parse_blob, blob_seed},
    {"c85", parse_file, c85_seed},
    {"r85", parse_file, r85_seed},
    {"dfq", parse_file, dfq_seed},
    {"table", parse_file, table_seed},
    {"results", parse_file, results_seed},
    {"xml", parse_xml, xml_seed},
    {NULL},
};
