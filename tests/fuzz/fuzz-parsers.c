/* libFuzzer's way in. PME_FUZZ_TARGET names the parser, and PME_FUZZ_SEED a file for its first input. Without them, the
 * names are listed. */
#include "tests/fuzz/targets.h"

#include <stdlib.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

static const FuzzTarget *target;

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    const char *name = g_getenv("PME_FUZZ_TARGET");
    for (target = FUZZ_TARGETS; target->name != NULL && g_strcmp0(target->name, name) != 0; target++)
        if (name == NULL)
            g_print("%s\n", target->name);
    if (target->name == NULL)
        exit(name != NULL);
    g_autoptr(GBytes) seed = target->seed();
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    if (g_getenv("PME_FUZZ_SEED") != NULL)
        g_file_set_contents(g_getenv("PME_FUZZ_SEED"), g_bytes_get_data(seed, NULL), (gssize)g_bytes_get_size(seed),
                            NULL);
    return 0;
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
    g_autoptr(GBytes) input = g_bytes_new(data, size);
    target->parse(input);
    return 0;
}
