import { Suspense, type KeyboardEvent, type ReactNode } from 'react';
import { Boundary } from './Boundary';

export interface Tab<Id extends string = string> {
  id: Id;
  label: string;
  badge?: ReactNode;
}

interface ListProps<Id extends string> {
  label: string;
  tabs: readonly Tab<Id>[];
  value: Id;
  onChange: (id: Id) => void;
}

export function TabList<Id extends string>({ label, tabs, value, onChange }: ListProps<Id>) {
  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    const at = tabs.findIndex((tab) => tab.id === value);
    const to = { ArrowLeft: at + tabs.length - 1, ArrowRight: at + 1, Home: 0, End: tabs.length - 1 }[
      event.key
    ];
    if (to === undefined) return;
    event.preventDefault();
    onChange(tabs[to % tabs.length]!.id);
    (event.currentTarget.children[to % tabs.length] as HTMLElement).focus();
  }
  return (
    <div className="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {tabs.map(({ id, label, badge }) => (
        <button
          key={id}
          role="tab"
          aria-selected={id === value}
          tabIndex={id === value ? 0 : -1}
          onClick={() => onChange(id)}
        >
          {label} {badge}
        </button>
      ))}
    </div>
  );
}

export interface Panel extends Tab {
  content: ReactNode;
}

/** Tabs with the content of the chosen one below them. */
export function Panels({
  className,
  ...list
}: Omit<ListProps<string>, 'tabs'> & { tabs: readonly Panel[]; className: string }) {
  const shown = list.tabs.find((tab) => tab.id === list.value)!;
  return (
    <section className={className} aria-label={list.label}>
      <TabList {...list} />
      <div className="tab-panel" role="tabpanel" aria-label={shown.label} tabIndex={0} key={shown.id}>
        <Boundary>
          <Suspense>{shown.content}</Suspense>
        </Boundary>
      </div>
    </section>
  );
}
