#include "ui/parts/press-menu.h"

#include "ui/dialogs/ask.h"

struct _PmePressMenu {
    AdwBin parent;
    PmeVirtual *device;
    GSimpleActionGroup *actions;
    double rate;
};

G_DEFINE_FINAL_TYPE(PmePressMenu, pme_press_menu, ADW_TYPE_BIN)

static void on_run(GSimpleAction *action, GVariant *state, gpointer data) {
    PmePressMenu *self = data;
    g_simple_action_set_state(action, state);
    pme_virtual_set_rate(self->device, g_variant_get_boolean(state) ? self->rate : 0);
}

static void on_part(GSimpleAction *action, GVariant *kind, gpointer self) {
    static const char *const KINDS[PME_PART_KINDS] = {"good", "skewed", "oversize", "missing", "cracked"};
    for (PmePart part = 0; part < PME_PART_KINDS; part++)
        if (g_str_equal(KINDS[part], g_variant_get_string(kind, NULL)))
            pme_virtual_press(PME_PRESS_MENU(self)->device, part);
}

void pme_press_menu_attach(PmePressMenu *menu, PmeVirtual *device) {
    gtk_widget_set_visible(GTK_WIDGET(menu), device != NULL);
    if (device == NULL)
        return;
    gboolean runs = pme_virtual_rate(device) > 0;
    menu->device = g_object_ref(device);
    menu->rate = runs ? pme_virtual_rate(device) : 1;
    g_action_group_change_action_state(G_ACTION_GROUP(menu->actions), "run", g_variant_new_boolean(runs));
}

static void pme_press_menu_dispose(GObject *object) {
    PmePressMenu *self = PME_PRESS_MENU(object);
    g_clear_object(&self->device);
    G_OBJECT_CLASS(pme_press_menu_parent_class)->dispose(object);
}

static void pme_press_menu_class_init(PmePressMenuClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_press_menu_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "parts/press-menu.ui");
}

static void pme_press_menu_init(PmePressMenu *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    static const GActionEntry ACTIONS[] = {{"run", NULL, NULL, "false", on_run}, {"part", on_part, "s"}};
    self->actions = pme_add_actions(self, "press", ACTIONS, G_N_ELEMENTS(ACTIONS));
}
