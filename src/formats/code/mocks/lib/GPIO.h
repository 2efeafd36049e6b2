#pragma once
#include "mt3620/gpio.h"

static inline int32_t PWM_ConfigurePin(uint32_t pin, uint32_t hertz, uint32_t on, uint32_t off)
{
    int clock = hertz >= 31208 && hertz <= 34493 ? 0 : hertz >= 1904762 && hertz <= 2105264 ? 1 : 2;

    REQUIRE(pin < 12 && on <= 65535 && off <= 65535);
    REQUIRE(clock < 2 || (hertz >= 24761905 && hertz <= 27368422));
    blocks[pin >> 2].pwm_glo_ctrl = 0xE400 + 2 * clock;
    words_of(pin)[0] = 0x115;
    words_of(pin)[1] = off * 65536 + on;
    words_of(pin)[2] = 0;
    return 0;
}
