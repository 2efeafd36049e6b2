const LETTERS: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  E: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
};

const ESCAPES = {
  echo: /\\(?:0([0-7]{0,3})|x([\da-fA-F]{1,2})|u([\da-fA-F]{1,4})|(c.*)|(.))/gs,
  format: /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|u([\da-fA-F]{1,4})|(\0)|(.))/gs,
};

/** Backslash escapes, as `echo -e` or a format of `printf` has them. `\c` stops the output of `echo`. */
export function unescape(source: string, style: keyof typeof ESCAPES): { text: string; isStopped: boolean } {
  let isStopped = false;
  if (!source.includes('\\')) return { text: source, isStopped };
  const text = source.replace(
    ESCAPES[style],
    (whole, ...[octal, hex, unicode, stop, letter]: (string | undefined)[]) => {
      if (letter) return LETTERS[letter] ?? (style === 'format' && `"'?`.includes(letter) ? letter : whole);
      isStopped ||= stop !== undefined;
      if (stop) return '';
      return String.fromCharCode(
        octal === undefined ? parseInt(hex ?? unicode ?? '', 16) : parseInt(`0${octal}`, 8),
      );
    },
  );
  return { text, isStopped };
}

export const shellQuote = (text: string, isAlways = false) =>
  !isAlways && /^[\w./:=,%+@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
