/* What a device's settings say that its transmit PDOs carry. */
#pragma once

#include "engine/params.h"

#define PME_PDOS 4
/* The devices' dictionaries map no more into one PDO. */
#define PME_PDO_ENTRIES 2

typedef struct {
    guint id;
    double period; /* in seconds; 0 where it is not sent by a timer */
    guint count;
    const PmeObject *object[PME_PDO_ENTRIES];
    guint offset[PME_PDO_ENTRIES];
    guint size; /* of the frame */
} PmePdo;

/* Returns how many are sent. An entry that the dictionary lacks is left out. */
guint pme_pdos_read(const PmeParams *settings, guint node, PmePdo pdos[PME_PDOS]);
/* The object that an MP55 sends, as its settings choose; NULL where it goes by the mapping. */
const PmeObject *pme_pdo_chosen_object(const PmeParams *settings);
/* The number on the wire. */
double pme_pdo_entry(const PmePdo *pdo, guint entry, const guint8 data[8]);
