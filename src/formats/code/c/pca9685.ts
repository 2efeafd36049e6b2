// The PCA9685 through Linux's i2c-dev. Only `put` knows the bus.
import { compare } from '../../../core/ratio';
import { noteIf } from '../notes';
import type { Write } from './writes';
import { includes, PLAY, POSIX_HOLD, type Program, type Sdk } from './program';

const FULL = 4096;

const HEAD = `#define _POSIX_C_SOURCE 200809L
${includes('<errno.h>', '<fcntl.h>', '<stdint.h>', '<stdio.h>', '<stdlib.h>', '<sys/ioctl.h>', '<time.h>', '<unistd.h>')}

#include <linux/i2c-dev.h>

#define BUS "/dev/i2c-1"
#define ADDRESS 0x40

enum { MODE1 = 0x00, LED0_ON_L = 0x06, PRE_SCALE = 0xFE };
enum { RESTART = 0x80, AUTO_INCREMENT = 0x20, SLEEP = 0x10 };
enum { FULL = 4096 }; /* in on: always high; in off: always low */`;

const BODY = `static int bus;

/* Writes count registers, low byte first. */
static void put(uint8_t first, uint32_t value, int count)
{
    uint8_t bytes[] = { first, value, value >> 8, value >> 16, value >> 24 };

    if (write(bus, bytes, 1 + count) != 1 + count) {
        perror(BUS);
        exit(1);
    }
}

static int prescale = -1;

/* The prescaler can only be written asleep, which interrupts every output. */
static void set_prescale(uint8_t value)
{
    const struct timespec waking = { .tv_nsec = 500000 };

    put(MODE1, AUTO_INCREMENT | SLEEP, 1);
    put(PRE_SCALE, value, 1);
    put(MODE1, AUTO_INCREMENT, 1);
    nanosleep(&waking, NULL);
    put(MODE1, AUTO_INCREMENT | RESTART, 1);
    prescale = value;
}

static void apply(const struct step *step)
{
    put(LED0_ON_L + 4 * step->led, step->on | (uint32_t)step->off << 16, 4);
    /* Rows without a hold belong with the next, and one sleep serves them all. */
    if (step->hold_us > 0 && step->prescale != prescale)
        set_prescale(step->prescale);
}

${POSIX_HOLD}

int main(void)
{
    bus = open(BUS, O_RDWR);
    if (bus < 0 || ioctl(bus, I2C_SLAVE, ADDRESS) < 0) {
        perror(BUS);
        return 1;
    }
    set_prescale(steps[0].prescale);

    clock_gettime(CLOCK_MONOTONIC, &due);
${PLAY}
    close(bus);
    return 0;
}`;

const count = (value: number) => (value === FULL ? 'FULL' : value);

/** While every output is stopped the chip can sleep unheard, so the next prescaler goes in then. */
function prescalesOf(writes: readonly Write[]): number[] {
  const prescales = writes.map(({ lead }) => lead.words.PRE_SCALE!);
  for (let at = writes.length - 2; at >= 0; at--)
    if (writes[at]!.group.every(({ isStopped }) => isStopped)) prescales[at] = prescales[at + 1]!;
  return prescales;
}

function rowsOf(writes: readonly Write[]): Program['rows'] {
  const prescales = prescalesOf(writes);
  return writes.map((write, at) => {
    const { words, isStopped } = write.own;
    const [on, off] = isStopped ? [0, FULL] : [words.ON!, words.OFF!];
    return [write, write.channel.index, prescales[at]!, count(on), count(off)];
  });
}

export const i2cDev: Sdk = (writes, { channel }) => ({
  about: ['For a Linux board with the chip on I2C. Set BUS and ADDRESS, and build it with cc play.c.'],
  notes: noteIf(
    compare(channel.clock, channel.source.hertz) !== 0,
    'The internal oscillator is taken to run at this rate. For a clock on the EXTCLK pin, set bit 6 of MODE1 while the chip sleeps.',
  ),
  head: HEAD,
  columns: [
    ['uint8_t', 'led'],
    ['uint8_t', 'prescale', 'of all outputs'],
    ['uint16_t', 'on', 'the count at which the output rises'],
    ['uint16_t', 'off', 'and at which it falls'],
  ],
  rows: rowsOf(writes),
  body: BODY,
});
