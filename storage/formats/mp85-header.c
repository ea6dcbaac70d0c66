#include "storage/formats/mp85-header.h"

#include <string.h>

#define PADDING " \t\";,"

gboolean pme_mp85_is_mark(const char *line, const char *mark) {
    return g_ascii_strncasecmp(line + strspn(line, PADDING), mark, strlen(mark)) == 0;
}

char *pme_mp85_type(GPtrArray *lines) {
    gboolean next = FALSE;
    for (guint i = 0; i < MIN(lines->len, 20); i++) {
        const char *text = (const char *)lines->pdata[i] + strspn(lines->pdata[i], PADDING);
        if (next && *text != '\0')
            return g_ascii_strup(text, (gssize)strcspn(text, PADDING));
        next = next || pme_mp85_is_mark(text, "[TYPE]");
    }
    return NULL;
}

char pme_mp85_separator(GPtrArray *lines) {
    guint line = 0;
    while (line < lines->len && !pme_mp85_is_mark(lines->pdata[line], "[DATA]"))
        line++;
    /* The data decides; a file without any has only its titles. */
    for (const char *separator = ";\t|,"; *separator != '\0'; separator++)
        for (guint i = line + 1 < lines->len ? line + 1 : MAX(line, 1) - 1; i < MIN(lines->len, line + 5); i++)
            if (strchr(lines->pdata[i], *separator) != NULL)
                return *separator;
    return ';';
}

gboolean pme_mp85_read_time(PmeProcess *process, const char *text, GError **error) {
    g_autoptr(GDateTime) time = pme_device_time_parse(text, &process->time_valid);
    if (time != NULL)
        pme_process_set_started(process, time);
    /* A clock that was never set can give any digits; the device marks them itself. */
    gboolean disowned = *text == '\0' || g_str_has_suffix(text, "?");
    process->time_valid = process->time_valid && time != NULL;
    return time != NULL || disowned ||
           pme_fail(error, INVALID, _("“%.40s” is not a time such as 24.05.2011/13:25:14."), text);
}

static gboolean read_count(const char *text, guint64 most, gint64 *count, GError **error) {
    guint64 number = 0;
    if (*text == '\0')
        return TRUE;
    if (!g_ascii_string_to_unsigned(text, 10, 0, most, &number, NULL))
        return pme_fail(error, INVALID, _("“%.40s” is not a whole number."), text);
    *count = (gint64)number;
    return TRUE;
}

static void replace(char **field, const char *text) {
    g_free(*field);
    *field = g_strdup(text);
}

gboolean pme_mp85_read_header(PmeProcess *process, const PmeRow *row, GError **error) {
    if (pme_row_length(row) < 2)
        return TRUE;
    /* Keys vary with the firmware in case, blanks and full stops. */
    g_autoptr(GString) key = g_string_new(NULL);
    for (const char *at = pme_row_cell(row, 0); *at != '\0'; at++)
        if (g_ascii_isalnum(*at))
            g_string_append_c(key, g_ascii_tolower(*at));
    g_autoptr(GString) joined = g_string_new(pme_row_cell(row, 1));
    for (guint i = 2; i < pme_row_length(row); i++)
        g_string_append_printf(joined, ";%s", pme_row_cell(row, i));
    const char *value = joined->str;
    gint64 set = process->set_number;

    if (g_str_has_prefix(key->str, "datetime"))
        return pme_mp85_read_time(process, value, error);
    if (g_str_equal(key->str, "processnr") || g_str_equal(key->str, "processno"))
        return read_count(value, G_MAXUINT32, &process->number, error);
    if (g_str_equal(key->str, "parameterset") && read_count(value, G_MAXINT, &set, NULL))
        process->set_number = (int)set;
    else if (g_str_equal(key->str, "parametersetname"))
        replace(&process->set_name, value);
    else if (g_str_equal(key->str, "workpieceid"))
        replace(&process->workpiece, value);
    else if (g_str_equal(key->str, "projectname"))
        process->device.name = g_intern_string(value);
    else if (g_str_equal(key->str, "serialnumber"))
        process->device.serial = g_intern_string(value);
    else if (g_str_equal(key->str, "simulated"))
        process->device.simulated = g_str_equal(value, "1");
    else if (g_str_equal(key->str, "tcpipaddress"))
        process->device.address = g_intern_string(value);
    else if (!g_str_equal(key->str, "version") && !g_str_equal(key->str, "filename") &&
             (process->header == NULL || strlen(process->header) < 1 << 16)) {
        g_autofree char *before = process->header;
        process->header = g_strdup_printf("%s%s;%s\n", before != NULL ? before : "", pme_row_cell(row, 0), value);
    }
    return TRUE;
}

void pme_mp85_append_text(GString *text, const char *cell) {
    gboolean quoted = strpbrk(cell, ";\"") != NULL;
    g_string_append(text, quoted ? "\"" : "");
    for (; *cell != '\0'; cell++) {
        if (*cell == '"')
            g_string_append_c(text, '"');
        g_string_append_c(text, g_ascii_iscntrl(*cell) ? ' ' : *cell);
    }
    g_string_append(text, quoted ? "\"" : "");
}

void pme_mp85_append_time(GString *text, const PmeProcess *process) {
    gboolean valid = FALSE;
    g_autoptr(GDateTime) time = pme_device_time_parse(process->started, &valid);
    g_autofree char *spelt = time != NULL ? pme_device_time_format(time) : NULL;
    if (spelt != NULL)
        g_string_append_printf(text, "%s%c", spelt, process->time_valid ? '!' : '?');
}

void pme_mp85_append_key(GString *text, const char *key, const char *value) {
    if (value == NULL || *value == '\0')
        return;
    g_string_append_printf(text, "%s;", key);
    pme_mp85_append_text(text, value);
    g_string_append(text, "\r\n");
}

void pme_mp85_append_header(GString *text, const char *type, const char *title, const char *file_name,
                            const PmeProcess *process) {
    g_autoptr(GUri) uri = g_uri_parse(process->device.address, G_URI_FLAGS_NONE, NULL);
    gboolean by_tcp = uri != NULL && g_str_equal(g_uri_get_scheme(uri), "tcp");
    g_string_append_printf(text, "[TYPE]\r\n%s\r\n[HEADER]\r\n%s\r\nVersion;1.0.1\r\n", type, title);
    pme_mp85_append_key(text, "File Name", file_name);
    pme_mp85_append_key(text, "TCP/IP Address", by_tcp ? g_uri_get_host(uri) : process->device.address);
    if (process->set_number >= 0)
        g_string_append_printf(text, "Parameter Set;%d\r\n", process->set_number);
    pme_mp85_append_key(text, "Parameter Set Name", process->set_name);
    g_string_append(text, "Date/Time of Process Start;");
    pme_mp85_append_time(text, process);
    g_string_append(text, "\r\n");
    pme_mp85_append_key(text, "Project Name", process->device.name);
    pme_mp85_append_key(text, "Serial Number", process->device.serial);
    pme_mp85_append_key(text, "Simulated", process->device.simulated ? "1" : NULL);
}
