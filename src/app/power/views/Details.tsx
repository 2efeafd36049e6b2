import { IconButton } from '../../ui/Icon';
import { Panels, type Panel } from '../../ui/Tabs';

interface Props {
  tabs: readonly Panel[];
  value: string;
  onChange: (id: string) => void;
  enlarged: boolean;
  onEnlarge: (enlarged: boolean) => void;
}

/** The tabs under the scope, which can take most of its room. */
export const Details = ({ enlarged, onEnlarge, ...tabs }: Props) => (
  <div className="lower">
    <Panels className="card details" label="Details" {...tabs} />
    <IconButton
      icon={enlarged ? 'down' : 'up'}
      label={enlarged ? 'Shrink the details' : 'Enlarge the details'}
      onClick={() => onEnlarge(!enlarged)}
    />
  </div>
);
