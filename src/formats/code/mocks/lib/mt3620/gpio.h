#pragma once
#include "bench.h"

typedef struct {
    uint32_t pwm_glo_ctrl, gap[63], pwm0_ctrl, others[15];
} mt3620_pwm_t;

static volatile mt3620_pwm_t blocks[3];
static volatile mt3620_pwm_t *const mt3620_pwm[3] = { blocks, blocks + 1, blocks + 2 };

static inline volatile uint32_t *words_of(int pin)
{
    return (volatile uint32_t *)&blocks[pin >> 2] + 64 + 4 * (pin & 3);
}

/* Only a kick loads a channel. */
static inline void take_kicks(void)
{
    for (int pin = 0; pin < 12; pin++) {
        volatile uint32_t *words = words_of(pin);

        if (!(words[0] & 1))
            continue;
        bench_log("GLO_CTRL", pin >> 2, mt3620_pwm[pin >> 2]->pwm_glo_ctrl);
        bench_log("CTRL", pin, words[0]);
        bench_log("PARAM_S0", pin, words[1]);
        bench_log("PARAM_S1", pin, words[2]);
        bench_log("restart", pin, 1);
        words[0] &= ~1u;
    }
}
