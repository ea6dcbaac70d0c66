#include "ui/model/help.h"

#include "engine/error.h"

#include <gio/gio.h>

static void on_start(GMarkupParseContext *context, const char *element, const char **names, const char **values,
                     gpointer topics, GError **error) {
    if (g_str_equal(element, "topic"))
        g_array_append_vals(
            topics,
            &(PmeHelpTopic){.pages = g_strsplit(values[0], " ", -1), g_array_new(FALSE, FALSE, sizeof(PmeHelpBlock))},
            1);
}

static void on_text(GMarkupParseContext *context, const char *text, gsize length, gpointer data, GError **error) {
    GArray *topics = data;
    const char *element = g_markup_parse_context_get_element(context);
    if (g_str_equal(element, "help") || g_str_equal(element, "topic"))
        return;
    PmeHelpTopic *topic = &g_array_index(topics, PmeHelpTopic, topics->len - 1);
    g_autofree char *english = g_strndup(text, length);
    PmeHelpBlock block = {g_str_equal(element, "heading") ? PME_HELP_HEADING
                          : g_str_equal(element, "step")  ? PME_HELP_STEP
                                                          : PME_HELP_PARAGRAPH,
                          g_intern_string(_(english))};
    if (g_str_equal(element, "title"))
        topic->title = block.text;
    else
        g_array_append_val(topic->blocks, block);
}

GArray *pme_help_topics(void) {
    static const GMarkupParser PARSER = {.start_element = on_start, .text = on_text};
    static GArray *topics;
    if (topics != NULL)
        return topics;
    topics = g_array_new(FALSE, FALSE, sizeof(PmeHelpTopic));
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = g_resources_lookup_data("/org/pmeworkbench/Workbench/help/help.xml", 0, NULL);
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&PARSER, 0, topics, NULL);
    if (!g_markup_parse_context_parse(context, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes), &error))
        g_error("help.xml: %s", error->message);
    return topics;
}

int pme_help_topic_for(const char *page) {
    GArray *topics = pme_help_topics();
    for (guint i = 0; i < topics->len; i++)
        if (g_strv_contains((const char *const *)g_array_index(topics, PmeHelpTopic, i).pages, page))
            return (int)i;
    return -1;
}
