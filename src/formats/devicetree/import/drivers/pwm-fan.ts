import { FULL_SPEED } from '../../../../core/power/drivers/fan';
import { has, numbersOf } from '../../query';
import type { Driver } from '../builder';
import { Settings } from './settings';

export const pwmFan: Driver = (builder, node) => {
  const settings = new Settings(builder, node, 'pwm-fan');
  if (numbersOf(node, 'cooling-levels').some((level) => level > FULL_SPEED))
    return settings.refuse(
      'cooling-levels',
      `A cooling level is above ${FULL_SPEED}.`,
      `Use 0 to ${FULL_SPEED}.`,
    );
  const pwm = settings.pwm();
  if (!pwm) return;
  if (has(node, 'interrupts') || has(node, 'interrupts-extended'))
    builder.notModelled(node, 'its tachometer');
  if (has(node, '#cooling-cells')) builder.notModelled(node, 'the thermal zones that set its speed');
  settings.device({
    type: 'pwm-fan',
    pwm: pwm.name,
    supply: settings.supply('supply', 'fan-supply'),
    speed: settings.usual('speed', 'it starts at full speed.'),
    coolingLevels: settings.table('coolingLevels', 'cooling-levels'),
  });
};
