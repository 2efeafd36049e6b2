#pragma once
#include "bench.h"

/* The first tick is mostly a part of one. */
static inline void vTaskDelay(uint32_t ticks) { bench_ns += ticks * 10000000ull - 3000000; }
