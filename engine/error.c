#include "engine/error.h"

G_DEFINE_QUARK(pme_error, pme_error)
