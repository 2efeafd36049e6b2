// Files that are often taken for ones that Tickscope reads. Each is refused by name, with the way to one that it does read.
import type { Fault } from '../core/problem';

const exported = (what: string): Fault => ({
  message: `This is ${what}, which Tickscope writes but does not read`,
  remedy: 'Open the project that it came from: its .json file, or its link.',
});

/** By how they begin. */
const FOREIGN: readonly (readonly [RegExp, Fault])[] = [
  [
    /^\s*(?:<!--[^>]*>\s*)*<(?:!doctype html|html)[\s>]/i,
    {
      message: 'This is a web page, and not the file that it shows',
      remedy: 'Save the raw file (on GitHub, press Raw first), or copy the text from the page and paste it.',
    },
  ],
  [
    /^\{\\rtf\d/,
    {
      message: 'This is rich text (RTF)',
      why: 'WordPad and TextEdit save that unless told otherwise.',
      remedy: 'Save it as plain text, or copy the text and paste it.',
    },
  ],
  [/^%PDF-\d/, { message: 'This is a PDF document', remedy: 'Copy the text from it, and paste that.' }],
  [
    // eslint-disable-next-line no-control-regex -- the signature of a ZIP file
    /^PK\x03\x04/,
    {
      message: 'This is a ZIP archive, or an office document such as .xlsx or .docx',
      remedy: 'Save a table as CSV, and a document as plain text. Unpack an archive first.',
    },
  ],
  [/^\s*(?:<\?xml[^>]*>\s*)?<svg\s/, exported('an SVG picture')],
  [/^\x89PNG/, exported('a PNG picture')],
  [/^RIFF.{4}WAVE/s, exported('a WAV sound')],
  [/^\s*\$(?:version|date|timescale|comment)\s[^$]*\$end\s/, exported('a VCD waveform')],
  [/^\s*\{\s*"?(?:signal"?\s*:\s*\[|(?:head|config)"?\s*:\s*\{)/, exported('a WaveDrom diagram')],
];

const HEAD = 1000;

/** `text` is absent where the bytes are not text. */
export function foreignFault(bytes: Uint8Array, text: string | undefined): Fault | undefined {
  const heads = [String.fromCharCode(...bytes.subarray(0, HEAD)), text?.slice(0, HEAD) ?? ''];
  return FOREIGN.find(([start]) => heads.some((head) => start.test(head)))?.[1];
}
