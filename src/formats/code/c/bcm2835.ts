// The bcm2835 library. Its own clock call knows only the crystal, so the clock manager is written directly.
import { formatWord } from '../../../core/pwm/registers';
import { toNumber } from '../../../core/ratio';
import { noteIf } from '../notes';
import { includes, PLAY, POSIX_HOLD, wiring, type Sdk } from './program';

const CRYSTAL = { name: 'the crystal', id: 1, hertz: 19.2e6, onPi4: 54e6 };
const PLLD = { name: 'PLLD', id: 6, hertz: 500e6, onPi4: 750e6 };
const DIVIDER = { least: 2, greatest: 4095 };

const CLOCK = `static void start_clock(void)
{
    volatile uint32_t *control = bcm2835_clk + BCM2835_PWMCLK_CNTL;
    /* In 4096ths. A fraction needs the MASH filter, bit 9. */
    uint32_t divider = (SOURCE_HZ * 4096ull + CLOCK_HZ / 2) / CLOCK_HZ;
    uint32_t setting = BCM2835_PWM_PASSWRD | SOURCE | (divider % 4096 ? 0x200 : 0);

    bcm2835_peri_write(control, BCM2835_PWM_PASSWRD | (bcm2835_peri_read(control) & 0x0F));
    while (bcm2835_peri_read(control) & 0x80) { /* still busy */
    }
    bcm2835_peri_write(bcm2835_clk + BCM2835_PWMCLK_DIV, BCM2835_PWM_PASSWRD | divider);
    bcm2835_peri_write(control, setting);
    bcm2835_peri_write(control, setting | 0x10); /* enable */
}`;

const APPLY = `static void apply(const struct step *step)
{
    unsigned shift = 8 * step->channel;

    bcm2835_pwm_set_range(step->channel, step->rng);
    bcm2835_pwm_set_data(step->channel, step->dat);
    bcm2835_peri_set_bits(bcm2835_pwm + BCM2835_PWM_CONTROL, step->ctl << shift, 0xFFu << shift);
}`;

export const libbcm2835: Sdk = (writes, { channel, channels }) => {
  const hertz = toNumber(channel.clock);
  const fits = ({ hertz: rate }: typeof PLLD) =>
    rate / hertz >= DIVIDER.least && rate / hertz <= DIVIDER.greatest;
  const usable = [PLLD, CRYSTAL].filter((each) => fits(each) && each.onPi4 / hertz <= DIVIDER.greatest);
  const source =
    usable.find((each) => each.hertz % hertz === 0) ?? usable[0] ?? (hertz < 1e6 ? CRYSTAL : PLLD);
  const pins = channels.map(
    (each) => `    bcm2835_gpio_fsel(${18 + each.channel.index}, BCM2835_GPIO_FSEL_ALT5);`,
  );
  return {
    about: [
      'For the bcm2835 library, up to the Pi 4. Build it with cc play.c -lbcm2835, and run it as root.',
      wiring(
        'GPIO',
        channels.map((each) => 18 + each.channel.index),
      ),
    ],
    notes: [
      ...noteIf(
        !fits(source),
        `Up to the Pi 3 the divider of ${DIVIDER.least} to ${DIVIDER.greatest} cannot make this clock.`,
      ),
      ...noteIf(
        source.onPi4 / hertz > DIVIDER.greatest,
        'On a Pi 4 the divider cannot make so slow a clock.',
      ),
      ...noteIf(
        fits(source) && source.hertz % hertz !== 0,
        `The clock is no whole fraction of ${source.name} up to the Pi 3, so it jitters and is only close.`,
      ),
    ],
    head: `#define _POSIX_C_SOURCE 200809L
${includes('<errno.h>', '<stdint.h>', '<stdio.h>', '<time.h>', '<unistd.h>')}

#include <bcm2835.h>

#define SOURCE ${source.id} /* ${source.name} */
#define SOURCE_HZ ${source.hertz} /* ${source.onPi4} on a Pi 4 */
#define CLOCK_HZ ${Math.round(hertz)}`,
    columns: [
      ['uint8_t', 'channel'],
      ['uint32_t', 'rng', 'ticks in a period'],
      ['uint32_t', 'dat', 'ticks on'],
      ['uint8_t', 'ctl', 'bit 0: enable; 4: invert; 7: mark-space'],
    ],
    rows: writes.map((write) => {
      const [{ index }, { words, isStopped }] = [write.channel, write.own];
      return [
        write,
        index,
        words.RNG!,
        isStopped ? 0 : words.DAT!,
        formatWord((words.CTL! >>> (8 * index)) & 0xff, 8),
      ];
    }),
    body: `${CLOCK}

${APPLY}

${POSIX_HOLD}

int main(void)
{
    if (geteuid() != 0 || !bcm2835_init()) {
        fputs("The PWM registers are out of reach. Run this as root.\\n", stderr);
        return 1;
    }
    start_clock();
${pins.join('\n')}

    clock_gettime(CLOCK_MONOTONIC, &due);
${PLAY}
    bcm2835_close();
    return 0;
}`,
  };
};
