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
  const chain = chainFor(1 + lastDay[from] - from, crew.length);
  const [mates, bits] = [new Int32Array(crew.length), new Int32Array(roster.length)];
  const [outside, fromTeam] = [new Float64Array(crew.length), new Float64Array(teammateRisk)];
  for (let member = 0; member < crew.length; member++) bits[crew[member]] = 1 << member;
  let replacements = 0;

  for (let day = from; day < to; day++) {
    for (let member = 0; member < crew.length; member++) {
      const cell = day * roster.length + crew[member];
      outside[member] = risk[day * duties + roster[crew[member]].pattern[day]];
      mates[member] = 0;
      for (let at = firstContact[cell]; at < firstContact[cell + 1]; at++)
        mates[member] |= bits[contacts[at]];
    }
    chain.listOutcomes(outside, mates, fromTeam, lastDay[day] - day);
    replacements += chain.step(day < to - 1);
  }
  return replacements;
}

const smallChains = new Map<number, Chain>();

/** A search scores thousands of crews a second, so the room to work in is made once. */
function chainFor(base: number, people: number): Chain {
  const chain = smallChains.get(100 * base + people) ?? new Chain(base, people);
  if (base ** people < 1e5) smallChains.set(100 * base + people, chain);
  return chain.restart();
}

/** The chance of each state of a crew, which is a number in some base with one digit for each person. */
class Chain {
  private readonly base: number;
  private now: Float64Array;
  private next: Float64Array;
  /** For each state: who is sick, as bits, and the state a day later if nobody is infected. */
  private readonly sick: Int32Array;
  private readonly aged: Int32Array;
  /** For each set of sick people: the infections to expect today, and where its outcomes start. */
  private readonly infections: Float64Array;
  private readonly starts: Int32Array;
  /** For each outcome, which is a subset of the healthy that is infected: its chance, and what it adds to the state. */
  private readonly chances: Float64Array;
  private readonly moves: Int32Array;

  constructor(base: number, people: number) {
    const [states, sets] = [base ** people, 2 ** people];
    this.base = base;
    this.now = new Float64Array(states);
    this.next = new Float64Array(states);
    this.sick = new Int32Array(states);
    this.aged = new Int32Array(states);
    this.infections = new Float64Array(sets);
    this.starts = new Int32Array(sets + 1);
    this.chances = new Float64Array(3 ** people);
    this.moves = new Int32Array(3 ** people);
    for (let set = 0; set < sets; set++)
      this.starts[set + 1] = this.starts[set] + 2 ** (people - countBits(set));
    for (let state = 1; state < states; state++) {
      const rest = Math.floor(state / base);
      this.sick[state] = 2 * this.sick[rest] + Math.sign(state % base);
      this.aged[state] = base * this.aged[rest] + Math.max(0, (state % base) - 1);
    }
  }

  /** Makes everyone healthy. */
  restart(): this {
    this.now.fill(0)[0] = 1;
    return this;
  }

  /**
   * What can happen today depends only on who is sick, so it is listed once for each such set.
   *
   * @param outside For each person, the chance of infection from outside.
   * @param mates For each person, whom they meet, as bits.
   * @param stay The days for which someone who is infected today stays infectious.
   */
  listOutcomes(outside: Float64Array, mates: Int32Array, teammateRisk: Float64Array, stay: number): void {
    const { starts, chances, moves, infections, base } = this;
    for (let set = 0; set < infections.length; set++) {
      const first = starts[set];
      let end = first + 1;
      chances[first] = 1;
      moves[first] = infections[set] = 0;
      for (let member = 0, move = stay; member < mates.length; member++, move *= base) {
        if (set & (1 << member)) continue;
        const fromTeam = teammateRisk[Math.min(teammateRisk.length - 1, countBits(set & mates[member]))];
        const chance = 1 - (1 - outside[member]) * (1 - fromTeam);
        infections[set] += chance;
        for (let spared = first, stop = end; spared < stop; spared++, end++) {
          chances[end] = chances[spared] * chance;
          moves[end] = moves[spared] + move;
          chances[spared] -= chances[end];
        }
      }
    }
  }

  /** Returns the infections to expect today, and moves on to tomorrow if there is one. */
  step(hasTomorrow: boolean): number {
    const { now, next, sick, aged, starts, chances, moves, infections } = this;
    let expected = 0;
    next.fill(0);
    for (let state = 0; state < now.length; state++) {
      const chance = now[state];
      if (chance === 0) continue;
      const set = sick[state];
      expected += chance * infections[set];
      if (!hasTomorrow) continue;
      const older = aged[state];
      for (let outcome = starts[set], end = starts[set + 1]; outcome < end; outcome++)
        next[older + moves[outcome]] += chance * chances[outcome];
    }
    this.now = next;
    this.next = now;
    return expected;
  }
}
