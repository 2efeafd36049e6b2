import type { ReactNode } from 'react';
import { PARAMETERS } from '../../core/loads/load';
import type { LoadSpec } from '../../core/loads/schema';
import type { Path } from '../../core/problem';
import { Segmented, Select } from '../ui/Choice';
import { Field } from '../ui/Field';

interface Props {
  spec: LoadSpec | undefined;
  path: Path;
  onChange: (spec: LoadSpec | undefined) => void;
  /** Stands between the choice and its parameters. */
  children?: ReactNode;
}

/** Chooses what a pin drives, and its parameters. */
export function LoadFields({ spec, path, onChange, children }: Props) {
  const isBuzzer = !spec || spec.type === 'piezo' || spec.type === 'magnetic';
  return (
    <>
      <Segmented
        wide
        label="Load"
        value={isBuzzer ? 'piezo' : spec.type}
        options={[
          ['piezo', 'Buzzer'],
          ['led', 'LED'],
          ['rc', 'RC filter'],
          ['servo', 'Servo'],
        ]}
        onChange={(type) => onChange({ type })}
      />
      {children}
      {isBuzzer && (
        <Select
          label="Model"
          value={spec?.type === 'piezo' || spec?.type === 'magnetic' ? spec.type : 'none'}
          options={[
            ['none', 'None: the pin itself'],
            ['piezo', 'Piezo'],
            ['magnetic', 'Magnetic'],
          ]}
          onChange={(type) => onChange(type === 'none' ? undefined : { type })}
        />
      )}
      {spec?.type === 'led' && (
        <>
          <Segmented
            label="Lit when"
            value={spec.litWhen ?? 'high'}
            options={[
              ['high', 'High'],
              ['low', 'Low'],
            ]}
            onChange={(litWhen) => onChange({ ...spec, litWhen })}
          />
          <Select
            label="Colour"
            value={spec.color ?? 'red'}
            options={(['red', 'amber', 'green', 'blue'] as const).map((color) => [color, color])}
            onChange={(color) => onChange({ ...spec, color })}
          />
        </>
      )}
      {spec &&
        Object.entries(PARAMETERS[spec.type]).map(([key, { label, quantity, usual }]) => (
          <Field
            key={`${spec.type} ${key}`}
            {...{ label, quantity }}
            path={[...path, key]}
            value={(spec as Record<string, string>)[key] ?? usual}
            onChange={(text) => onChange({ ...spec, [key]: text })}
          />
        ))}
    </>
  );
}
