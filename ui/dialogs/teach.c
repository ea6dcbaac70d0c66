#include "ui/dialogs/teach.h"

#include "engine/explain.h"
#include "engine/judge.h"
#include "engine/review.h"
#include "engine/shown.h"
#include "engine/strays.h"
#include "engine/teach.h"
#include "ui/dialogs/ask.h"
#include "ui/model/background.h"
#include "ui/model/curve-files.h"
#include "widgets/plot.h"

#define DRAWN_CURVES 150
#define LISTED_CURVES 200

typedef struct {
    PmeProcess *process;
    gboolean bad;
    gboolean strays;
    GtkCheckButton *used; /* these three are NULL for a curve that is not listed */
    GtkCheckButton *marked_bad;
    GtkLabel *remark;
} Example;

struct _PmeTeachDialog {
    AdwWindow parent;
    GtkButton *take;
    GtkDropDown *method;
    GtkDropDown *measure;
    GtkEntry *amount;
    GtkSpinButton *count;
    GtkBox *count_row;
    GtkGrid *ranges;
    GtkListBox *list;
    PmePlot *plot;
    GtkLabel *outcome;
    GtkBox *stray_bar;
    GtkLabel *stray_count;

    gpointer owner;
    PmeTaught done;
    PmeParams *base;
    PmeParams *taught;
    GArray *examples;
    GtkWidget *range[PME_TEACH_RANGES][3];
    GCancellable *teaching;
};

G_DEFINE_FINAL_TYPE(PmeTeachDialog, pme_teach_dialog, ADW_TYPE_WINDOW)

typedef struct {
    PmeParams *base;
    PmeTeaching teaching;
    GPtrArray *good;
    GPtrArray *notes;
    PmeParams *taught;
    GArray *strays;
} Lesson;

static void free_lesson(gpointer data) {
    Lesson *lesson = data;
    pme_params_unref(lesson->base);
    g_ptr_array_unref(lesson->good);
    g_ptr_array_unref(lesson->notes);
    g_clear_pointer(&lesson->taught, pme_params_unref);
    g_clear_pointer(&lesson->strays, g_array_unref);
    g_free(lesson);
}

static gboolean learn(gpointer data, GCancellable *cancellable, GError **error) {
    Lesson *lesson = data;
    lesson->strays = pme_find_strays(lesson->good);
    lesson->taught = pme_teach(lesson->base, &lesson->teaching, lesson->good, lesson->notes, error);
    return lesson->taught != NULL;
}

static gboolean is_used(const Example *example) {
    return example->used == NULL || gtk_check_button_get_active(example->used);
}

static gboolean is_bad(const Example *example) {
    return example->marked_bad != NULL ? gtk_check_button_get_active(example->marked_bad) : example->bad;
}

static gboolean is_caught(const Example *example, const PmeRules *rules, const PmeCurve *curve) {
    PmeResult result;
    pme_judge(rules, curve, &result);
    g_autofree char *reason = pme_explain(rules, curve, &result);
    if (example->remark != NULL) {
        pme_label_show(example->remark, result.verdict == PME_VERDICT_OK ? _("Not caught") : reason);
        pme_widget_set_verdict(example->remark, result.verdict == PME_VERDICT_OK ? PME_VERDICT_NOK : PME_VERDICT_OK);
    }
    return result.verdict != PME_VERDICT_OK;
}

/* Returns their curves. `places` count the good examples. */
static GPtrArray *show_strays(PmeTeachDialog *self, GArray *places, const PmeRules *rules) {
    GPtrArray *curves = g_ptr_array_new_with_free_func((GDestroyNotify)pme_curve_unref);
    guint found = 0;
    for (guint i = 0, place = 0; i < self->examples->len; i++) {
        Example *example = &g_array_index(self->examples, Example, i);
        gboolean good = is_used(example) && !is_bad(example);
        example->strays = good && found < places->len && g_array_index(places, guint, found) == place;
        place += good ? 1 : 0;
        found += example->strays ? 1 : 0;
        PmeCurve *curve = example->strays && curves->len < DRAWN_CURVES
                              ? pme_curve_convert(example->process->curve, rules->unit, NULL)
                              : NULL;
        if (curve != NULL)
            g_ptr_array_add(curves, curve);
    }
    pme_label_printf(self->stray_count,
                     g_dngettext(GETTEXT_PACKAGE, "%u curve differs plainly from the rest, and widens the limits.",
                                 "%u curves differ plainly from the rest, and widen the limits.", found),
                     found);
    gtk_widget_set_visible(GTK_WIDGET(self->stray_bar), found > 0);
    return curves;
}

