/* Small things that many forms need. */
#pragma once

#include "engine/result.h"

#include <adwaita.h>

void pme_widget_set_class(gpointer widget, const char *css_class, gboolean set);
/* The name for screen readers. */
void pme_widget_set_name(gpointer widget, const char *name);
/* What screen readers say after the name. Takes the text. */
void pme_widget_describe(gpointer widget, char *text);
/* The classes "ok" and "nok". */
void pme_widget_set_verdict(gpointer widget, PmeVerdict verdict);
/* "✓ OK", "✗ NOK" or a dash. */
const char *pme_verdict_badge(PmeVerdict verdict);
/* A class's `focus` for a widget around a list: Tab leaves it, where GTK would visit every row. */
gboolean pme_focus_as_one(GtkWidget *widget, GtkDirectionType direction);
void pme_remove_children(gpointer box_or_list);

/* Plain text that wraps, aligned to the start. The class may be NULL. */
GtkWidget *pme_label_new(const char *text, const char *css_class);
/* Hides the label when there is no text. */
void pme_label_show(GtkLabel *label, const char *text);
/* Leaves the label alone if it has this text, which saves laying it out again. */
void pme_label_update(GtkLabel *label, const char *text);
void pme_label_printf(GtkLabel *label, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* A row whose title and subtitle are plain text. */
GtkWidget *pme_row_new(const char *title, const char *subtitle);
GtkWidget *pme_group_new(const char *title);
/* Adds a button to the row's end, which calls `clicked` with the data first. */
GtkWidget *pme_row_add_button(gpointer row, const char *label, GCallback clicked, gpointer data);

/* A dot in the colour of its class ("ok", "nok", "caution"), or a ring while off. */
GtkWidget *pme_lamp_new(void);
void pme_lamp_set(gpointer lamp, const char *colour);

/* Calls `commit` with the data first when the user presses Enter or leaves the entry. */
void pme_entry_on_commit(gpointer entry, GCallback commit, gpointer data);
/* Leaves an entry alone while the user is typing in it. */
void pme_entry_update(gpointer entry, const char *text);
void pme_entry_update_number(gpointer entry, double number);
/* Marks the entry while it holds no number. */
gboolean pme_entry_number(gpointer entry, double *number);
