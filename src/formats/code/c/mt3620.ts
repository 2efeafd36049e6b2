// Codethink's M4 drivers: `PWM_ConfigurePin` where it can do the job, and else the registers.
import { formatWord } from '../../../core/pwm/registers';
import { lines, paragraphs } from '../text';
import { holdOn, includes, PLAY, type Sdk } from './program';
import type { Write } from './writes';

/** The driver's names for the clocks, by the GLO_CTRL that it writes for them. */
const RATES: Readonly<Record<number, number>> = { 0xe400: 32768, 0xe402: 2_000_000, 0xe404: 26_000_000 };
/** Kick, polarity, clock enable, and one period in S0. */
const DRIVER_CTRL = 0x115;
const CTRL_POLARITY = 1 << 2;

function registersOf({ own: { words, ticks, isStopped }, lead }: Write) {
  const global = lead.words.GLO_CTRL!;
  if (!isStopped) return { global, control: words.CTRL!, s0: words.PARAM_S0!, s1: words.PARAM_S1 ?? 0 };
  const control = (DRIVER_CTRL & ~CTRL_POLARITY) | (words.CTRL! & CTRL_POLARITY);
  return { global, control, s0: Math.min(0xffff, ticks.on + ticks.off) * 0x10000, s1: 0 };
}

const BY_DRIVER = `static void apply(const struct step *step)
{
    /* It cannot fail: every pin, clock and count of the table is in range. */
    (void)PWM_ConfigurePin(step->pin, step->clock_hz, step->on, step->off);
}`;

const BY_REGISTERS = `static void apply(const struct step *step)
{
    volatile mt3620_pwm_t *block = mt3620_pwm[step->pin / 4];
    /* Each channel has four words: CTRL, PARAM_S0, PARAM_S1 and a gap. */
    volatile uint32_t *channel = &block->pwm0_ctrl + 4 * (step->pin % 4);

    block->pwm_glo_ctrl = step->glo_ctrl;
    channel[1] = step->param_s0;
    channel[2] = step->param_s1;
    channel[0] = step->ctrl & ~1u;
    channel[0] = step->ctrl; /* bit 0 is the kick, which loads it all */
}`;

const MAIN = `/* False if the timer is taken. */
bool play_steps(void)
{
    timer = GPT_Open(MT3620_UNIT_GPT3, 1000000, GPT_MODE_NONE);
    if (!timer)
        return false;
    GPT_Start_Freerun(timer);
    since = GPT_GetCount(timer);
${PLAY}
    GPT_Close(timer);
    return true;
}`;

export const m4Drivers: Sdk = (writes) => {
  const all = writes.map((write) => ({ write, ...registersOf(write) }));
  const isPlain = all.every(
    ({ global, control, s1 }) => global in RATES && control === DRIVER_CTRL && s1 === 0,
  );
  return {
    about: [
      "For a real-time core, with Codethink's mt3620-m4-drivers in lib/. List the PWM controllers in app_manifest.json, and call play_steps() from RTCoreMain(). It takes GPT3.",
      ...(isPlain
        ? []
        : ['PWM_ConfigurePin() has no polarity and no second state, so this writes the registers.']),
    ],
    head: lines(
      includes('<stdbool.h>', '<stddef.h>', '<stdint.h>'),
      `\n${includes(isPlain ? 'lib/GPIO.h' : 'lib/mt3620/gpio.h', 'lib/GPT.h')}`,
    ),
    columns: isPlain
      ? [
          ['uint8_t', 'pin'],
          ['uint32_t', 'clock_hz', 'picks the clock of the whole block'],
          ['uint16_t', 'on', 'in ticks'],
          ['uint16_t', 'off'],
        ]
      : [
          ['uint8_t', 'pin'],
          ['uint16_t', 'glo_ctrl', 'bits 1-2: the clock of the whole block'],
          ['uint32_t', 'ctrl', 'bit 1: replay; 2: polarity; 8-19 and 20-31: periods in S0 and S1'],
          ['uint32_t', 'param_s0', 'ticks off in the high half, and on in the low'],
          ['uint32_t', 'param_s1'],
        ],
    rows: all.map(({ write, global, control, s0, s1 }) =>
      isPlain
        ? [write, write.channel.index, RATES[global]!, s0 & 0xffff, s0 >>> 16]
        : [
            write,
            write.channel.index,
            formatWord(global, 16),
            ...[control, s0, s1].map((word) => formatWord(word)),
          ],
    ),
    body: paragraphs(
      isPlain ? BY_DRIVER : BY_REGISTERS,
      `static GPT *timer;\n${holdOn('GPT_GetCount(timer)')}`,
      MAIN,
    ).trimEnd(),
  };
};
