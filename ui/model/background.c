#include "ui/model/background.h"

#include "storage/formats/text.h"

#include <glib/gstdio.h>

typedef struct {
    PmeChore chore;
    gpointer data;
} Running;

static void work(GTask *task, gpointer owner, gpointer data, GCancellable *cancellable) {
    const Running *running = data;
    GError *error = NULL;
    running->chore.work(running->data, cancellable, &error);
    if (error != NULL)
        g_task_return_error(task, error);
    else
        g_task_return_boolean(task, TRUE);
}

/* The owner is not the task's source, since a task may drop that on its thread. */
static void on_done(GObject *unused, GAsyncResult *result, gpointer data) {
    g_autoptr(GObject) owner = data;
    g_autoptr(GError) error = NULL;
    const Running *running = g_task_get_task_data(G_TASK(result));
    g_task_propagate_boolean(G_TASK(result), &error);
    if (!g_cancellable_is_cancelled(g_task_get_cancellable(G_TASK(result))))
        running->chore.done(owner, running->data, error);
    if (running->chore.free_data != NULL)
        running->chore.free_data(running->data);
}

void pme_cancel(GCancellable **latest) {
    g_cancellable_cancel(*latest);
    g_clear_object(latest);
}

void pme_in_background(gpointer owner, const PmeChore *chore, gpointer data, GCancellable **latest) {
    if (latest != NULL) {
        pme_cancel(latest);
        *latest = g_cancellable_new();
    }
    g_autoptr(GTask) task = g_task_new(NULL, latest != NULL ? *latest : NULL, on_done, g_object_ref(owner));
    g_task_set_task_data(task, g_memdup2(&(Running){*chore, data}, sizeof(Running)), g_free);
    g_task_run_in_thread(task, work);
}

typedef struct {
    char *path;
    char *text;
} Kept;

static GThreadPool *keeper;

static void keep(gpointer data, gpointer unused) {
    g_autofree Kept *kept = data;
    g_autofree char *path = kept->path;
    g_autofree char *text = kept->text;
    g_autoptr(GError) error = NULL;
    if (text == NULL)
        g_remove(path);
    else if (!pme_file_write(path, text, strlen(text), &error))
        g_printerr("%s\n", error->message);
}

void pme_keep_file(const char *path, char *text) {
    if (keeper == NULL)
        keeper = g_thread_pool_new(keep, NULL, 1, FALSE, NULL);
    g_thread_pool_push(keeper, g_memdup2(&(Kept){g_strdup(path), text}, sizeof(Kept)), NULL);
}

void pme_keep_files_finish(void) {
    if (keeper != NULL)
        g_thread_pool_free(g_steal_pointer(&keeper), FALSE, TRUE);
}
