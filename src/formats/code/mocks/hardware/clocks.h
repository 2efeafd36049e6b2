#pragma once
#include "bench.h"

#define set_sys_clock_khz(kilohertz, required) bench_log("hertz", 0, (kilohertz) * 1000ull)
