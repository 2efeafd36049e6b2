#pragma once
#include "bench.h"

typedef enum { LEDC_HIGH_SPEED_MODE } ledc_mode_t;
typedef unsigned ledc_timer_t, ledc_channel_t;
typedef enum { LEDC_APB_CLK = 4, LEDC_REF_TICK = 10 } ledc_clk_src_t;
enum { LEDC_TIMER_10_BIT = 10, LEDC_USE_APB_CLK = 4 };
typedef struct { ledc_mode_t speed_mode; unsigned duty_resolution, timer_num, freq_hz, clk_cfg; } ledc_timer_config_t;
typedef struct {
    int gpio_num;
    ledc_mode_t speed_mode;
    unsigned channel, timer_sel, duty;
    struct { unsigned output_invert : 1; } flags;
} ledc_channel_config_t;

#define ESP_ERROR_CHECK(call) REQUIRE((call) == 0)

static struct { bool ready; uint32_t duty, hpoint; } ledc_channels[8];
static bool ledc_timers[4];

static inline int ledc_timer_config(const ledc_timer_config_t *config)
{
    return config->timer_num > 3 || !(ledc_timers[config->timer_num] = true);
}

static inline int ledc_channel_config(const ledc_channel_config_t *config)
{
    ledc_channels[config->channel].ready = true;
    bench_log("inverted", config->channel, config->flags.output_invert);
    return config->timer_sel != config->channel / 2 || !ledc_timers[config->timer_sel];
}

static inline int ledc_set_duty_with_hpoint(ledc_mode_t mode, ledc_channel_t channel, uint32_t duty, uint32_t hpoint)
{
    ledc_channels[channel].duty = duty;
    ledc_channels[channel].hpoint = hpoint;
    return mode || !ledc_channels[channel].ready;
}

static inline int ledc_update_duty(ledc_mode_t mode, ledc_channel_t channel)
{
    bench_log("DUTY", channel, ledc_channels[channel].duty);
    bench_log("HPOINT", channel, ledc_channels[channel].hpoint);
    bench_log("connected", channel, 1);
    return mode;
}

#define ledc_stop(mode, channel, level) (bench_log("connected", channel, 0), (level))
#define ledc_timer_rst(mode, timer) (bench_log("restart", timer, 1), 0)

void app_main(void);
int main(void) { app_main(); }
