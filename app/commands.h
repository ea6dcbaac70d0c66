/* pmectl's commands, in the order of its help. Each has a file in commands/. */
#pragma once

#include "app/ctl.h"

// clang-format off
#define PME_COMMANDS(X) \
    X(adapters) X(scan) X(info) X(read) X(write) X(status) X(check) X(backup) X(restore) X(diff) X(sets) \
    X(collect) X(stream) X(evaluate) X(teach) X(import) X(list) X(curve) X(whatif) X(stats) X(export) X(plot) \
    X(report) X(recordings) X(archive) X(changes) X(users) X(simulate) X(dictionary)
// clang-format on

#define PME_DECLARE_COMMAND(name) extern const PmeCommand pme_command_##name;
PME_COMMANDS(PME_DECLARE_COMMAND)
