#include "engine/parallel.h"

#define MOST_WORKERS 8

/* Reference-counted: a helper that wakes late may find the work done and its caller gone. */
typedef struct {
    PmeParallelWork work;
    gpointer data;
    guint count;
    guint grain;
    int next;
    int workers;
    guint done;
    GMutex lock;
    GCond finished;
} Job;

guint pme_parallel_workers(void) {
    static gsize workers;
    if (g_once_init_enter(&workers))
        g_once_init_leave(&workers, MIN(g_get_num_processors(), MOST_WORKERS));
    return (guint)workers;
}

static void clear_job(gpointer data) {
    Job *job = data;
    g_mutex_clear(&job->lock);
    g_cond_clear(&job->finished);
}

static void take_part(Job *job) {
    guint worker = (guint)g_atomic_int_add(&job->workers, 1);
    guint done = 0;
    for (guint from; (from = (guint)g_atomic_int_add(&job->next, (int)job->grain)) < job->count;) {
        guint to = MIN(from + job->grain, job->count);
        job->work(from, to, worker, job->data);
        done += to - from;
    }
    g_mutex_lock(&job->lock);
    job->done += done;
    g_cond_signal(&job->finished);
    g_mutex_unlock(&job->lock);
}

static void help(gpointer job, gpointer unused) {
    take_part(job);
    g_atomic_rc_box_release_full(job, clear_job);
}

void pme_parallel_for(guint count, guint grain, PmeParallelWork work, gpointer data) {
    static GThreadPool *pool;
    if (count <= grain || pme_parallel_workers() == 1) {
        work(0, count, 0, data);
        return;
    }
    if (g_once_init_enter(&pool))
        g_once_init_leave(&pool, g_thread_pool_new(help, NULL, (int)pme_parallel_workers() - 1, TRUE, NULL));
    Job *job = g_atomic_rc_box_new0(Job);
    *job = (Job){.work = work, .data = data, .count = count, .grain = grain};
    g_mutex_init(&job->lock);
    g_cond_init(&job->finished);
    for (guint i = 1; i < pme_parallel_workers(); i++)
        g_thread_pool_push(pool, g_atomic_rc_box_acquire(job), NULL);
    take_part(job);
    g_mutex_lock(&job->lock);
    while (job->done < count)
        g_cond_wait(&job->finished, &job->lock);
    g_mutex_unlock(&job->lock);
    g_atomic_rc_box_release_full(job, clear_job);
}
