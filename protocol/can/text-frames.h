/* Frames as the two text protocols spell them: SLCAN and socketcand. */
#pragma once

#include "protocol/can/adapter.h"

/* Takes the whole messages off the front of `received`, and hands on those that are frames. */
void pme_slcan_parse(GString *received, PmeCanSink sink, gpointer data);
void pme_socketcand_parse(GString *received, PmeCanSink sink, gpointer data);
void pme_slcan_format(GString *text, const PmeCanFrame *frame);
void pme_socketcand_format(GString *text, const PmeCanFrame *frame);
