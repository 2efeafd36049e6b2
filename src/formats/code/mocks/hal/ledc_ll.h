#pragma once
#include "driver/ledc.h"

#define LEDC_LL_GET_HW() NULL
#define ledc_ll_set_clock_source(hw, mode, timer, source) bench_log("TICK_SEL", timer, (source) == LEDC_APB_CLK)
#define ledc_ll_set_clock_divider(hw, mode, timer, divider) bench_log("DIV_NUM", timer, divider)
#define ledc_ll_set_duty_resolution(hw, mode, timer, bits) bench_log("DUTY_RES", timer, bits)
