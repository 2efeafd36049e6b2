/** A copy with one more item, for the very many short lists of a run: a spread reserves spare room, and `concat` is slow. */
export function appended<T>(list: readonly T[], item: T): T[] {
  if (list.length === 0) return [item];
  const longer = new Array<T>(list.length + 1);
  for (let index = 0; index < list.length; index++) longer[index] = list[index]!;
  longer[list.length] = item;
  return longer;
}
