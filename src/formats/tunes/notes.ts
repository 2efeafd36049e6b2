// Notes as one would jot them down: tempo 120  C4 E4 G4:2 rest
import { fail, ok, quote, type Result } from '../../core/problem';
import { div, mul, ratio, type Ratio } from '../../core/ratio';
import { readBpm } from '../../core/tune/performance';
import { parseQuantity } from '../../core/units/parse';
import { readFrequency } from '../../core/units/values';
import { dotted, noteNumber, pitchOf, REST_WORD, Sheet, type TuneResult } from './tune';

const DEFAULT_BPM = ratio(120);
const DEFAULT_OCTAVE = 4;

/** A comma between digits is a decimal one, unless a word such as "8d" or "440Hz" begins with them. */
const NUMBER = String.raw`[\d.]{1,20}(?:,\d{1,20}(?![a-z\d]))?`;
const LENGTH = String.raw`\s{0,9}:[^\S\n]{0,9}(?:[\d.,/]{1,40}[^\S\n]?(?:[muµμ]?s)\b|${NUMBER}(?![^\s,;|])|[^\s,;|]*)`;
const ITEM = new RegExp(
  [
    String.raw`(?:#|//).*`,
    String.raw`(?:tempo|bpm|♩)[\s:=]{0,9}(?<tempo>${NUMBER}(?![\d.])|[^\s,;|]*)(?:[^\S\n]?bpm(?![\s:=]{0,9}\d))?`,
    String.raw`(?<bpm>${NUMBER})[^\S\n]?bpm`,
    String.raw`(?<pitch>${NUMBER}[^\S\n]?k?hz|[^\s,;|:"“”]+)(?<length>${LENGTH})?`,
    ':',
  ].join('|'),
  'gi',
);
const NAME = /^([a-h])([#♯b♭]?)(\d|10)?$/i;

const bare = (word: string) => word.replace(/\.{1,2}$/, '');
const isPitch = (word: string) => NAME.test(bare(word)) || /^[\d.].*hz$/i.test(word);
const isComment = (item: string) => /^(?:#|\/\/)/.test(item);

/** The share of the first words that are notes, rests or tempos; 0 without a note. */
export function notesLikeness(text: string): number {
  if (/^\s{0,99}#!/.test(text)) return 0;
  const items = [...text.slice(0, 4000).matchAll(ITEM)].filter(([item]) => !isComment(item)).slice(0, 16);
  const words = items.map(({ groups }) => groups!);
  const pitches = words.filter(({ pitch = '' }) => isPitch(pitch) || /^rest$/i.test(pitch)).length;
  const others = words.filter(
    ({ pitch = '', tempo, bpm }) => tempo ?? bpm ?? (REST_WORD.test(bare(pitch)) && !/^rest$/i.test(pitch)),
  );
  return pitches && (pitches + others.length) / words.length;
}

/** In beats, or in a time of its own. */
export function readLength(text: string, beat: Ratio): Result<Ratio> {
  const [, top, bottom] = /^(\d{0,6})\/(\d{1,6})$/.exec(text) ?? [];
  const isTime = /s$/i.test(text);
  const value =
    Number(bottom) > 0
      ? ok(ratio(Number(top || 1), Number(bottom)))
      : parseQuantity(isTime ? 'time' : 'ticks', text);
  if (value.ok && value.value.num > 0n) return ok(isTime ? value.value : mul(value.value, beat));
  if (!value.ok && value.fault.choices) return value;
  return fail({
    message: `${quote(text)} is not a length`,
    remedy: 'Give beats such as 2, 0.5 or 1/3, or a time such as 250ms.',
  });
}

export function readNotes(text: string): TuneResult {
  const sheet = new Sheet(text);
  if (sheet.isFull) return sheet.finish({});
  let [now, octave] = [DEFAULT_BPM, DEFAULT_OCTAVE];
  let first: Ratio | undefined;
  for (const { 0: item, index, groups } of text.matchAll(ITEM)) {
    if (sheet.isFull) break;
    if (isComment(item)) continue;
    const { tempo, bpm = tempo, pitch: word = item, length } = groups!;
    if (bpm !== undefined) {
      now = sheet.take(index, readBpm(bpm)) ?? now;
      continue;
    }
    const head = bare(word);
    const [, letter, accidental = '', digits] = NAME.exec(head) ?? [];
    if (digits) octave = Number(digits);
    let pitch: string | undefined;
    if (letter) pitch = pitchOf(noteNumber(letter, accidental, octave));
    else if (isPitch(head)) pitch = sheet.take(index, readFrequency(head)) && head;
    else if (!REST_WORD.test(head)) {
      sheet.report(index, {
        message: `${quote(word)} is not a note`,
        remedy: 'Write it like C4, F#5:2, Bb3:1/2, 440Hz, rest or tempo 120.',
      });
      continue;
    }
    const beat = div(60, now);
    const given = length?.replace(/^\s*:\s*/, '');
    const seconds =
      given === undefined ? beat : sheet.take(index + item.length - given.length, readLength(given, beat));
    first ??= now;
    if (seconds) sheet.add(index, { pitch, seconds: dotted(seconds, word.length - head.length) });
  }
  return sheet.finish({ bpm: first });
}
