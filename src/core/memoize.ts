/** With a `WeakMap` as `known`, each value goes when its key does. */
export function memoized<Value, Key = string>(
  get: (key: Key) => Value,
  known: { get(key: Key): Value | undefined; set(key: Key, value: Value): void } = new Map(),
): (key: Key) => Value {
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = get(key)));
    return value;
  };
}

/** Makes the value on first use, which keeps the work out of activation. */
export function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
