import { lazy, Suspense, type ComponentType } from 'react';
import { PwmWorkspace } from './pwm/PwmWorkspace';
import type { TabId } from './store';
import { Boundary } from './ui/Boundary';

export const WORKSPACES: { id: TabId; label: string; View: ComponentType }[] = [
  { id: 'pwm', label: 'PWM', View: PwmWorkspace },
  { id: 'script', label: 'Linux', View: lazy(() => import('./linux/LinuxWorkspace')) },
  { id: 'power', label: 'Power', View: lazy(() => import('./power/PowerWorkspace')) },
  { id: 'learn', label: 'Learn', View: lazy(() => import('./learn/Learn')) },
];

export function Workspace({ id }: { id: TabId }) {
  const { View } = WORKSPACES.find((each) => each.id === id)!;
  return (
    <Boundary>
      <Suspense>
        <View />
      </Suspense>
    </Boundary>
  );
}
