// What a reader of an export must know: what Linux would not do with it, and what no binding holds.
import { listOf } from '../../../core/problem';
import { comment, wrap } from './source';

const UNSUPPORTED = {
  sequences:
    'Step sequences (power-sequences) were proposed in 2012 and never merged. No driver runs them: the order and the delays must go into a driver.',
  generic:
    'The generic sequence (clocks, reset-gpios and reset-duration-us on a device) was proposed in 2017 and never merged.',
  pushPull: 'The push-pull flag, bit 1 of a pwms entry, was never merged.',
  pwrseq: 'A pwrseq provider has its units and targets in its driver, so "tickscope,pwrseq" has none.',
  standIns:
    'Controllers, buses and hosts with a "tickscope," compatible are stand-ins. Put those of your board in their place.',
  ownSwitch:
    'A regulator-fixed without a gpio cannot be switched. Give those marked tickscope,own-switch a line, or move them to a PMIC.',
  startsDark: 'tickscope,starts-dark is ignored. Linux starts a backlight dark if another node refers to it.',
};

/** The keys that no binding holds, in words. A key that is not here is named as it is. */
const OWN: [words: string, keys: string][] = [
  ['ramps', 'ramp'],
  ['decays', 'decay'],
  ["a PWM's chip, clock, rounding and duty", 'chip clock rounding duty frequency polarity'],
  ['complementary outputs and dead times', 'mode deadTime'],
  ['loads', 'load'],
  ["a PWM's alignment and resolution", 'align resolution'],
  ['which channel of which controller a PWM is', 'channel controller'],
  ['what the bootloader left on', 'startsActive startsOn leftRunning startsDark'],
  ['always-on domains', 'alwaysOn'],
  ['the pwrseq target that a device asks for', 'target'],
  ['providers that register late', 'late'],
  ['the brightness or speed to power on with', 'brightness speed'],
  ['the overrun of sleeps', 'sleepOverrun'],
  ['lines that nothing claims', 'activeLow'],
  ['a generic sequence beside a driver', 'clocks resetLine resetDuration'],
];
const OWN_WORDS = new Map(OWN.flatMap(([words, keys]) => keys.split(' ').map((key) => [key, words])));

export class Caveats {
  private readonly unsupported = new Set<keyof typeof UNSUPPORTED>();
  private readonly own = new Set<string>();
  private readonly lost = new Set<string>();

  notMainline(what: keyof typeof UNSUPPORTED): void {
    this.unsupported.add(what);
  }

  /** It is written, but where only Tickscope looks. */
  noBinding(keyOrWords: string): void {
    this.own.add(OWN_WORDS.get(keyOrWords) ?? keyOrWords);
  }

  notWritten(words: string): void {
    this.lost.add(words);
  }

  private sections(): [title: string, items: string[]][] {
    const unsupported = Object.entries(UNSUPPORTED).flatMap(([key, words]) =>
      this.unsupported.has(key as keyof typeof UNSUPPORTED) ? words : [],
    );
    const sections: [string, string[]][] = [
      ['Mainline Linux does not support', unsupported],
      [
        'Cannot be expressed in any binding, so kept in tickscope properties and nodes that Linux ignores',
        [...this.own],
      ],
      ['Not in this file at all', [...this.lost]],
    ];
    return sections.filter(([, items]) => items.length > 0);
  }

  /** One line for each thing that Linux lacks, and one for each list. */
  note(): string {
    return this.sections()
      .flatMap(([title, items]) =>
        items[0]!.endsWith('.')
          ? items.map((item) => `Not in mainline Linux: ${item}`)
          : `${title}: ${items.length > 2 ? items.join('; ') : listOf(items, 'and')}.`,
      )
      .join('\n');
  }

  header(name: string): string {
    const paragraph = (text: string, first = '', rest = '') =>
      wrap(comment(text).split(' '), 76 - first.length).map((line, index) => (index ? rest : first) + line);
    const lines = [
      ...paragraph(name),
      '',
      ...paragraph('Written by Tickscope, which reads it back to the same timeline, with any edits.'),
      ...this.sections().flatMap(([title, items]) => [
        '',
        ...paragraph(`${title}:`),
        ...items.flatMap((item) => paragraph(item, '- ', '  ')),
      ]),
    ];
    return ['/*', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'].join('\n');
  }
}
