#include "widgets/parameter-row.h"

#include "engine/number.h"
#include "widgets/controls.h"
#include "widgets/text-bin.h"

struct _PmeParameterRow {
    AdwActionRow parent;
    const PmeObject *object;
    GtkWidget *editor; /* all that can be insensitive */
    GtkWidget *entry;
    GtkWidget *control; /* a label, a switch or a list */
    GtkLabel *unit;
    GPtrArray *bits;
    GArray *codes; /* of the list's items */
    guint32 word;
    char *remark;
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(PmeParameterRow, pme_parameter_row, ADW_TYPE_ACTION_ROW)

const PmeObject *pme_parameter_row_object(PmeParameterRow *row) {
    return row->object;
}

static void show_subtitle(PmeParameterRow *self, const char *problem) {
    g_autoptr(GString) text = g_string_new(problem != NULL ? problem : self->object->help);
    if (self->object->assumed != NULL && problem == NULL)
        g_string_append_printf(text, _("\nUnconfirmed: %s"), self->object->assumed);
    if (self->remark != NULL && problem == NULL)
        g_string_append_printf(text, "\n%s", self->remark);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self), text->str);
    pme_widget_set_class(self, "invalid", problem != NULL);
}

static void choose_number(PmeParameterRow *self, double number) {
    g_autoptr(GVariant) value = pme_value_new_for(self->object, number);
    if (!self->updating)
        g_signal_emit_by_name(self, "chosen", value);
}

static GVariant *check_entry(PmeParameterRow *self) {
    g_autoptr(GError) error = NULL;
    GVariant *value = pme_value_parse(self->object, gtk_editable_get_text(GTK_EDITABLE(self->entry)), &error);
    gboolean wrong = error != NULL && !self->updating;
    show_subtitle(self, wrong ? error->message : NULL);
    pme_widget_set_class(self->entry, "error", wrong);
    return value;
}

static void on_typed(PmeParameterRow *self) {
    G_GNUC_UNUSED g_autoptr(GVariant) value = check_entry(self);
}

static void on_commit(PmeParameterRow *self) {
    g_autoptr(GVariant) value = self->entry != NULL ? check_entry(self) : g_variant_ref(self->object->factory);
    if (value != NULL)
        g_signal_emit_by_name(self, "chosen", value);
}

static void on_switched(PmeParameterRow *self) {
    guint on = g_array_index(self->object->codes, PmeItem, 0).label == g_intern_string(_("On")) ? 0 : 1;
    choose_number(self, gtk_switch_get_active(GTK_SWITCH(self->control)) ? on : 1 - on);
}

static void on_selected(PmeParameterRow *self) {
    guint item = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->control));
    if (item < self->codes->len)
        choose_number(self, g_array_index(self->codes, double, item));
}

static void on_bit_toggled(PmeParameterRow *self) {
    guint32 word = self->word;
    for (guint i = 0; i < self->bits->len; i++) {
        guint32 bit = 1U << g_array_index(self->object->bits, PmeItem, i).value;
        word = gtk_check_button_get_active(self->bits->pdata[i]) ? word | bit : word & ~bit;
    }
    choose_number(self, word);
}

static gboolean is_on_off(const PmeObject *object) {
    const char *words[] = {g_intern_string(_("On")), g_intern_string(_("Off"))};
    const char *first =
        object->codes != NULL && object->codes->len == 2 ? g_array_index(object->codes, PmeItem, 0).label : NULL;
    return first == words[0] || first == words[1];
}

static void add_code(PmeParameterRow *self, double code) {
    g_autoptr(GVariant) value = pme_value_new_number(code);
    g_autofree char *label = pme_value_show(self->object, value, NULL);
    g_array_append_val(self->codes, code);
    gtk_string_list_append(GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(self->control))), label);
}

