// Colours for the generated code, which is regular enough for one pattern a language.
import type { ReactNode } from 'react';
import type { Target } from '../../formats/code/target';

const PATTERNS: Record<Target['language'], RegExp> = {
  c: /(?<comment>\/\*[^]*?\*\/)|(?<string>"[^"\n]*"|<[\w/.-]+\.h>)|(?<keyword>^#\w+|\b(?:static|const|struct|enum|void|volatile|if|else|for|while|switch|case|break|continue|return|sizeof)\b)|(?<number>\b(?:\d\w*|true|false)\b)/gm,
  shell:
    /(?<comment>#.*)|(?<string>"[^"]*"|'[^']*')|(?<keyword>\b(?:if|then|fi|set|trap|sleep|wait)\b)|(?<number>\b\d[\d.]*\b)/g,
  rtttl: /(?<string>^[^:]+)|(?<keyword>\b[dob]=)|(?<number>\d+)/g,
};

export function highlighted(text: string, language: Target['language']): ReactNode[] {
  const parts: ReactNode[] = [];
  let end = 0;
  for (const { 0: token, index, groups = {} } of text.matchAll(PATTERNS[language])) {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
    parts.push(
      text.slice(end, index),
      <span key={parts.length} data-token={kind}>
        {token}
      </span>,
    );
    end = index + token.length;
  }
  return [...parts, text.slice(end)];
}
