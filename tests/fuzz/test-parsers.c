/* A quick, seeded run of the fuzz targets. */
#include "tests/fuzz/targets.h"
#include "tests/support.h"

#define ROUNDS 1500

static void mutate(GRand *random, GByteArray *bytes) {
    static const char TELLING[] = "\r\n;,.\t\"-9e/[<>\x0F\x14\xFF";
    guint at = (guint)g_rand_int_range(random, 0, (int)bytes->len);
    int how = g_rand_int_range(random, 0, 4);
    if (how == 0) {
        bytes->data[at] ^= (guint8)(1U << g_rand_int_range(random, 0, 8));
    } else if (how == 1) {
        bytes->data[at] = (guint8)TELLING[g_rand_int_range(random, 0, sizeof TELLING)];
    } else if (how == 2 && bytes->len > 1) {
        guint count = (guint)g_rand_int_range(random, 1, 12);
        g_byte_array_remove_range(bytes, at, MIN(bytes->len - MAX(at, 1), count));
    } else {
        g_autofree guint8 *tail = g_memdup2(bytes->data + at, bytes->len - at);
        g_byte_array_append(bytes, tail, bytes->len - at);
    }
}

static void survives_mutations(gconstpointer data) {
    const FuzzTarget *target = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GBytes) seed = target->seed();
    guint refused = 0;
    g_assert_true(target->parse(seed));
    for (guint round = 0; round < ROUNDS; round++) {
        GByteArray *bytes = g_bytes_unref_to_array(g_bytes_ref(seed));
        for (guint i = 0; i <= round % 4; i++)
            mutate(random, bytes);
        g_autoptr(GBytes) input = g_byte_array_free_to_bytes(bytes);
        refused += !target->parse(input);
    }
    g_assert_cmpuint(refused, >, 0);
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    for (const FuzzTarget *target = FUZZ_TARGETS; target->name != NULL; target++) {
        g_autofree char *path = g_strconcat("/", target->name, NULL);
        g_test_add_data_func(path, target, survives_mutations);
    }
    return g_test_run();
}
