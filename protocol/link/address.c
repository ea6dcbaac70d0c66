#include "protocol/link/address.h"

#include "engine/number.h"

#include <string.h>

#define DEFAULT_TIMEOUT_MS 1000
#define DEFAULT_RATE 0.4
#define SOCKETCAND_PORT 29536

static gboolean read_number(const char *key, const char *text, double least, double most, double *number,
                            GError **error) {
    if (pme_number_parse(text, number) && *number >= least && *number <= most)
        return TRUE;
    return pme_fail(error, INVALID, _("The option %s must be a number from %.0f to %.0f."), key, least, most);
}

static gboolean read_whole(const char *key, const char *text, guint least, guint most, guint *whole, GError **error) {
    double number = 0;
    gboolean good = read_number(key, text, least, most, &number, error);
    *whole = good ? (guint)number : 0;
    return good && (*whole == number || pme_fail(error, INVALID, _("The option %s must be a whole number."), key));
}

static gboolean read_bit_rate(const char *text, guint *rate, GError **error) {
    static const guint RATES[] = {10, 20, 50, 100, 125, 250, 500, 1000};
    char *end = NULL;
    guint64 number = g_ascii_strtoull(text, &end, 10);
    for (gsize i = 0; i < G_N_ELEMENTS(RATES); i++) {
        *rate = RATES[i] * 1000;
        if ((number == RATES[i] && (*end == '\0' || g_str_equal(end, "k"))) || (number == *rate && *end == '\0'))
            return TRUE;
    }
    return pme_fail(error, INVALID, _("The bit rate is 10, 20, 50, 100, 125, 250, 500 or 1000 kbit/s."));
}

static gboolean read_option(PmeAddress *address, const char *key, const char *value, GError **error) {
    gboolean virtual = pme_address_is_virtual(address);
    double number = 0;
    gboolean good = TRUE;
    if (g_str_equal(key, "timeout")) {
        good = read_whole(key, value, 1, 600000, &address->timeout_ms, error);
    } else if (g_str_equal(key, "node") && address->bus != NULL) {
        good = read_whole(key, value, 1, 127, &address->node, error);
    } else if (g_str_equal(key, "bitrate") && address->bus != NULL) {
        good = read_bit_rate(value, &address->bit_rate, error);
    } else if (g_str_equal(key, "guard") && address->bus != NULL) {
        good = read_whole(key, value, 10, 60000, &address->guard_ms, error);
    } else if (g_str_equal(key, "model") && !virtual) {
        address->model = pme_dictionary_get(value, error);
        good = address->model != NULL;
    } else if (g_str_equal(key, "rate") && virtual) {
        good = read_number(key, value, 0, 100, &address->rate, error);
    } else if (g_str_equal(key, "seed") && virtual) {
        good = read_number(key, value, 0, G_MAXUINT32, &number, error);
        address->seed = good ? (guint32)number : 0;
    } else if (g_str_equal(key, "firmware") && virtual) {
        good = read_number(key, value, 1, 9, &number, error);
        address->firmware = g_intern_string(value);
    } else if (g_str_equal(key, "factory") && virtual) {
        address->factory = !g_str_equal(value, "0");
    } else {
        good = pme_fail(error, INVALID, _("This kind of address has no option “%s”."), key);
    }
    return good;
}

