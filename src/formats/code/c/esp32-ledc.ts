// ESP-IDF 5. `ledc_timer_config` takes only whole hertz, so the divider goes in through the LL layer.
import type { Channel } from '../../../core/pwm/channel';
import { ACTION, actionOf, ACTIONS, includes, PLAY, wiring, type Sdk } from './program';

/** By channel: pins that are free on the usual development boards. */
const GPIOS = [18, 19, 21, 22, 23, 25, 26, 27];

const FUNCTIONS = `/* Channels 2n and 2n + 1 use timer n. */
static void attach(int channel, int gpio, bool inverted)
{
    /* This only claims the timer: apply() sets its divider. */
    const ledc_timer_config_t timer = {
        .speed_mode = MODE,
        .timer_num = channel / 2,
        .freq_hz = 1000,
        .duty_resolution = LEDC_TIMER_10_BIT,
        .clk_cfg = LEDC_USE_APB_CLK,
    };
    const ledc_channel_config_t output = {
        .speed_mode = MODE,
        .channel = channel,
        .timer_sel = channel / 2,
        .gpio_num = gpio,
        .flags.output_invert = inverted,
    };

    ESP_ERROR_CHECK(ledc_timer_config(&timer));
    ESP_ERROR_CHECK(ledc_channel_config(&output));
}

static void apply(const struct step *step)
{
    ledc_timer_t timer = step->channel / 2;

    if (step->action == STOP) {
        ESP_ERROR_CHECK(ledc_stop(MODE, step->channel, 0));
        return;
    }
    ledc_ll_set_clock_source(LEDC_LL_GET_HW(), MODE, timer, step->apb ? LEDC_APB_CLK : LEDC_REF_TICK);
    ledc_ll_set_clock_divider(LEDC_LL_GET_HW(), MODE, timer, step->div_num);
    ledc_ll_set_duty_resolution(LEDC_LL_GET_HW(), MODE, timer, step->bits);
    ESP_ERROR_CHECK(ledc_set_duty_with_hpoint(MODE, step->channel, step->duty, step->hpoint));
    ESP_ERROR_CHECK(ledc_update_duty(MODE, step->channel));
    if (step->action == START)
        ESP_ERROR_CHECK(ledc_timer_rst(MODE, timer));
}

static int64_t due;

/* Sleeps for the whole ticks, and spins for the rest. */
static void hold(uint64_t us)
{
    if (us == 0)
        return;
    due += us;
    int64_t ticks = (due - esp_timer_get_time()) * configTICK_RATE_HZ / 1000000;
    if (ticks > 0)
        vTaskDelay(ticks);
    while (esp_timer_get_time() < due) {
    }
}`;

const attach = ({ index, polarity }: Channel) =>
  `    attach(${index}, ${GPIOS[index]}, ${polarity === 'inversed'});`;

export const espIdf: Sdk = (writes, { channels }) => ({
  about: [
    'For ESP-IDF 5 on the original ESP32.',
    `${wiring(
      'GPIO',
      channels.map((each) => GPIOS[each.channel.index]!),
    )} Choose other pins in app_main().`,
  ],
  head: `${includes('<stdbool.h>', '<stddef.h>', '<stdint.h>')}

${includes('driver/ledc.h', 'esp_timer.h', 'freertos/FreeRTOS.h', 'freertos/task.h', 'hal/ledc_ll.h')}

#define MODE LEDC_HIGH_SPEED_MODE

${ACTIONS}`,
  columns: [
    ACTION,
    ['uint8_t', 'channel'],
    ['uint8_t', 'apb', '1: 80 MHz; 0: REF_TICK, 1 MHz'],
    ['uint32_t', 'div_num', 'clocks in a count, in 256ths'],
    ['uint8_t', 'bits', 'a period is 2 to this power counts'],
    ['uint32_t', 'hpoint', 'the count at which the output rises'],
    ['uint32_t', 'duty', 'counts on'],
  ],
  rows: writes.map((write) => {
    const [{ TICK_SEL, DIV_NUM, DUTY_RES }, { words, isStopped }] = [write.lead.words, write.own];
    const pulse = isStopped ? [0, 0] : [words.HPOINT!, words.DUTY!];
    return [write, actionOf(write), write.channel.index, TICK_SEL!, DIV_NUM!, DUTY_RES!, ...pulse];
  }),
  body: `${FUNCTIONS}

void app_main(void)
{
${channels.map(({ channel }) => attach(channel)).join('\n')}

    due = esp_timer_get_time();
${PLAY}
}`,
});
