import { Field } from '../ui/Field';
import { IconButton } from '../ui/Icon';
import { setter, type SetupProps } from './BoardSetup';
import { Item } from './setup-fields';

const TEMPERATURE = { path: '/sys/class/thermal/thermal_zone0/temp', text: '55000\n' };

/** What the script is given: arguments, files to read, and time. */
export function InputSetup({ project, edit }: SetupProps) {
  const { arguments: args = [], files = [], until = '' } = project;
  const set = setter(edit);
  const newFile = files.some(({ path }) => path === TEMPERATURE.path)
    ? { path: `file${files.length + 1}`, text: '' }
    : TEMPERATURE;
  return (
    <div className="setup">
      <section>
        <h2>Time</h2>
        <Field
          label="Cut off at"
          placeholder="60 s"
          path={['until']}
          value={until}
          onChange={(text) => set(['until'])(text || undefined)}
        />
        <p className="hint">A script that is still running at this virtual time is stopped.</p>
      </section>
      <section>
        <h2>Arguments</h2>
        {args.map((value, index) => (
          <div key={index} className="argument">
            <Field
              label={`$${index + 1}`}
              path={['arguments', index]}
              value={value}
              onChange={set(['arguments', index])}
            />
            <IconButton
              icon="remove"
              label={`Remove argument ${index + 1}`}
              onClick={() => set(['arguments'])(args.toSpliced(index, 1))}
            />
          </div>
        ))}
        <button className="link" onClick={() => set(['arguments'])([...args, ''])}>
          Add an argument
        </button>
      </section>
      <section>
        <h2>Extra files</h2>
        <p className="hint">
          For the script to read, such as a temperature. A relative path starts in /root.
        </p>
        {files.map(({ path, text }, index) => (
          <Item
            key={index}
            title={`File ${index + 1}`}
            onRemove={() => set(['files'])(files.toSpliced(index, 1))}
          >
            <Field
              label="Path"
              path={['files', index, 'path']}
              value={path}
              onChange={set(['files', index, 'path'])}
            />
            <label className="field">
              <span>Contents</span>
              <textarea
                value={text}
                spellCheck={false}
                onChange={({ target }) => set(['files', index, 'text'])(target.value)}
              />
            </label>
          </Item>
        ))}
        <button className="link" onClick={() => set(['files'])([...files, newFile])}>
          Add a file
        </button>
      </section>
    </div>
  );
}
