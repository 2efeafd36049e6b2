const KEYS = [
  ['Space', 'Play or stop'],
  ['+ −', 'Zoom in and out'],
  [', .', 'Pan to earlier and later'],
  ['F', 'Fit the whole run'],
  ['← →', 'Step cursor A from edge to edge; with Shift, cursor B'],
  ['↑ ↓', 'Choose the signal to measure, while the scope has the focus'],
  ['C', 'Show or hide the cursors'],
  ['W', 'Read the view in words'],
  ['Ctrl+wheel, pinch', 'Zoom at the pointer'],
  ['Drag, Shift+wheel', 'Pan; so does scrolling sideways'],
  ['?', 'This list'],
];

export default function KeyList() {
  return (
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
  );
}
