/** A lesson's text, with its **bold** and `code`. A number stays on the line of its unit. */
export function Text({ children }: { children: string }) {
  const parts = children
    .replace(/(?<=\d) (?=%|[kM]?Hz|[mµn]s\b|m?V\b|cent|tick)/g, '\u00a0')
    .split(/(\*\*.+?\*\*|`.+?`)/);
  return parts.map((part, index) => {
    if (index % 2 === 0) return part;
    return part[0] === '`' ? (
      <code key={index}>{part.slice(1, -1)}</code>
    ) : (
      <strong key={index}>{part.slice(2, -2)}</strong>
    );
  });
}