static GtkWidget *make_bits(PmeParameterRow *self, gboolean as_lamps) {
    GArray *items = self->object->bits;
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 10, "row-spacing", as_lamps ? 4 : 0, "margin-top",
                                   8, "margin-bottom", 8, NULL);
    guint columns = items->len <= 4 ? 1 : g_utf8_strlen(g_array_index(items, PmeItem, 0).label, -1) < 12 ? 4 : 2;
    for (guint i = 0; i < items->len; i++) {
        const char *label = g_array_index(items, PmeItem, i).label;
        GtkWidget *bit = as_lamps ? pme_lamp_new() : gtk_check_button_new_with_label(label);
        gtk_grid_attach(GTK_GRID(grid), bit, (int)(i % columns) * 2, (int)(i / columns), 1, 1);
        if (as_lamps)
            gtk_grid_attach(GTK_GRID(grid), g_object_new(GTK_TYPE_LABEL, "label", label, "xalign", 0.0, NULL),
                            (int)(i % columns) * 2 + 1, (int)(i / columns), 1, 1);
        else
            g_signal_connect_swapped(bit, "toggled", G_CALLBACK(on_bit_toggled), self);
        g_ptr_array_add(self->bits, bit);
    }
    return grid;
}

static void add_entry(PmeParameterRow *self) {
    const PmeObject *object = self->object;
    gboolean text = object->type >= PME_TYPE_STRING;
    self->entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", text ? 20 : 10, "max-width-chars", text ? 20 : 10,
                               "xalign", text ? 0.0 : 1.0, "visibility", !object->secret, NULL);
    pme_widget_set_name(self->entry, object->title);
    g_signal_connect_swapped(self->entry, "changed", G_CALLBACK(on_typed), self);
    /* A command goes out only by its button or by Enter, never because the focus has moved on. */
    if (object->class == PME_CLASS_COMMAND)
        g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(on_commit), self);
    else
        pme_entry_on_commit(self->entry, G_CALLBACK(on_commit), self);
    gtk_box_append(GTK_BOX(self->editor), self->entry);
}

static GtkWidget *make_control(PmeParameterRow *self) {
    const PmeObject *object = self->object;
    if (object->class == PME_CLASS_COMMAND) {
        gboolean takes_value = pme_value_word(object->factory) != 1 || object->max < G_MAXUINT8;
        if (takes_value)
            add_entry(self);
        GtkWidget *button = gtk_button_new_with_label(takes_value ? _("Send") : _("Do It"));
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_commit), self);
        return button;
    }
    if (object->bits != NULL && (!object->shown_as_reading || object->pages != NULL) &&
        !g_str_has_suffix(object->name, "status"))
        return make_bits(self, object->shown_as_reading);
    if (object->shown_as_reading)
        return g_object_new(GTK_TYPE_LABEL, "selectable", TRUE, "wrap",
                            object->bits != NULL || object->type >= PME_TYPE_STRING, "max-width-chars", 36, "xalign",
                            1.0, "css-classes", (const char *[]){"numeric", NULL}, NULL);
    if (is_on_off(object)) {
        GtkWidget *toggle = gtk_switch_new();
        g_signal_connect_swapped(toggle, "notify::active", G_CALLBACK(on_switched), self);
        return toggle;
    }
    if (object->codes != NULL) {
        self->control = gtk_drop_down_new(G_LIST_MODEL(gtk_string_list_new(NULL)), NULL);
        for (guint i = 0; i < object->codes->len; i++)
            add_code(self, g_array_index(object->codes, PmeItem, i).value);
        g_signal_connect_swapped(self->control, "notify::selected", G_CALLBACK(on_selected), self);
        return self->control;
    }
    add_entry(self);
    self->unit =
        g_object_new(GTK_TYPE_LABEL, "width-chars", 5, "xalign", 0.0, "visible", object->type < PME_TYPE_STRING, NULL);
    return GTK_WIDGET(self->unit);
}

/* A code that the dictionary lacks is listed by its number, and so kept. */
static void select_code(PmeParameterRow *self, GVariant *value) {
    guint item = 0;
    while (item < self->codes->len && g_array_index(self->codes, double, item) != pme_value_number(value))
        item++;
    if (item == self->codes->len && value != NULL)
        add_code(self, pme_value_number(value));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->control), value != NULL ? item : GTK_INVALID_LIST_POSITION);
}

