// Rosters at random, and a tally of what they met, for the tests against the plain reading.
import { range } from '@rotaguard/scenario';

export const differ = (a, b) => a !== b && !(Math.abs(a - b) < 0.01);
export const pointsOf = (findings) => findings.reduce((sum, { points = Infinity }) => sum + points, 0);
export const brokenIn = (reading) => reading.filter(([, points]) => points === Infinity);

export const dutyNames = ({ shifts }, pattern) => [...pattern].map((duty) => shifts[duty - 1]?.name ?? 'off');

/** Runs of random duties that a plan could hand out. They keep more rules than single days would. */
export function randomPattern({ calendar, shifts }, random) {
  const isBooked = ({ booked, parts = [] }) => booked || parts.some((part) => shifts[part - 1].booked);
  const planned = shifts.flatMap((shift, index) => (isBooked(shift) ? [] : index + 1));
  let duty = 0;
  return Uint8Array.from(calendar.open, (isOpen) => {
    if (random.below(2)) duty = random.below(2) * random.pick(planned);
    return isOpen ? duty : 0;
  });
}

export const lineOf = (person, pattern, roomOn = (day) => 0 * day) => ({
  person,
  pattern,
  rooms: Int16Array.from(pattern, (duty, day) => (duty ? roomOn(day) : -1)),
});

/**
 * Changes a subject again and again, and goes on from each change that breaks no more rules. One broken rule hides a
 * wrong reading of any other, and this walk stays where few are broken.
 */
export function walk(steps, first, change, read) {
  let best = { subject: first, reading: read(first) };
  return [
    best,
    ...range(steps - 1).map(() => {
      const subject = change(best.subject);
      const next = { subject, reading: read(subject) };
      if (brokenIn(next.reading).length <= brokenIn(best.reading).length) best = next;
      return next;
    }),
  ];
}

/** The kinds of rule that were kept and charged where none was broken, and those that were the only one broken. */
export class Met {
  kept = new Set();
  charged = new Set();
  broken = new Set();

  add(reading) {
    const broken = brokenIn(reading);
    if (broken.length === 1) for (const kind of broken[0][0]) this.broken.add(kind);
    if (broken.length > 0) return;
    for (const [kinds, points] of reading)
      for (const kind of kinds) this[points > 0 ? 'charged' : 'kept'].add(kind);
  }

  /** What was not met, of the kinds that are always hard, always soft, or either. */
  missing({ hard = [], soft = [], either = [] }) {
    const wanted = {
      kept: [...hard, ...soft, ...either],
      broken: [...hard, ...either],
      charged: [...soft, ...either],
    };
    return Object.entries(wanted).flatMap(([how, kinds]) =>
      kinds.filter((kind) => !this[how].has(kind)).map((kind) => `${kind}: never ${how}`),
    );
  }
}

/** A pattern with another duty on one day. */
export function changed(scenario, pattern, random) {
  const day = random.below(pattern.length);
  const duty = random.below(2) * (1 + random.below(scenario.shifts.length));
  return pattern.with(day, scenario.calendar.open[day] ? duty : 0);
}
