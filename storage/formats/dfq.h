/* Q-DAS ASCII transfer files. */
#pragma once

#include "engine/process.h"

gboolean pme_dfq_is(GPtrArray *lines);
/* Adds a process for each measured piece: the nth values of a part's characteristics. */
gboolean pme_dfq_read(GPtrArray *lines, GPtrArray *processes, GError **error);

/* A file describes all its characteristics before any value, so writing goes over the processes twice. */
typedef struct PmeDfqWriter PmeDfqWriter;

PmeDfqWriter *pme_dfq_writer_new(void);
void pme_dfq_writer_free(PmeDfqWriter *writer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeDfqWriter, pme_dfq_writer_free)

void pme_dfq_writer_survey(PmeDfqWriter *writer, const PmeProcess *process);
/* Both append UTF-8. The second returns how many texts had to be cut to their field's length. */
void pme_dfq_append_description(PmeDfqWriter *writer, GString *text);
guint pme_dfq_append_values(PmeDfqWriter *writer, const PmeProcess *process, GString *text);

/* What has no field of its own in the format travels in these. */
#define PME_DFQ_VERDICT "verdict"
#define PME_DFQ_PROCESS "process "
#define PME_DFQ_SIMULATED "simulated"