static void on_learnt(gpointer owner, gpointer data, const GError *error) {
    PmeTeachDialog *self = owner;
    Lesson *lesson = data;
    g_autoptr(GPtrArray) good = g_ptr_array_new_with_free_func((GDestroyNotify)pme_curve_unref);
    g_autoptr(GPtrArray) bad = g_ptr_array_new_with_free_func((GDestroyNotify)pme_curve_unref);
    guint caught = 0;
    guint tried = 0;
    PmeRules rules;
    self->taught = g_steal_pointer(&lesson->taught);
    pme_rules_read(&rules, self->taught != NULL ? self->taught : self->base);
    for (guint i = 0; i < self->examples->len; i++) {
        const Example *example = &g_array_index(self->examples, Example, i);
        g_autoptr(PmeCurve) curve =
            is_used(example) ? pme_curve_convert(example->process->curve, rules.unit, NULL) : NULL;
        gboolean tries = curve != NULL && is_bad(example) && self->taught != NULL;
        if (example->remark != NULL)
            pme_label_show(example->remark, NULL);
        tried += tries ? 1 : 0;
        caught += tries && is_caught(example, &rules, curve);
        if (curve != NULL && (is_bad(example) ? bad : good)->len < DRAWN_CURVES)
            g_ptr_array_add(is_bad(example) ? bad : good, g_steal_pointer(&curve));
    }
    if (error != NULL) {
        g_ptr_array_insert(lesson->notes, 0, g_strdup(error->message));
    } else {
        g_ptr_array_extend_and_steal(lesson->notes, pme_review(self->taught, NULL, NULL));
        g_ptr_array_insert(
            lesson->notes, 0,
            g_strdup_printf(tried > 0 ? _("Good curves that pass: all %u. Bad curves that are caught: %u of %u.")
                                      : _("Good curves that pass: all %u."),
                            lesson->good->len, caught, tried));
    }
    g_autofree char *text = pme_lines_join(lesson->notes, 4);
    gtk_label_set_label(self->outcome, text);
    pme_widget_set_class(self->outcome, "error", error != NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(self->take), error == NULL);
    pme_plot_set_axes(self->plot, (const char *[]){NULL, NULL}, rules.unit);
    g_autoptr(GPtrArray) strays = show_strays(self, lesson->strays, &rules);
    pme_plot_set_crowd(self->plot, good, bad, strays);
    pme_plot_set_rules(self->plot, error == NULL ? &rules : NULL);
    pme_plot_fit(self->plot);
}

static PmeTeaching read_teaching(PmeTeachDialog *self) {
    static const PmeMethod METHODS[] = {PME_METHOD_WINDOWS, PME_METHOD_BAND, PME_METHOD_ENVELOPE};
    PmeTeaching teaching = PME_TEACHING_DEFAULT;
    teaching.method = METHODS[gtk_drop_down_get_selected(self->method)];
    teaching.windows = (guint)gtk_spin_button_get_value_as_int(self->count);
    pme_entry_number(self->amount,
                     gtk_drop_down_get_selected(self->measure) == 0 ? &teaching.margin : &teaching.sigmas);
    for (guint i = 0; i < PME_TEACH_RANGES && teaching.method == PME_METHOD_ENVELOPE; i++) {
        PmeTeachRange *range = &teaching.range[teaching.ranges];
        teaching.ranges += pme_entry_number(self->range[i][0], &range->from) &&
                           pme_entry_number(self->range[i][1], &range->to) &&
                           pme_entry_number(self->range[i][2], &range->margin);
    }
    return teaching;
}

