// C for the usual SDK of the project's chip. It writes the very registers that were simulated.
import { fail, ok } from '../../../core/problem';
import { toNumber } from '../../../core/ratio';
import { US } from '../../../core/trace/time';
import { formatHertz } from '../../../core/units/format';
import { holdsOf } from '../changes';
import { conflictIn, noteIf, noteOn, timeNote } from '../notes';
import type { Target } from '../target';
import { cHeading, cTable, paragraphs } from '../text';
import { arduino } from './atmega328p';
import { libbcm2835 } from './bcm2835';
import { espIdf } from './esp32-ledc';
import { m4Drivers } from './mt3620';
import { i2cDev } from './pca9685';
import type { Sdk } from './program';
import { picoSdk } from './rp2040';
import { lowLayer } from './stm32';
import { writesOf } from './writes';

/** By chip. */
const SDKS: Readonly<Record<string, Sdk>> = {
  mt3620: m4Drivers,
  bcm2835: libbcm2835,
  pca9685: i2cDev,
  stm32: lowLayer,
  'esp32-ledc': espIdf,
  rp2040: picoSdk,
  atmega328p: arduino,
};

export const writeC: Target['write'] = (name, run) => {
  const { channels } = run;
  const { chip, clock } = run.channel;
  const sdk = SDKS[chip.id];
  if (!sdk)
    return fail({
      message: `There is no SDK for the chip ${chip.name}`,
      remedy: 'Choose a real chip, or use the sysfs script or the kernel snippet.',
    });
  const conflict = conflictIn(run);
  if (conflict) return fail({ message: `No code can do this: ${conflict.message}`, remedy: conflict.remedy });

  const program = sdk(writesOf(run), run);
  const notes = [
    ...(program.notes ?? []),
    ...noteIf(
      !program.hasPairs && channels.some(({ channel }) => channel.pair),
      `A channel of the ${chip.name} has no second output and no dead time: only H is driven, with its whole pulse in every period.`,
    ),
    ...noteOn(channels, ({ ticks }) => !ticks, 'The chip cannot make the request, so the pin idles'),
    ...timeNote(channels, US, 'microseconds'),
  ];
  const holds = holdsOf(
    program.rows.map(([write]) => write),
    US,
  );
  const table = cTable(
    [
      ...program.columns,
      [holds.some((hold) => hold >= 2n ** 32n) ? 'uint64_t' : 'uint32_t', 'hold_us', 'until the next row'],
    ],
    program.rows.map(([write, ...cells], at) => ({ cells: [...cells, holds[at]!], label: write.label })),
    '    ',
    program.place,
  );
  const about = [`For the ${chip.name} at ${formatHertz(toNumber(clock))}.`, ...program.about];
  const text = paragraphs(cHeading(name, about, notes), program.head, table, program.body);
  return ok({ text, notes, extension: program.extension });
};
