import { Process, type Machine } from './process';
import { scalar, Variables } from './variables';

const ENVIRONMENT = {
  HOME: '/root',
  LOGNAME: 'root',
  PATH: '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin',
  PWD: '/root',
  SHELL: '/bin/bash',
  USER: 'root',
};

const OWN = {
  BASH: '/bin/bash',
  BASH_VERSION: '5.2.0(1)-release',
  EUID: '0',
  HOSTNAME: 'board',
  IFS: ' \t\n',
  OPTIND: '1',
  OSTYPE: 'linux-gnu',
  PPID: '1',
  UID: '0',
};

/** A new bash, which takes from a parent only what a program would. */
export function startShell(
  machine: Machine,
  name: string,
  args: readonly string[],
  parent?: Process,
): Process {
  const variables =
    parent?.variables.snapshot(({ flags, items }) => flags.includes('x') && !items) ??
    new Variables(machine.budget);
  if (!parent)
    for (const [key, value] of Object.entries(ENVIRONMENT)) variables.bind(key, scalar(value, 'x'));
  else for (const key of variables.names()) variables.bind(key, scalar(variables.peek(key)?.value, 'x'));
  for (const [key, value] of Object.entries({ ...OWN, BASH_SOURCE: name }))
    variables.bind(key, scalar(value));
  const sh = new Process(machine, variables);
  sh.name = name;
  sh.args = args;
  if (!parent) return sh;
  const { directory, fds, position, depth } = parent;
  const functions = new Map([...(parent.functions ?? [])].filter(([key]) => parent.has(`export -f ${key}`)));
  return Object.assign(sh, {
    directory,
    fds,
    position,
    functions,
    depth: depth + 2,
    isWatched: parent.isWatched || parent.use === 'tested',
  });
}
