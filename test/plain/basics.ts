// What every part of the plain reading uses.
export const range = (count) => [...Array(Math.max(0, Math.floor(count))).keys()];
export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
export const list = (given) => (Array.isArray(given) ? given : given === undefined ? [] : [given]);
export const charge = (missed, points = Infinity) => (missed > 1e-9 ? missed * points : 0);

/** A function that works out each answer once. */
export function remembered(find) {
  const known = new Map();
  return (key) => known.get(key) ?? known.set(key, find(key)).get(key);
}

/** The hours that two spans of hours have in common. */
export const overlap = (a, b) => (a && b ? Math.max(0, Math.min(a.to, b.to) - Math.max(a.from, b.from)) : 0);

/** The people whom some names or groups stand for. */
export const membersOf = (input, names) =>
  list(names).flatMap((name) =>
    input.staff.filter((entry) => entry.name === name || list(entry.group).includes(name)),
  );
