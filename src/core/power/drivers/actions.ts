// The scenario's actions on a built-in driver.
import { listOf, quote, type Path } from '../../problem';
import type { Failed } from '../board';
import type { Context } from '../context';
import type { Device } from '../device';
import type { ActionSpec } from '../schema';
import { CONTROLS } from './schema';

type Spec = ActionSpec & { action: 'set' | 'bind' | 'unbind' };

export function readDriverAction({ reader }: Context, device: Device, spec: Spec, path: Path) {
  const { builtIn, name } = device;
  if (!builtIn) {
    const fault = { message: `${quote(name)} has no built-in driver`, remedy: 'Give it one.' };
    return void reader.report('error', [...path, 'device'], fault);
  }
  if (spec.action !== 'set') return (): Failed => device[spec.action]();
  const controls: readonly string[] = CONTROLS[builtIn.spec.type];
  if (!controls.includes(spec.control)) {
    return void reader.report('error', [...path, 'control'], {
      message: `${builtIn.spec.type} has no control ${quote(spec.control)}`,
      remedy: controls.length > 0 ? `Use ${listOf(controls)}.` : 'Power it on or off instead.',
    });
  }
  const write = builtIn.control!(spec.control, spec.value, path);
  return (): Failed => device.unbound() ?? write();
}
