import type { Roster, Scenario } from '@rotaguard/scenario';
import { countBits } from './bits.js';
import { crewsOf, type Span, spansOf, type Spread, spreadOf } from './spread.js';

/** The most steps that an exact score may take for one crew, and for all. A crew of seven at τ = 5 is within it. */
const MOST_STEPS = { forACrew: 1.2e8, inAll: 4e8 };

/**
 * The expected replacements with spread, if every crew is small enough for the exact chain.
 *
 * @param only One of the spans between tests, to score by itself.
 */
export function exactOutbreak(scenario: Scenario, roster: Roster, only?: Span): number | undefined {
  if (scenario.disease.course) return undefined;
  const spread = spreadOf(scenario, roster);
  const parts = (only ? [only] : spansOf(spread)).flatMap((span) =>
    crewsOf(spread, span).map((crew) => ({ span, crew })),
  );
  const steps = parts.map(
    ({ span, crew }) => (chainSteps(scenario, crew.length) * (span.to - span.from)) / scenario.calendar.days,
  );
  if (steps.some((each) => each > MOST_STEPS.forACrew) || steps.reduce((a, b) => a + b, 0) > MOST_STEPS.inAll)
    return undefined;
  return parts.reduce((total, { span, crew }) => total + crewOutbreak(spread, crew, span), 0);
}

/** About how many steps the chain takes for a crew of this size. */
export function chainSteps({ calendar, disease }: Scenario, people: number): number {
  return calendar.days * people * (disease.incubationDays + 2) ** people;
}

/**
 * The expected replacements of a crew that meets nobody else, by a Markov chain.
 * A state has one digit for each person: the days for which they are still infectious, or 0 if they are healthy.
 */
function crewOutbreak(spread: Spread, crew: readonly number[], { from, to }: Span): number {
  const { roster, teammateRisk, risk, duties, lastDay, firstContact, contacts } = spread;
  const [mates, bits] = [crew.map(() => 0), roster.map(() => 0)];
  crew.forEach((line, member) => (bits[line] = 1 << member));
  const base = 1 + lastDay[from] - from;
  const { sick, aged, outcomes, buffers } = tablesFor(base, crew.length);
  const { starts, chances, moves, infections } = outcomes;
  let [now, next] = [buffers[0].fill(0), buffers[1].fill(0)];
  let replacements = 0;
  now[0] = 1;

  for (let day = from; day < to; day++) {
    for (let member = 0; member < crew.length; member++) {
      const cell = day * roster.length + crew[member];
      mates[member] = 0;
      for (let at = firstContact[cell]; at < firstContact[cell + 1]; at++)
        mates[member] |= bits[contacts[at]];
    }
    // What can happen today depends only on who is sick, so it is listed once for each such set.
    for (let set = 0; set < infections.length; set++) {
      const first = starts[set];
      let end = first + 1;
      chances[first] = 1;
      moves[first] = infections[set] = 0;
      for (let member = 0, move = lastDay[day] - day; member < crew.length; member++, move *= base) {
        if (set & (1 << member)) continue;
        const fromTeam = teammateRisk[Math.min(teammateRisk.length - 1, countBits(set & mates[member]))];
        const chance = 1 - (1 - risk[day * duties + roster[crew[member]].pattern[day]]) * (1 - fromTeam);
        infections[set] += chance;
        for (let spared = first, stop = end; spared < stop; spared++, end++) {
          chances[end] = chances[spared] * chance;
          moves[end] = moves[spared] + move;
          chances[spared] -= chances[end];
        }
      }
    }
    for (let state = 0; state < now.length; state++) {
      const chance = now[state];
      if (chance === 0) continue;
      const set = sick[state];
      replacements += chance * infections[set];
      if (day === to - 1) continue;
      const older = aged[state];
      for (let outcome = starts[set], end = starts[set + 1]; outcome < end; outcome++)
        next[older + moves[outcome]] += chance * chances[outcome];
    }
    [now, next] = [next, now.fill(0)];
  }
  return replacements;
}

/** Room for every subset of the healthy to be infected, for every set of sick people. */
function outcomeTable(people: number): {
  starts: Int32Array;
  chances: Float64Array;
  moves: Int32Array;
  infections: Float64Array;
} {
  const starts = new Int32Array(2 ** people + 1);
  for (let set = 0; set < 2 ** people; set++) starts[set + 1] = starts[set] + 2 ** (people - countBits(set));
  return {
    starts,
    chances: new Float64Array(3 ** people),
    moves: new Int32Array(3 ** people),
    infections: new Float64Array(2 ** people),
  };
}

interface Tables {
  /** For each state, who is sick, as bits. */
  readonly sick: Int32Array;
  /** For each state, the state a day later if nobody is infected. */
  readonly aged: Int32Array;
  /** Room to work in. A search scores thousands of crews a second, so it is made once. */
  readonly outcomes: ReturnType<typeof outcomeTable>;
  readonly buffers: readonly [Float64Array, Float64Array];
}

const smallTables = new Map<number, Tables>();

function tablesFor(base: number, people: number): Tables {
  const known = smallTables.get(100 * base + people);
  if (known) return known;
  const states = base ** people;
  const tables: Tables = {
    sick: new Int32Array(states),
    aged: new Int32Array(states),
    outcomes: outcomeTable(people),
    buffers: [new Float64Array(states), new Float64Array(states)],
  };
  for (let state = 1; state < tables.sick.length; state++) {
    const [rest, digit] = [Math.floor(state / base), state % base];
    tables.sick[state] = 2 * tables.sick[rest] + Math.sign(digit);
    tables.aged[state] = base * tables.aged[rest] + Math.max(0, digit - 1);
  }
  if (tables.sick.length < 1e5) smallTables.set(100 * base + people, tables);
  return tables;
}
