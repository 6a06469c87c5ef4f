export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Items by key, in order of first appearance. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Computes a value when it is first asked for. */
export function lazy<T>(compute: () => T): () => T {
  let cached: { value: T } | undefined;
  return (): T => {
    cached ??= { value: compute() };
    return cached.value;
  };
}
