import type { ScriptProject } from './schema';

/** A script on the usual board: two chips with 1 ns ticks, and two consumers for `pwm_get`. */
export const scriptProject = (name: string, script: string): ScriptProject => ({
  kind: 'script',
  name,
  kernel: '6.12',
  chips: [
    { chip: 'ideal', channels: 4 },
    { chip: 'ideal', channels: 2 },
  ],
  lookup: [
    { consumer: 'beeper', chip: 0, channel: 0, period: '1 ms' },
    { consumer: 'backlight', chip: 0, channel: 1, period: '5 ms', polarity: 'inversed' },
  ],
  script,
});
