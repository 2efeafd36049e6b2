import { fail, isError, ok } from '../problem';
import type { Outcome, SimulateOptions } from '../run';
import { isTooLong } from '../shell/limits';
import type { Shell } from '../shell/system';
import { earlier, later, MS, SECOND, type Time } from '../trace/time';
import type { Section } from '../trace/trace';
import { formatTime } from '../units/format';
import { readDuration } from '../units/values';
import { isTune, placesOf } from './pwm-tool/tune';
import type { ScriptRun, TypedLine } from './run';
import type { ScriptProject } from './schema';
import { Session } from './session';

const USUAL_UNTIL = '60 s';
/** Passes after a typed line that changes an output, and after a script that leaves one on, to be seen and heard. */
const PAUSE = SECOND;

const MAX_TYPED = 10_000;
/** Each typed line has a budget of its own, so those that pass a limit are counted too. */
const MAX_HALTED = 5;

const quoted = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;

function runScript(session: Session, shell: Shell, project: ScriptProject, until: Time) {
  const { script, arguments: args = [] } = project;
  if (isTooLong(script) || !isTune(script)) return shell.runScript(script, args, until);
  session.tune = placesOf(script);
  return shell.runScript(`pwm "$@" -s ${quoted(script.trim().replace(/\s+/g, ' '))}`, args, until);
}

/** Runs a script that has worked on the other released kernel too, and passes on the first error of each errno. */
function compareKernels({ reader, board }: Session, project: ScriptProject, until: Time): void {
  if (project.kernel === '2013' || !board.mayDiffer || reader.problems.some(isError)) return;
  const kernel = project.kernel === '6.1' ? '6.12' : '6.1';
  const other = new Session({ ...project, kernel });
  runScript(other, other.openShell(), project, until);
  const isNew = ({ errno, place }: (typeof reader.problems)[number]) =>
    errno !== undefined &&
    !reader.problems.some((own) => own.errno === errno && own.place.line === place.line);
  const found = other.reader.problems.filter(isNew);
  const firsts = [...new Set(found.map(({ errno }) => errno))].map((errno) =>
    found.find((problem) => problem.errno === errno)!,
  );
  for (const problem of firsts)
    reader.problems.push({
      ...problem,
      severity: 'warning',
      message: `This works on ${project.kernel}, but not on ${kernel}: ${problem.message}`,
    });
}

export function simulateScript(project: ScriptProject, options: SimulateOptions = {}): Outcome<ScriptRun> {
  const session = new Session(project);
  const { reader, cursor, board, report } = session;
  const own = reader.read(readDuration, project.until ?? USUAL_UNTIL, [], 'until');
  if ((project.terminal?.length ?? 0) > MAX_TYPED)
    reader.report('error', ['terminal'], {
      message: `More than ${MAX_TYPED.toLocaleString('en-US')} lines were typed in the terminal`,
      remedy: 'Reset the terminal, or move them into the script.',
    });
  if (!own || reader.problems.some(isError)) return fail(reader.problems);
  const until = options.until ?? own;

  const shell = session.openShell();
  const ending = { ...runScript(session, shell, project, until), time: cursor.now };
  if (ending.reason === 'syntax') return fail(reader.problems);
  if (ending.reason === 'cut off') {
    report('note', {
      message: `The script had not ended after ${formatTime(until)}, and was cut off here`,
      remedy: 'Set a later cut-off to see more.',
    });
  } else if (ending.exit && !reader.problems.some(isError)) {
    report('error', {
      message: `The script ended with status ${ending.exit}`,
      remedy: 'See its output, and the last command that ran.',
    });
  }
  compareKernels(session, project, until);

  const sections: Section[] = [];
  const running = board.pwms.filter(({ state }) => state.enabled);
  if (running.length > 0) {
    const periods = running.reduce((longest, { state }) => later(longest, 3000n * state.period), PAUSE);
    const isAsked = options.until !== undefined || project.until !== undefined;
    cursor.now = later(cursor.now, isAsked ? until : earlier(until, cursor.now + periods));
    if (cursor.now > ending.time)
      sections.push({ start: ending.time, end: cursor.now, label: 'left running', cause: session.cause });
  }
  if (ending.time > 0n)
    sections.unshift({ start: 0n, end: ending.time, label: 'script', cause: ['script', 1] });

  let halted = 0;
  const typed = (project.terminal ?? []).map((text, index): TypedLine => {
    const [start, { directory }] = [cursor.now, shell];
    session.typed = index;
    session.errno = undefined;
    if (halted === MAX_HALTED) {
      report('error', {
        message: `This line was not run, since ${MAX_HALTED} before it passed a limit`,
        remedy: 'Reset the terminal.',
      });
      return { exit: null, reason: 'budget', start, directory, errno: undefined };
    }
    const [calls, wasRunning] = [board.applied.length, board.pwms.map(({ state }) => state.enabled)];
    const ended = shell.runLine(text, start + until);
    if (ended.reason === 'budget') halted++;
    if (ended.reason === 'cut off')
      report('note', {
        message: `The line had not ended after ${formatTime(until)}, and was cut off`,
        remedy: 'Set a later cut-off to see more.',
      });
    const { errno } = session;
    const hasChanged = board.applied
      .slice(calls)
      .some(
        ({ chip, channel, state, isRejected }) =>
          !isRejected && (state.enabled || wasRunning[board.chips[chip]!.base + channel]),
      );
    if (hasChanged || shell.hasJobs) shell.idle(cursor.now + PAUSE);
    if (cursor.now > start) sections.push({ start, end: cursor.now, label: text, cause: session.cause });
    return { ...ended, start, directory, errno };
  });

  const end = cursor.now > 0n ? cursor.now : MS;
  const channels = board.pwms.map((pwm) => pwm.history(end));
  const { printed, writes, pauses } = session;
  return ok({
    kind: 'script',
    trace: { signals: channels.flatMap(({ outputs }) => outputs), sections, end },
    events: [],
    problems: reader.problems,
    ...{ ending, typed, printed, writes, pauses, channels },
    applied: board.applied,
    shell: { directory: shell.directory, paths: shell.paths(), commands: shell.commands() },
  });
}
