/** Makes something once for each object, such as a scenario, and forgets it when that object is gone. */
export function onceFor<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as Value;
  };
}

/** Makes something once for each key. */
export function cache<Value>(): (key: string, make: () => Value) => Value {
  const known = new Map<string, Value>();
  return (key, make) => {
    if (!known.has(key)) known.set(key, make());
    return known.get(key) as Value;
  };
}
