/* Included after the system's headers, whose calls it replaces. */
#pragma once
#include "bench.h"

static inline uint64_t posix_ns(const struct timespec *time)
{
    REQUIRE(time->tv_nsec >= 0 && time->tv_nsec < 1000000000);
    return time->tv_sec * 1000000000ull + time->tv_nsec;
}

static inline int posix_sleep(int flags, const struct timespec *time)
{
    bench_sleep_until(posix_ns(time) + (flags == TIMER_ABSTIME ? 0 : bench_ns));
    return 0;
}

#define clock_gettime(clock, time) (*(time) = (struct timespec){ bench_ns / 1000000000, bench_ns % 1000000000 })
#define clock_nanosleep(clock, flags, time, left) posix_sleep(flags, time)
#define nanosleep(time, left) posix_sleep(0, time)
#define geteuid() 0