static void teach(PmeTeachDialog *self) {
    if (self->base == NULL)
        return;
    Lesson lesson = {pme_params_ref(self->base), read_teaching(self),
                     g_ptr_array_new_with_free_func((GDestroyNotify)pme_curve_unref),
                     g_ptr_array_new_with_free_func(g_free)};
    for (guint i = 0; i < self->examples->len; i++) {
        const Example *example = &g_array_index(self->examples, Example, i);
        if (is_used(example) && !is_bad(example))
            g_ptr_array_add(lesson.good, pme_curve_ref(example->process->curve));
    }
    g_clear_pointer(&self->taught, pme_params_unref);
    gtk_widget_set_sensitive(GTK_WIDGET(self->take), FALSE);
    gtk_widget_set_visible(GTK_WIDGET(self->count_row), lesson.teaching.method == PME_METHOD_WINDOWS);
    gtk_widget_set_visible(GTK_WIDGET(self->ranges), lesson.teaching.method == PME_METHOD_ENVELOPE);
    pme_in_background(self, &(PmeChore){learn, on_learnt, free_lesson}, g_memdup2(&lesson, sizeof lesson),
                      &self->teaching);
}

static void list_example(PmeTeachDialog *self, Example *example) {
    g_autofree char *title = pme_process_title(example->process);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 6, "margin-start", 4, "margin-end", 4, NULL);
    example->used = g_object_new(
        GTK_TYPE_CHECK_BUTTON, "active", TRUE, "hexpand", TRUE, "child",
        g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL), NULL);
    example->marked_bad = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Bad"), "active", example->bad, NULL);
    example->remark = GTK_LABEL(pme_label_new("", "caption"));
    pme_widget_set_name(example->used, title);
    g_signal_connect_swapped(example->used, "toggled", G_CALLBACK(teach), self);
    g_signal_connect_swapped(example->marked_bad, "toggled", G_CALLBACK(teach), self);
    gtk_grid_attach(grid, GTK_WIDGET(example->used), 0, 0, 1, 1);
    gtk_grid_attach(grid, GTK_WIDGET(example->marked_bad), 1, 0, 1, 1);
    gtk_grid_attach(grid, GTK_WIDGET(example->remark), 0, 1, 2, 1);
    gtk_list_box_append(self->list, GTK_WIDGET(grid));
}

static void on_mark_strays(PmeTeachDialog *self) {
    for (guint i = 0; i < self->examples->len; i++) {
        Example *example = &g_array_index(self->examples, Example, i);
        if (!example->strays)
            continue;
        example->bad = TRUE;
        if (example->marked_bad == NULL)
            list_example(self, example);
        g_signal_handlers_block_by_func(example->marked_bad, teach, self);
        gtk_check_button_set_active(example->marked_bad, TRUE);
        g_signal_handlers_unblock_by_func(example->marked_bad, teach, self);
    }
    teach(self);
}

/* With PME_VERDICT_NONE, each process's own verdict decides. */
static void add_examples(PmeTeachDialog *self, GPtrArray *processes, PmeVerdict verdict) {
    for (guint i = 0; i < processes->len; i++) {
        PmeProcess *process = processes->pdata[i];
        if (process->flaw != PME_FLAW_NONE || process->curve->length == 0)
            continue;
        Example example = {pme_process_ref(process),
                           (verdict != PME_VERDICT_NONE ? verdict : process->result.verdict) == PME_VERDICT_NOK};
        if (self->examples->len < LISTED_CURVES || example.bad)
            list_example(self, &example);
        g_array_append_val(self->examples, example);
    }
    teach(self);
}

static void add_good(gpointer self, GPtrArray *processes) {
    add_examples(self, processes, PME_VERDICT_OK);
}

static void add_bad(gpointer self, GPtrArray *processes) {
    add_examples(self, processes, PME_VERDICT_NOK);
}

static void read_good(gpointer self, char **paths) {
    pme_read_curve_files(self, paths, add_good);
}

static void read_bad(gpointer self, char **paths) {
    pme_read_curve_files(self, paths, add_bad);
}

static void on_add_good(PmeTeachDialog *self) {
    pme_choose(self, PME_CHOOSE_FILES, _("Add Good Curves"), NULL, read_good);
}

static void on_add_bad(PmeTeachDialog *self) {
    pme_choose(self, PME_CHOOSE_FILES, _("Add Bad Curves"), NULL, read_bad);
}

