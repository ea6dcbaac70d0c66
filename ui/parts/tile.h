/* One device on the Line page, to be read from across a workshop. */
#pragma once

#include "ui/model/device.h"

#include <adwaita.h>

#define PME_TYPE_TILE (pme_tile_get_type())
G_DECLARE_FINAL_TYPE(PmeTile, pme_tile, PME, TILE, GtkBox)

PmeTile *pme_tile_new(PmeDevice *device);
PmeDevice *pme_tile_device(PmeTile *tile);
