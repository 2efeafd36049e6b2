// A small live picture of each load, on a canvas of 100 by 64.
import { useEffect, useState } from 'react';
import { FUSION, ledFigures, lightness, servoFigures } from '../../core/loads/figures';
import type { Load } from '../../core/loads/load';
import { buzzerGain, type Buzzer } from '../../core/sound/buzzer';
import { settledRange } from '../../core/trace/filtered';
import { meanOf, periodOf, type Waveform } from '../../core/trace/pattern';
import { usePlayer } from '../audio/player';
import { clamp } from '../lists';

interface Props<Type> {
  load: Extract<Load, { type: Type }>;
  waveform: Waveform;
}

const hertzOf = ({ pattern }: Waveform) => pattern && 1e12 / periodOf(pattern);

/** Its response from 100 Hz to 20 kHz, with a dot where the note lies. */
export function BuzzerPicture({ buzzer, waveform }: { buzzer: Buzzer | undefined; waveform: Waveform }) {
  const point = (share: number) => {
    const decibels = buzzer ? 20 * Math.log10(buzzerGain(buzzer, 100 * 200 ** share)) : 0;
    return [4 + 92 * share, clamp(26 - 2 * decibels, 3, 61)] as const;
  };
  const hertz = hertzOf(waveform);
  const [cx, cy] = point(clamp(Math.log((hertz ?? 1) / 100) / Math.log(200), 0, 1));
  return (
    <>
      <polyline
        className="outline"
        points={Array.from({ length: 93 }, (_, at) => point(at / 92)).join(' ')}
      />
      {hertz && <circle className="solid" {...{ cx, cy }} r="3.5" />}
    </>
  );
}

/** Seconds since the waveform began to be played, while `wanted`; absent at rest and under reduced motion. */
function useSeconds(wanted: boolean, since: bigint): number | undefined {
  const moving =
    usePlayer((state) => state.playing) && wanted && !matchMedia('(prefers-reduced-motion: reduce)').matches;
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    if (!moving) return;
    let frame = requestAnimationFrame(function tick(now) {
      // A held step keeps its playhead still, so the page's own clock stands in.
      const { position = since } = usePlayer.getState();
      setSeconds(position > since ? Number(position - since) / 1e12 : now / 1000);
      frame = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(frame);
  }, [moving, since]);
  return moving ? seconds : undefined;
}

const LED_COLORS = { red: '#ff4d40', amber: '#ffb324', green: '#35e07c', blue: '#4a9dff' };
/** From this many hertz only the small die may flash, and the halo stays still. */
const SAFE_BLINK = 3;

export function LedPicture({
  load,
  waveform,
  color,
  since,
}: Props<'led'> & { color: keyof typeof LED_COLORS; since: bigint }) {
  const { mean, perceived } = ledFigures(load, waveform);
  const hertz = hertzOf(waveform) ?? Infinity;
  const seconds = useSeconds(hertz < FUSION, since);
  let light = mean;
  if (seconds !== undefined) {
    const startsLit = waveform.level === load.lit;
    const isLit = (seconds * hertz) % 1 < (startsLit ? mean : 1 - mean) === startsLit;
    const depth = clamp((FUSION - hertz) / (FUSION - SAFE_BLINK), 0, 1) ** 2;
    light += depth * (Number(isLit) - mean);
  }
  const fill = LED_COLORS[color];
  return (
    <>
      <rect width="100" height="64" fill="#0d1117" />
      <circle
        cx="50"
        cy="32"
        r="19"
        fill={fill}
        opacity={0.75 * (hertz < SAFE_BLINK ? lightness(light) : perceived)}
        style={{ filter: 'blur(6px)' }}
      />
      <circle cx="50" cy="32" r="10" fill="#1a2029" stroke="#566174" />
      <circle className="die" cx="50" cy="32" r="9.5" fill={fill} opacity={lightness(light)} />
    </>
  );
}

/** The circuit, and a gauge of its output with the ripple on top. Across a pair, 0 V is in the middle. */
export function RcPicture({ load, waveform, low }: Props<'rc'> & { low?: Waveform }) {
  const { min, max } = settledRange(waveform, load.tau * 1e12, low);
  const y = (level: number) => (low ? 32 - 26 * level : 58 - 52 * level);
  const bar = (from: number, to: number) => ({ x: 78, width: 14, y: y(to), height: y(from) - y(to) });
  return (
    <>
      <path
        className="outline"
        d="M4 18h10m0-5h24v10H14zm24 5h34M55 18v15m-9 0h18m-18 6h18m-9 0v12m-6 0h12m-9 4h6M78 6h14v52H78z"
      />
      <rect className="solid" {...bar(Math.min(0, min), Math.max(0, max))} opacity="0.35" />
      <rect className="solid" {...bar(Math.min(0, max), Math.max(0, min))} />
      <path className="outline" d={`M74 ${y(meanOf(waveform) - (low ? meanOf(low) : 0))}h22`} />
    </>
  );
}

export function ServoPicture({ load, waveform }: Props<'servo'>) {
  const { degrees } = servoFigures(load, waveform, 0);
  return (
    <>
      <path className="outline" d="M38 24h24v36H38z" />
      <path className="outline" d="M20 34a30 30 0 0 1 60 0" strokeDasharray="1 4" />
      <g
        className="horn"
        style={{ rotate: `${(degrees ?? load.travel / 2) - load.travel / 2}deg` }}
        opacity={degrees === null ? 0.3 : 1}
      >
        <path className="solid" d="M44.5 34a5.5 5.5 0 0 0 11 0L52.5 9a2.5 2.5 0 0 0-5 0z" />
      </g>
    </>
  );
}
