#pragma once
#include "bench.h"

typedef uint64_t absolute_time_t;
enum { GPIO_FUNC_PWM = 4 };

#define gpio_set_function(gpio, function) bench_log("connected", gpio, (function) == GPIO_FUNC_PWM)
#define get_absolute_time() (bench_ns / 1000)
#define delayed_by_us(time, us) ((time) + (us))
#define sleep_until(time) bench_sleep_until((time) * 1000)
