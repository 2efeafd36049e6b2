// The Pico SDK, with the divider as whole sixteenths so that no float rounds it again.
import { div, round } from '../../../core/ratio';
import { noteIf } from '../notes';
import { ACTION, actionOf, ACTIONS, includes, PLAY, wiring, type Sdk } from './program';
import type { Held } from './writes';

const CSR_PH_CORRECT = 1 << 1;
const CSR_INVERT_SHIFT = 2;

const sideOf = ({ channel }: Held) => channel.index & 1;
const invertOf = (held: Held) => (held.words.CSR! >> CSR_INVERT_SHIFT) & (1 << sideOf(held));

const FUNCTIONS = `static void apply(const struct step *step)
{
    uint slice = pwm_gpio_to_slice_num(step->gpio);

    /* A running slice keeps wrap and level for the next period; a stopped one takes them now. */
    if (step->action == START) {
        pwm_set_enabled(slice, false);
        pwm_set_counter(slice, 0);
    }
    pwm_set_phase_correct(slice, step->centred);
    pwm_set_output_polarity(slice, step->invert & 1, step->invert & 2);
    pwm_set_clkdiv_int_frac4(slice, step->div / 16, step->div % 16);
    pwm_set_wrap(slice, step->wrap);
    /* STOP is level 0, since disabling the slice would freeze the pin as it is. */
    pwm_set_gpio_level(step->gpio, step->level);
    pwm_set_enabled(slice, true);
}

static absolute_time_t due;

/* Counts from the end of the last hold, so that delays do not add up. */
static void hold(uint64_t us)
{
    due = delayed_by_us(due, us);
    sleep_until(due);
}`;

export const picoSdk: Sdk = (writes, { channel, channels }) => {
  const kilohertz = div(channel.clock, 1000);
  return {
    about: [
      'For the Pico SDK 2.1 or later. Link pico_stdlib and hardware_pwm.',
      wiring(
        'GPIO',
        channels.map((each) => each.channel.index),
      ),
    ],
    notes: noteIf(kilohertz.den > 1n, 'The system clock is rounded to whole kilohertz.'),
    head: `${includes('hardware/clocks.h', 'hardware/pwm.h', 'pico/stdlib.h')}\n\n${ACTIONS}`,
    columns: [
      ACTION,
      ['uint8_t', 'gpio'],
      ['uint16_t', 'div', 'clocks in a count, in sixteenths'],
      ['uint16_t', 'wrap', 'the highest count'],
      ['uint16_t', 'level', 'high while the count is under this'],
      ['bool', 'centred', 'phase-correct'],
      ['uint8_t', 'invert', 'bit 0: output A; bit 1: output B'],
    ],
    rows: writes.map((write) => {
      const { own, lead, group } = write;
      return [
        write,
        actionOf(write),
        write.channel.index,
        lead.words.DIV! & 0xfff,
        lead.words.TOP!,
        own.isStopped ? 0 : (own.words.CC! >>> (16 * sideOf(own))) & 0xffff,
        String((lead.words.CSR! & CSR_PH_CORRECT) > 0),
        group.reduce((all, held) => all | invertOf(held), 0),
      ];
    }),
    body: `${FUNCTIONS}

int main(void)
{
    set_sys_clock_khz(${round(kilohertz)}, true); /* halts if the PLL cannot make it */
${channels.map((each) => `    gpio_set_function(${each.channel.index}, GPIO_FUNC_PWM);`).join('\n')}

    due = get_absolute_time();
${PLAY}
    return 0;
}`,
  };
};