static gboolean read_options(PmeAddress *address, const char *query, GError **error) {
    g_auto(GStrv) options = g_strsplit(query != NULL ? query : "", "&", -1);
    for (char **option = options; *option != NULL; option++) {
        g_auto(GStrv) pair = g_strsplit(*option, "=", 2);
        if (pair[0] != NULL && !read_option(address, pair[0], pair[1] != NULL ? pair[1] : "", error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_can_address(PmeAddress *address, GUri *uri, GError **error) {
    const char *scheme = g_uri_get_scheme(uri);
    const char *host = g_uri_get_host(uri) != NULL ? g_uri_get_host(uri) : "";
    const char *path = g_uri_get_path(uri);
    gboolean remote = g_str_equal(scheme, "socketcand");
    gboolean serial = g_str_equal(scheme, "slcan");
    g_autofree char *channel = remote   ? g_strdup(path + (*path == '/'))
                               : serial ? g_strconcat(host, path, NULL)
                                        : g_strdup(host);
    const char *form = serial                        ? "^[^?]+$"
                       : g_str_equal(scheme, "pcan") ? "^(usb|pci)[1-8]$"
                                                     : "^[A-Za-z0-9_][A-Za-z0-9_.-]{0,14}$";
    int port = !remote ? -1 : g_uri_get_port(uri) >= 0 ? g_uri_get_port(uri) : SOCKETCAND_PORT;
    if (!g_regex_match_simple(form, channel, G_REGEX_DOLLAR_ENDONLY, 0) ||
        (remote ? *host == '\0' : g_uri_get_port(uri) >= 0 || (!serial && strlen(path) > 1)))
        return pme_fail(error, INVALID,
                        _("A CAN address is like can://can0?node=3, slcan:///dev/ttyACM0?node=3, "
                          "socketcand://HOST/can0?node=3 or pcan://usb1?node=3."));
    g_autofree char *bus =
        g_uri_join(G_URI_FLAGS_NONE, scheme, NULL, host, port, remote || serial ? path : "", NULL, NULL);
    *address = (PmeAddress){.scheme = g_intern_string(scheme),
                            .host = g_intern_string(host),
                            .port = (guint16)MAX(port, 0),
                            .link = "can",
                            .bus = g_intern_string(bus),
                            .channel = g_intern_string(channel),
                            .timeout_ms = DEFAULT_TIMEOUT_MS};
    if (!read_options(address, g_uri_get_query(uri), error))
        return FALSE;
    g_autofree char *place = g_strdup_printf("%s?node=%u", bus, address->node);
    g_autofree char *spelt = g_strconcat(bus, g_uri_get_query(uri) != NULL ? "?" : NULL, g_uri_get_query(uri), NULL);
    address->place = g_intern_string(address->node != 0 ? place : bus);
    address->text = g_intern_string(spelt);
    return TRUE;
}

gboolean pme_address_parse(PmeAddress *address, const char *text, GError **error) {
    static const char *const CAN_SCHEMES[] = {"can", "slcan", "socketcand", "pcan", NULL};
    g_autofree char *trimmed = g_strstrip(g_utf8_make_valid(text, -1));
    g_autofree char *whole = g_strconcat(strstr(trimmed, "://") == NULL ? "tcp://" : "", trimmed, NULL);
    g_autoptr(GUri) uri = g_uri_parse(whole, G_URI_FLAGS_NONE, NULL);
    const char *scheme = uri != NULL ? g_uri_get_scheme(uri) : "";
    if (g_strv_contains(CAN_SCHEMES, scheme))
        return read_can_address(address, uri, error);
    g_autofree char *host =
        uri != NULL && g_uri_get_host(uri) != NULL ? g_ascii_strdown(g_uri_get_host(uri), -1) : g_strdup("");
    if ((!g_str_equal(scheme, "tcp") && !g_str_equal(scheme, "virtual")) || *host == '\0' ||
        strchr(host, ' ') != NULL || strlen(g_uri_get_path(uri)) > 1 || g_uri_get_userinfo(uri) != NULL)
        return pme_fail(error, INVALID,
                        _("“%s” is no address. Give a host name or IP address, tcp://HOST:PORT, can://can0?node=3, or "
                          "virtual://mp85a."),
                        trimmed);

    int port = g_uri_get_port(uri);
    *address = (PmeAddress){.scheme = g_intern_string(scheme),
                            .host = g_intern_string(host),
                            .port = port >= 0 ? (guint16)port : PME_TCP_PORT,
                            .link = g_intern_string(scheme),
                            .timeout_ms = DEFAULT_TIMEOUT_MS,
                            .rate = DEFAULT_RATE};
    gboolean virtual = pme_address_is_virtual(address);
    if (virtual)
        address->model = pme_dictionary_get(host, error);
    if ((virtual && address->model == NULL) || !read_options(address, g_uri_get_query(uri), error))
        return FALSE;
    g_autofree char *place =
        g_uri_join(G_URI_FLAGS_NONE, scheme, NULL, host, virtual ? -1 : address->port, "", NULL, NULL);
    g_autofree char *spelt = g_strconcat(place, g_uri_get_query(uri) != NULL ? "?" : NULL, g_uri_get_query(uri), NULL);
    /* Models without Ethernet are simulated on a bus of their own. */
    address->node = virtual && !pme_dictionary_judges(address->model) ? 1 : 0;
    address->place = g_intern_string(place);
    address->text = g_intern_string(spelt);
    return TRUE;
}
