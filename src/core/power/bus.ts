import { quote, type Path } from '../problem';
import { Node, type Board, type Failed } from './board';
import type { Device } from './device';

/** Hard-wired devices, which a bus can find only once their sequence has run. Its count is of those found. */
export class Bus extends Node {
  readonly members: Device[] = [];
  /** Oldest first; all but powering on goes through it backwards. */
  private readonly found = new Set<Device>();

  constructor(
    private readonly board: Board,
    name: string,
    path: Path,
  ) {
    super('bus', name, path);
  }

  /** Brings the list up to date with a device that has been powered on or off. */
  notice(device: Device): void {
    const isThere = device.power !== 'off';
    if (isThere === this.found.has(device)) return;
    if (isThere) this.found.add(device);
    else this.found.delete(device);
    this.board.log(this, `${isThere ? 'found' : 'lost'} ${device.name}`);
    this.board.setCount(this, this.found.size);
    this.board.setStatus(this, this.found.size > 0 ? 'on' : 'off');
    this.board.hold(device, this, isThere ? 1 : -1);
  }

  /** A failure leaves the earlier devices on. */
  powerOn(): Failed {
    for (const device of this.some(
      this.members.filter((member) => !this.found.has(member)),
      'off',
    )) {
      const failure = device.powerOn();
      if (failure) return failure;
      this.notice(device);
    }
    return undefined;
  }

  powerOff(): Failed {
    let first: Failed;
    for (const device of this.some([...this.found], 'on').reverse()) {
      const failure = device.powerOff();
      if (first) this.board.dropped(failure, 'The device stays on.');
      first ??= failure;
      this.notice(device);
    }
    return first;
  }

  /** A failure resumes those already suspended. */
  suspend(): Failed {
    const devices = this.newestFirst('on');
    for (const [index, device] of devices.entries()) {
      const failure = device.suspend();
      if (!failure) continue;
      for (const done of devices.slice(0, index).reverse())
        this.board.dropped(done.resume(), 'It stays suspended.');
      return failure;
    }
    return undefined;
  }

  /** A failure just stops. */
  resume(): Failed {
    for (const device of this.newestFirst('suspended')) {
      const failure = device.resume();
      if (failure) return failure;
    }
    return undefined;
  }

  private newestFirst(status: Device['power']): Device[] {
    const devices = [...this.found].filter((device) => device.power === status);
    return this.some(devices, status).reverse();
  }

  private some(devices: Device[], status: string): Device[] {
    const message = `No device of ${quote(this.name)} is ${status}, so this does nothing`;
    if (devices.length === 0) this.board.report('warning', { message, remedy: 'Remove or move the action.' });
    return devices;
  }
}
