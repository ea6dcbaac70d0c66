/* Marks a function that is built twice, so that a processor with wider vectors uses them. Both give the same bits. */
#pragma once

#include <limits.h>

/* The choice is made by glibc's loader. */
#if defined(__x86_64__) && defined(__GLIBC__)
#define PME_WIDE_VECTORS __attribute__((target_clones("avx2", "default")))
#else
#define PME_WIDE_VECTORS
#endif
