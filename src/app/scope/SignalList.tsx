import { useMemo } from 'react';
import { moved } from '../lists';
import { useViewState } from '../share/view';
import { Dialog } from '../ui/Dialog';
import { IconButton } from '../ui/Icon';
import { cssColor } from '../ui/theme';
import type { Lane } from './layout';

const nameOf = (lane: Lane) => lane.signal.name;

/** The user's order and choice of signals. It goes by name, so it outlasts edits. */
export function useArrangement(lanes: readonly Lane[]) {
  const [order, setOrder] = useViewState('order', []);
  const [hiddenNames, setHiddenNames] = useViewState('hidden', []);
  return useMemo(() => {
    const hidden = new Set(hiddenNames);
    const setHidden = (names: ReadonlySet<string>) => setHiddenNames([...names]);
    const ranks = new Map(order.map((name, rank) => [name, rank]));
    const rank = (lane: Lane) => ranks.get(nameOf(lane)) ?? ranks.size;
    const all = lanes.toSorted((a, b) => rank(a) - rank(b));
    return { all, shown: all.filter((lane) => !hidden.has(nameOf(lane))), hidden, setOrder, setHidden };
  }, [lanes, order, hiddenNames, setOrder, setHiddenNames]);
}

interface Props {
  arrangement: ReturnType<typeof useArrangement>;
  onClose: () => void;
}

export function SignalList({ arrangement: { all, hidden, setOrder, setHidden }, onClose }: Props) {
  const names = all.map(nameOf);
  return (
    <Dialog title="Signals" onClose={onClose}>
      <div className="buttons">
        <button onClick={() => setHidden(new Set())}>Show all</button>
        <button onClick={() => setHidden(new Set(names))}>Hide all</button>
      </div>
      <ul className="signal-list">
        {all.map(({ signal: { name }, color }, index) => (
          <li key={name}>
            <label style={{ color: cssColor(color) }}>
              <input
                type="checkbox"
                checked={!hidden.has(name)}
                onChange={({ target }) =>
                  setHidden(
                    new Set(
                      target.checked ? [...hidden].filter((other) => other !== name) : [...hidden, name],
                    ),
                  )
                }
              />
              {name}
            </label>
            <IconButton
              icon="up"
              label={`Move ${name} up`}
              disabled={index === 0}
              onClick={() => setOrder(moved(names, index, index - 1))}
            />
            <IconButton
              icon="down"
              label={`Move ${name} down`}
              disabled={index === all.length - 1}
              onClick={() => setOrder(moved(names, index, index + 1))}
            />
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
