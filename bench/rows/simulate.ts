import assert from 'node:assert';
import { avrInstruction, AVRIOPort, AVRTimer, CPU, portBConfig, timer1Config } from 'avr8js';
import { simulatePwm } from '../../src/core/pwm/simulate';
import { pwmProject, pwmRun, step, valueOf } from '../../src/core/testing';
import { edgesIn, totalEdges } from '../../src/core/trace/digital';
import { tenfold, timeAndMemory } from '../cost';
import { faster, within, type Row } from '../row';
import { race } from '../timing';

const [HERTZ, SECONDS] = [440, 8];
const AVR_CLOCK = 16e6;

/** An Arduino Uno whose program only waits, while Timer1 drives OC1A in fast PWM (mode 14). */
function avrEdges(): number[] {
  const RJMP_TO_ITSELF = 0xcfff;
  const cpu = new CPU(Uint16Array.of(RJMP_TO_ITSELF, 0));
  const edges: number[] = [];
  new AVRIOPort(cpu, portBConfig).addListener(() => edges.push(cpu.cycles));
  new AVRTimer(cpu, timer1Config);
  const write16 = (address: number, value: number) => {
    cpu.writeData(address + 1, value >> 8);
    cpu.writeData(address, value & 0xff);
  };
  const period = Math.round(AVR_CLOCK / 8 / HERTZ);
  cpu.writeData(portBConfig.DDR, 0b10);
  write16(timer1Config.ICR, period - 1);
  write16(timer1Config.OCRA, period >> 1);
  cpu.writeData(timer1Config.TCCRA, 0b1000_0010); // COM1A1, WGM11
  cpu.writeData(timer1Config.TCCRB, 0b0001_1010); // WGM13, WGM12, a prescaler of 8
  while (cpu.cycles < SECONDS * AVR_CLOCK) {
    avrInstruction(cpu);
    cpu.tick();
  }
  return edges;
}

function ourEdges() {
  const { pin, trace } = pwmRun([step(`${HERTZ} Hz`, '50 %', `${SECONDS} s`)]);
  return [...edgesIn(pin, { start: 0n, end: trace.end })];
}

const checked = (list: () => unknown[]) => () => {
  const { length } = list();
  assert(Math.abs(length - 2 * HERTZ * SECONDS) < 5, `${length} edges were listed`);
};

/** The run with the index of its edges, which the first query builds. */
function simulation(steps: Parameters<typeof pwmProject>[0]) {
  const project = pwmProject(steps);
  return () => {
    const run = valueOf(simulatePwm(project));
    assert(totalEdges(run.pin) > 0);
    return run;
  };
}

export const rows: Row[] = [
  {
    work: 'Simulate 8 s of 440 Hz and list its edges',
    baseline: 'avr8js running Timer1, and the CPU too',
    unit: 'ms',
    target: faster(1000),
    measure: () => race(checked(ourEdges), checked(avrEdges)),
  },
  ...timeAndMemory(
    'Simulate an hour of 1 MHz',
    'a millisecond of it',
    // The same, but for the noise of measuring.
    within(1.1),
    () => simulation([step('1 MHz', '50 %', '1 h')]),
    () => simulation([step('1 MHz', '50 %', '1 ms')]),
  ),
  ...tenfold('steps', 10_000, (size) =>
    simulation(
      Array.from({ length: size }, (_, at) => step(`${200 + at / 50} Hz`, `${10 + (at % 81)} %`, '20 ms')),
    ),
  ),
];