static void show_value(PmeParameterRow *self, const PmeRowState *state) {
    const PmeObject *object = self->object;
    g_autofree char *text = pme_value_show(object, state->value, self->entry == NULL ? state->unit : NULL);
    self->word = pme_value_word(state->value);
    for (guint i = 0; i < self->bits->len; i++) {
        gboolean on = (self->word >> g_array_index(object->bits, PmeItem, i).value & 1) != 0;
        if (object->shown_as_reading)
            pme_lamp_set(self->bits->pdata[i], on ? "ok" : NULL);
        else
            gtk_check_button_set_active(self->bits->pdata[i], on);
    }
    if (self->unit != NULL) {
        gtk_label_set_label(self->unit, state->unit);
        if (!gtk_widget_has_css_class(self->entry, "error") || state->locked != NULL)
            pme_entry_update(self->entry, state->value != NULL ? text : "");
    } else if (GTK_IS_LABEL(self->control)) {
        gtk_label_set_label(GTK_LABEL(self->control), text);
    } else if (GTK_IS_SWITCH(self->control)) {
        gtk_switch_set_active(GTK_SWITCH(self->control), g_str_equal(text, _("On")));
    } else if (GTK_IS_DROP_DOWN(self->control)) {
        select_code(self, state->value);
    }
}

void pme_parameter_row_update(PmeParameterRow *row, const PmeRowState *state) {
    g_autofree char *was = state->was != NULL ? pme_value_show(row->object, state->was, state->unit) : NULL;
    gboolean unknown_switch = GTK_IS_SWITCH(row->control) && pme_value_word(state->value) > 1;
    g_free(row->remark);
    row->remark = was != NULL      ? g_strdup_printf(_("Not yet applied. The device has: %s"), was)
                  : unknown_switch ? pme_value_show(row->object, state->value, NULL)
                                   : g_strdup(state->locked);
    row->updating = TRUE;
    show_value(row, state);
    row->updating = FALSE;
    if (row->entry == NULL || !gtk_widget_has_css_class(row->entry, "error"))
        show_subtitle(row, NULL);
    gtk_widget_set_sensitive(row->editor, state->locked == NULL && !state->stale);
    pme_widget_set_class(row, "pending", was != NULL);
}

static void pme_parameter_row_finalize(GObject *object) {
    PmeParameterRow *self = PME_PARAMETER_ROW(object);
    g_ptr_array_unref(self->bits);
    g_array_unref(self->codes);
    g_free(self->remark);
    G_OBJECT_CLASS(pme_parameter_row_parent_class)->finalize(object);
}

static void pme_parameter_row_class_init(PmeParameterRowClass *class) {
    G_OBJECT_CLASS(class)->finalize = pme_parameter_row_finalize;
    g_signal_new("chosen", PME_TYPE_PARAMETER_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_VARIANT);
}

static void pme_parameter_row_init(PmeParameterRow *self) {
    pme_row_quicken(ADW_ACTION_ROW(self));
    self->bits = g_ptr_array_new();
    self->codes = g_array_new(FALSE, FALSE, sizeof(double));
    self->editor = g_object_new(GTK_TYPE_BOX, "spacing", 6, "valign", GTK_ALIGN_CENTER, NULL);
    adw_preferences_row_set_use_markup(ADW_PREFERENCES_ROW(self), FALSE);
    adw_action_row_add_suffix(ADW_ACTION_ROW(self), self->editor);
}

PmeParameterRow *pme_parameter_row_new(const PmeObject *object, gboolean full_title) {
    PmeParameterRow *self = g_object_new(PME_TYPE_PARAMETER_ROW, NULL);
    g_autofree char *address = g_strdup_printf("%04X/%u  %s", object->index, object->sub, object->name);
    self->object = object;
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self), full_title ? object->title : object->label);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), address);
    self->control = make_control(self);
    if (!GTK_IS_LABEL(self->control))
        pme_widget_set_name(self->control, object->title);
    gtk_box_append(GTK_BOX(self->editor), self->control);
    show_subtitle(self, NULL);
    return self;
}
