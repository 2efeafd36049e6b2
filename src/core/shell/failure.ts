import type { Fault } from '../problem';

/** A command or an expansion went wrong. As in bash, the script may go on. */
export class Failure extends Error {
  readonly fault: Fault;

  /**
   * A `fatal` failure ends the shell that meets it. A `mistake` is in the script or beyond the simulator,
   * so it is an error even where the script allows for failure.
   */
  constructor(
    message: string,
    remedy: string,
    readonly status = 1,
    readonly kind?: 'fatal' | 'mistake',
  ) {
    super(message);
    this.fault = { message: message.length > 300 ? `${message.slice(0, 300)}…` : message, remedy };
  }
}

export const unsupported = (what: string, remedy = 'Write this line another way, or leave it out.') =>
  new Failure(`${what} is not supported here.`, remedy, 2, 'mistake');

export const misuse = (message: string, usage: string, status = 1) =>
  new Failure(message, `Write it as: ${usage}`, status);

/** A signal on its way through the task that it ends. */
export class Killed extends Error {
  constructor(readonly signal: number) {
    super('Killed');
  }
}

const ERRORS: Record<string, string> = {
  EACCES: 'Permission denied',
  EBADF: 'Bad file descriptor',
  EBUSY: 'Device or resource busy',
  EEXIST: 'File exists',
  EINVAL: 'Invalid argument',
  EIO: 'Input/output error',
  EISDIR: 'Is a directory',
  ENODEV: 'No such device',
  ENOENT: 'No such file or directory',
  ENOSYS: 'Function not implemented',
  ENOTDIR: 'Not a directory',
  ENOTEMPTY: 'Directory not empty',
  EPERM: 'Operation not permitted',
  ERANGE: 'Numerical result out of range',
};

export const describeErrno = (errno: string) => ERRORS[errno] ?? errno;
