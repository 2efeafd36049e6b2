#pragma once
#include "posix.h"

enum { BCM2835_PWM_CONTROL = 0, BCM2835_PWMCLK_CNTL = 40, BCM2835_PWMCLK_DIV = 41, BCM2835_GPIO_FSEL_ALT5 = 2 };
#define BCM2835_PWM_PASSWRD (0x5A << 24)

static volatile uint32_t bcm2835_pwm[1], bcm2835_clk[42];

static inline int bcm2835_init(void) { return 1; }
static inline int bcm2835_close(void) { return 1; }
static inline uint32_t bcm2835_peri_read(volatile uint32_t *address) { return *address; }
static inline void bcm2835_pwm_set_range(uint8_t channel, uint32_t range) { bench_log("RNG", channel, range); }
static inline void bcm2835_pwm_set_data(uint8_t channel, uint32_t data) { bench_log("DAT", channel, data); }

static inline void bcm2835_gpio_fsel(uint8_t pin, uint8_t mode)
{
    bench_log("connected", pin - 18, mode == BCM2835_GPIO_FSEL_ALT5);
}

static inline void bcm2835_peri_write(volatile uint32_t *address, uint32_t value)
{
    REQUIRE(value >> 24 == 0x5A);
    REQUIRE(address != bcm2835_clk + BCM2835_PWMCLK_DIV || !(bcm2835_clk[BCM2835_PWMCLK_CNTL] & 0x10));
    *address = value & 0xFFFFFF;
    uint32_t control = bcm2835_clk[BCM2835_PWMCLK_CNTL], divider = bcm2835_clk[BCM2835_PWMCLK_DIV];
    uint64_t source = (control & 15) == 6 ? 500000000 : (control & 15) == 1 ? 19200000 : 0;
    if (control & 0x10)
        bench_log("hertz", 0, source * 4096 / (control & 0x600 ? divider : divider & ~4095u));
}

static inline void bcm2835_peri_set_bits(volatile uint32_t *address, uint32_t value, uint32_t mask)
{
    *address = (*address & ~mask) | (value & mask);
    bench_log("CTL", 0, bcm2835_pwm[BCM2835_PWM_CONTROL]);
}
