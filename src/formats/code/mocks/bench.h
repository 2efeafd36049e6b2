/* What every mock shares: a clock that moves only while the program waits, and a log of "ns NAME value" lines. */
#pragma once
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint64_t bench_ns;

static inline void bench_log(const char *name, int index, uint64_t value)
{
    printf("%llu %s.%d %llu\n", (unsigned long long)bench_ns, name, index, (unsigned long long)value);
}

#define REQUIRE(rule) ((rule) ? (void)0 : (fprintf(stderr, "The hardware requires %s\n", #rule), exit(9)))

/* A polled counter moves by a microsecond with each look but the first. */
static inline uint64_t bench_poll(void)
{
    static bool started;

    bench_ns += started ? 1000 : 0;
    started = true;
    return bench_ns / 1000;
}

static inline void bench_sleep_until(uint64_t ns)
{
    if (ns > bench_ns)
        bench_ns = ns;
}
