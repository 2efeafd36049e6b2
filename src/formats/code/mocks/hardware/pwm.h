#pragma once
#include "bench.h"

typedef unsigned uint;
static uint32_t slice_csr[8], slice_cc[8];

static inline void set_csr(uint slice, uint32_t mask, uint32_t bits)
{
    bench_log("CSR", slice, slice_csr[slice] = (slice_csr[slice] & ~mask) | bits);
}

static inline uint pwm_gpio_to_slice_num(uint gpio) { return (gpio >> 1) & 7; }
static inline void pwm_set_enabled(uint slice, bool on) { set_csr(slice, 1, on); }
static inline void pwm_set_phase_correct(uint slice, bool on) { set_csr(slice, 2, on << 1); }
static inline void pwm_set_output_polarity(uint slice, bool a, bool b) { set_csr(slice, 12, a << 2 | b << 3); }
static inline void pwm_set_wrap(uint slice, uint16_t wrap) { bench_log("TOP", slice, wrap); }

static inline void pwm_set_counter(uint slice, uint16_t count)
{
    REQUIRE(count == 0 && !(slice_csr[slice] & 1));
    bench_log("restart", slice, 1);
}

static inline void pwm_set_clkdiv_int_frac4(uint slice, uint8_t whole, uint8_t sixteenths)
{
    REQUIRE(sixteenths < 16);
    bench_log("DIV", slice, whole << 4 | sixteenths);
}

static inline void pwm_set_gpio_level(uint gpio, uint16_t level)
{
    uint slice = pwm_gpio_to_slice_num(gpio), shift = gpio & 1 ? 16 : 0;

    bench_log("CC", slice, slice_cc[slice] = (slice_cc[slice] & ~(0xFFFFu << shift)) | (uint32_t)level << shift);
}
