/** Remembers a function's result for as long as its argument, which must not change, is alive. */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => {
    let value = results.get(key);
    if (value === undefined) results.set(key, (value = compute(key)));
    return value;
  };
}

const MOST_RECENT = 2000;

/** For a cache of values that are either few or never repeated: a huge map costs more than it saves. */
export function remember<K, V>(cache: Map<K, V>, key: K, value: V): V {
  if (cache.size >= MOST_RECENT) cache.clear();
  cache.set(key, value);
  return value;
}
