#pragma once
#include "bench.h"

static inline int64_t esp_timer_get_time(void) { return bench_poll(); }
