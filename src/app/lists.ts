export function moved<T>(items: readonly T[], from: number, to: number): T[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, items[from]!);
}

export const clamp = (value: number, least: number, greatest: number) =>
  Math.min(greatest, Math.max(least, value));
