// Damaged input through the one way in, and then through the simulator, whose small parsers read the values.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../content/examples';
import { scriptProject } from '../core/linux/new-project';
import { simulate } from '../core/simulate';
import type { Problem } from '../core/problem';
import type { Project } from '../core/project';
import { SECOND } from '../core/trace/time';
import { encodingNote, readInput } from './input';
import { writeProject } from './project';

const explained = (problems: readonly Problem[]) => {
  for (const { message, remedy } of problems) expect(message && remedy).toBeTruthy();
};

function problemsOf(project: Project): readonly Problem[] {
  const run = simulate(project, { until: SECOND });
  return run.ok ? run.value.problems : run.fault;
}

const words = (list: string, gap = ' ') =>
  fc.array(fc.constantFrom(...list.split(' ')), { maxLength: 12 }).map((some) => some.join(gap));

test('any bytes are read or refused with a remedy', () => {
  const samples = [
    '{“format”:\u00a0"tickscope", "version": 1, "kind": "pwm"}',
    'é:d=4,o=5,b=120:8c,p',
    'note;ms\nA4;0,5',
    'echo “é” > /sys/x',
    '/ { a = “é”, <(1 – 2)>; };',
    '#project/1-12-abcdef',
  ];
  const encoding = fc.constantFrom<BufferEncoding>('utf8', 'latin1', 'utf16le');
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  fc.assert(
    fc.property(fc.constantFrom(...samples), encoding, damage, (text, encoding, edits) => {
      const file = { path: 'x', bytes: Buffer.from(text, encoding) };
      for (const [at, byte] of edits) file.bytes[at % file.bytes.length] = byte;
      const read = readInput(file);
      explained(read.ok ? [encodingNote(file, read.value) ?? []].flat() : read.fault);
    }),
    { numRuns: 1500 },
  );
});

test('any text in any value of an example runs, or is refused with a remedy', () => {
  const texts = EXAMPLES.filter(({ project }) => project.kind !== 'script').map(({ project }) =>
    writeProject(project),
  );
  const value = words('0 1 7 1e9 0x ff - . , / % ms Hz V bits bpm A4 < > \u00a0 __proto__', '');
  fc.assert(
    fc.property(fc.constantFrom(...texts), fc.nat(), value, (text, which, typed) => {
      const values = [...text.matchAll(/(?<=: ")[^"\\]*(?=")/g)];
      const { index, 0: old } = values[which % values.length]!;
      const bytes = Buffer.from(text.slice(0, index) + typed + text.slice(index + old.length));
      const read = readInput({ path: 'x', bytes });
      explained(read.ok ? problemsOf(read.value) : read.fault);
    }),
    { numRuns: 500 },
  );
});

const CHANNEL = '/sys/class/pwm/pwmchip0/pwm0';

test.each<[string, fc.Arbitrary<string>]>([
  [
    "pwm-tool's options",
    words('-f -d -s -k -p -D -c -h --frequency --script= -- 0 440 -1 1e3 99999999999999999999 f k').map(
      (text) => `pwm ${text}`,
    ),
  ],
  ["pwm-tool's tunes", words('f F d D k 0 5 4294967296 \t x', '').map((text) => `F1${text}`)],
  [
    'numbers in sysfs',
    words('0 1 9 0x f + - \\n \\0 18446744073709551616', '').map(
      (text) => `echo 0 > ${CHANNEL}/../export; printf -- '${text}' > ${CHANNEL}/period`,
    ),
  ],
  [
    'driver calls',
    words('pwm_get pwm_config pwm_enable pwm_put pwm_apply beeper backlight 0 -1 1000 period=5 ;'),
  ],
  ['arithmetic', words('1 0 x x[ ] ( ) + - ** / << ? : = ++ , 64#z 09').map((text) => `echo $(( ${text} ))`)],
  [
    'awk',
    words('print printf 1 "%d" x x[ ] $ ( ) { } , ; / ~ ? : = in if else substr( getline').map(
      (text) => `awk 'BEGIN { ${text} }'`,
    ),
  ],
  ['bc', words('1 .5 0 x scale ibase = ( ) + / ^ % ; sqrt( if { }').map((text) => `echo '${text}' | bc`)],
  [
    'sed',
    words('s y / a \\ \\( \\) \\1 & [ ] * $ 1 , ! { } ; p d g', '').map((text) => `echo a | sed '${text}'`),
  ],
  [
    'regular expressions',
    words('a . * + ? ( ) [ ] ^ $ | { } 2 , \\ [:alpha:] -', '').map(
      (text) => `echo aa | grep -E -- '${text}'`,
    ),
  ],
  ['printf', words('% d s f e x b q * . - 0 9 \\ u', '').map((text) => `printf -- '${text}' 1.5 a`)],
  [
    'braces and parameters',
    words('{ } , .. 1 a ${ x : - # % / [ ] @ *', '').map((text) => `x=ab; echo ${text}`),
  ],
  ['pasted sessions', words('$ pi@pi:~$ > \n \r echo “ ” ‘ ’ " – \u00a0 <<E E (( ))')],
])('any words end in an orderly way: %s', (_, scripts) => {
  fc.assert(
    fc.property(scripts, (script) => explained(problemsOf(scriptProject('Test', script)))),
    { numRuns: 200 },
  );
});
