import { numberOf } from '../../query';
import type { Driver } from '../builder';
import { assumed } from '../origins';
import { Settings } from './settings';

export const pwmBeeper: Driver = (builder, node) => {
  const settings = new Settings(builder, node, 'pwm-beeper');
  const pwm = settings.pwm();
  if (!pwm) return;
  pwm.resource.load = { type: 'piezo' };
  pwm.resource.origins.push(
    assumed('load', 'A piezo buzzer, since a tree does not say what the pin drives.'),
  );
  const hertz = numberOf(node, 'beeper-hz');
  settings.device({
    type: 'pwm-beeper',
    pwm: pwm.name,
    supply: settings.supply('supply', 'amp-supply'),
    bell:
      hertz === undefined
        ? settings.usual('bell', 'the bell is 1000 Hz.')
        : settings.from('bell', 'beeper-hz', `${hertz} Hz`),
  });
};