static void on_take(PmeTeachDialog *self) {
    g_autoptr(PmeTeachDialog) kept = g_object_ref(self);
    gtk_window_close(GTK_WINDOW(kept));
    kept->done(kept->owner, kept->taught);
}

static void clear_example(gpointer example) {
    pme_process_unref(((Example *)example)->process);
}

static void pme_teach_dialog_dispose(GObject *object) {
    PmeTeachDialog *self = PME_TEACH_DIALOG(object);
    pme_cancel(&self->teaching);
    g_clear_object(&self->owner);
    g_clear_pointer(&self->base, pme_params_unref);
    g_clear_pointer(&self->taught, pme_params_unref);
    g_clear_pointer(&self->examples, g_array_unref);
    G_OBJECT_CLASS(pme_teach_dialog_parent_class)->dispose(object);
}

static void pme_teach_dialog_class_init(PmeTeachDialogClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_teach_dialog_dispose;
    g_type_ensure(PME_TYPE_PLOT);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "dialogs/teach.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeTeachDialog, take);
    gtk_widget_class_bind_template_child(widget_class, PmeTeachDialog, method);
    gtk_widget_class_bind_template_child(widget_class, PmeTeachDialog, measure);
    gtk_widget_class_bind_template_child(widget_class, PmeTeachDialog, amount);
    gtk_widget_class_bind_template_child(widget_class, PmeTeachDialog, count);
    gtk_widget_class_bind_template_child(widget_class, PmeTeachDialog, count_row);
    gtk_widget_class_bind_template_child(widget_class, PmeTeachDialog, ranges);
    gtk_widget_class_bind_template_child(widget_class, PmeTeachDialog, list);
    gtk_widget_class_bind_template_child(widget_class, PmeTeachDialog, plot);
    gtk_widget_class_bind_template_child(widget_class, PmeTeachDialog, outcome);
    gtk_widget_class_bind_template_child(widget_class, PmeTeachDialog, stray_bar);
    gtk_widget_class_bind_template_child(widget_class, PmeTeachDialog, stray_count);
    gtk_widget_class_bind_template_callback(widget_class, on_mark_strays);
    gtk_widget_class_bind_template_callback(widget_class, on_take);
    gtk_widget_class_bind_template_callback(widget_class, teach);
    gtk_widget_class_bind_template_callback(widget_class, on_add_good);
    gtk_widget_class_bind_template_callback(widget_class, on_add_bad);
}

static void pme_teach_dialog_init(PmeTeachDialog *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    const char *const names[] = {_("From x"), _("To x"), _("Margin, %")};
    self->examples = g_array_new(FALSE, FALSE, sizeof(Example));
    g_array_set_clear_func(self->examples, clear_example);
    gtk_spin_button_configure(self->count, gtk_adjustment_new(PME_TEACHING_DEFAULT.windows, 1, PME_WINDOWS, 1, 1, 0), 1,
                              0);
    for (int i = 0; i < PME_TEACH_RANGES * 3; i++) {
        GtkWidget *entry = self->range[i / 3][i % 3] =
            g_object_new(GTK_TYPE_ENTRY, "width-chars", 4, "max-width-chars", 4, "hexpand", TRUE, NULL);
        pme_widget_set_name(entry, names[i % 3]);
        g_signal_connect_swapped(entry, "changed", G_CALLBACK(teach), self);
        gtk_grid_attach(self->ranges, entry, i % 3, 1 + i / 3, 1, 1);
    }
    pme_accept_dropped_files(self, read_good);
}

void pme_teach_dialog_show(gpointer owner, PmeParams *base, GPtrArray *processes, PmeTaught taught) {
    PmeTeachDialog *self = g_object_new(PME_TYPE_TEACH_DIALOG, NULL);
    self->owner = g_object_ref(owner);
    self->done = taught;
    self->base = pme_params_ref(base);
    gtk_widget_set_visible(GTK_WIDGET(self->method), pme_dictionary_has(pme_params_dictionary(base), "band"));
    add_examples(self, processes, PME_VERDICT_NONE);
    pme_present(self, owner);
}
