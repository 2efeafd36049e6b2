import { Dialog } from '../ui/Dialog';

const KEYS = [
  ['Space', 'Play or stop'],
  ['+ −', 'Zoom in and out'],
  ['F', 'Fit the whole run'],
  ['← →', 'Step cursor A from edge to edge; with Shift, cursor B'],
  ['↑ ↓', 'Choose the signal to measure, while the scope has the focus'],
  ['C', 'Show or hide the cursors'],
  ['Ctrl+wheel, pinch', 'Zoom at the pointer'],
  ['Drag, Shift+wheel', 'Pan; so does scrolling sideways'],
  ['?', 'This list'],
];

export const KeyList = ({ onClose }: { onClose: () => void }) => (
  <Dialog title="Keys" onClose={onClose}>
    <dl className="keys">
      {KEYS.map(([keys, effect]) => (
        <div key={keys}>
          <dt>
            <kbd>{keys}</kbd>
          </dt>
          <dd>{effect}</dd>
        </div>
      ))}
    </dl>
  </Dialog>
);
