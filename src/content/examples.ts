import type { Project } from '../core/project';
import { atxSupply } from './atx-supply';
import { beeper } from './beeper';
import { deadHub } from './bugs/dead-hub';
import { frozenCamera } from './bugs/frozen-camera';
import { halfMinuteLink } from './bugs/half-minute-link';
import { oneInFifty, stuckCard, whiteFlash } from './bugs/variants';
import { cMajorScale } from './c-major-scale';
import {
  centreAligned,
  dividerJitter,
  lowTone,
  threeServos,
  threeVoices,
  tooManyBits,
  twoStateSiren,
} from './chips';
import { displayDomains } from './display-domains';
import { edpPanel } from './edp-panel';
import { handheld } from './handheld';
import { blinkToGlow, rcDac, servoPositions } from './loads';
import { panelBacklight } from './panel-backlight';
import { pcieCard } from './pcie-card';
import { qca6390 } from './qca6390';
import { bugEinval, complementary, ledFade, pushPull, servoSweep, threeBeeps } from './scripts';
import { sdCard } from './sd-card';
import { spartan7 } from './spartan-7';
import { TUNES } from './tunes';
import { usbHubs } from './usb-hubs';

export interface Example {
  readonly id: string;
  readonly summary: string;
  readonly project: Project;
}

export const EXAMPLES: readonly Example[] = [
  { id: 'c-major-scale', summary: 'Sixteen notes from an MT3620 on a buzzer', project: cMajorScale },
  ...TUNES,
  { id: 'blink-to-glow', summary: 'An LED at 30 % duty, from 1 Hz to 200 Hz', project: blinkToGlow },
  { id: 'rc-dac', summary: 'Four duties become four voltages', project: rcDac },
  { id: 'servo-positions', summary: 'A slow clock moves a servo in steps of 5.5°', project: servoPositions },
  { id: 'three-voices', summary: 'Chords from three slices of an RP2040', project: threeVoices },
  { id: 'three-servos', summary: 'A PCA9685 gives all its channels one frequency', project: threeServos },
  { id: 'arduino-tone-30', summary: 'tone(30) overflows Timer2, and gives 1953 Hz', project: lowTone },
  {
    id: 'divider-jitter',
    summary: 'A fractional divider makes periods of two lengths',
    project: dividerJitter,
  },
  { id: 'centre-aligned', summary: 'Three STM32 pulses share their middle', project: centreAligned },
  { id: 'two-state-siren', summary: 'An MT3620 changes between two notes by itself', project: twoStateSiren },
  {
    id: 'bug-too-many-bits',
    summary: 'An ESP32 is asked for 100 kHz, and its pin stays still',
    project: tooManyBits,
  },
  { id: 'three-beeps', summary: 'A tune for pwm-tool', project: threeBeeps },
  { id: 'led-fade', summary: 'A loop of writes to duty_cycle', project: ledFade },
  { id: 'servo-sweep', summary: 'From 1 ms to 2 ms and back', project: servoSweep },
  {
    id: 'half-bridge-complementary',
    summary: 'H and L take turns, with a dead time',
    project: complementary,
  },
  { id: 'half-bridge-push-pull', summary: 'H and L get every other pulse', project: pushPull },
  { id: 'bug-einval', summary: 'It should jump two octaves, but only turns thin', project: bugEinval },
  {
    id: 'empty-board',
    summary: 'Nothing yet: start a board of your own',
    project: { kind: 'power', name: 'New board', resources: [], sequences: [], scenario: [] },
  },
  {
    id: 'panel-backlight',
    summary: 'Two rails, a PWM and an enable line, on and off',
    project: panelBacklight,
  },
  { id: 'qca6390', summary: 'Two radios share supplies, and start 100 ms apart', project: qca6390 },
  { id: 'usb-hubs', summary: 'Clocks and resets, through suspend and resume', project: usbHubs },
  { id: 'display-domains', summary: 'Parents come on first and go off last', project: displayDomains },
  { id: 'beeper', summary: 'A bell and a chime, heard at real speed', project: beeper },
  { id: 'device-tree', summary: 'An imported board: pick a part, and see its signals', project: handheld },
  { id: 'edp-panel', summary: 'Supply, hot plug, video and backlight, twice over', project: edpPanel },
  { id: 'spartan-7', summary: 'Four FPGA rails: order, ramps and a voltage difference', project: spartan7 },
  { id: 'atx-supply', summary: 'From PS_ON# to PWR_OK, and a loss of mains', project: atxSupply },
  { id: 'pcie-card', summary: 'PERST# waits for the power and the clock', project: pcieCard },
  { id: 'sd-card', summary: 'A power cycle long enough to reset the card', project: sdCard },
  { id: 'bug-white-flash', summary: 'The screen flashes white each time it wakes', project: whiteFlash },
  { id: 'bug-dead-hub', summary: 'The hub has its clock, yet never shows up on the bus', project: deadHub },
  { id: 'bug-frozen-camera', summary: 'Now and then the picture freezes in mid-call', project: frozenCamera },
  { id: 'bug-stuck-card', summary: 'A hung SD card recovers only when it is pulled out', project: stuckCard },
  {
    id: 'bug-half-minute-link',
    summary: 'The network comes up, works, and soon dies',
    project: halfMinuteLink,
  },
  {
    id: 'bug-one-in-fifty',
    summary: 'Fine on the bench, but one board in fifty finds no card',
    project: oneInFifty,
  },
];
