import { expect, test } from 'vitest';
import { complementary, pushPull, threeBeeps } from '../../content/scripts';
import type { ScriptProject } from '../../core/linux/schema';
import { simulateScript } from '../../core/linux/simulate';
import { causeAt, pulsingNear } from './moments';
import { dimensionsOf, isOneTone } from './periods';

function runOf(project: ScriptProject) {
  const outcome = simulateScript(project);
  if (!outcome.ok) throw new Error(outcome.fault[0]!.message);
  return outcome.value;
}
const inversed = {
  ...threeBeeps,
  script: 'pwm_request 0\npwm_apply_state 0 period=1000 duty_cycle=250 polarity=inversed enabled=1',
};

// The bridges have 400 µs in 1 ms, and 40 µs of dead time.
test.each([
  [threeBeeps, false, ['on 500 µs', 'off 500 µs']],
  [inversed, true, ['on 250 ns', 'off 750 ns']],
  [complementary, true, ['on 360 µs', 'on 560 µs', 'both off 40 µs']],
  [pushPull, true, ['on 400 µs', 'on 400 µs', 'both off 600 µs']],
])('the close-up names the parts of a period, case %#', (project, isOne, labels) => {
  const run = runOf(project);
  const channel = run.channels[0]!;
  const parts = dimensionsOf(channel, pulsingNear(channel.outputs[0]!, 0n)!);
  expect(parts.map(({ label }) => label)).toEqual(labels);
  expect(isOneTone(run)).toBe(isOne);
});

test('the end of a run leads to the line that disabled the output, not to a later unexport', () => {
  const script = 'pwm_request 0\npwm_config 0 500 1000\npwm_enable 0\nsleep 1\npwm_disable 0\npwm_free 0';
  const run = runOf({ ...threeBeeps, script });
  const pin = run.channels[0]!.outputs[0]!;
  expect(causeAt(run, pin, run.trace.end - 1n)).toEqual(['script', 3]);
  expect(causeAt(run, pin, run.trace.end)).toEqual(['script', 5]);
});
