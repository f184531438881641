import type { Budget } from '@rotaguard/ir';
import { newInteractions } from '@rotaguard/risk';
import { Random, type Roster, type Scenario } from '@rotaguard/scenario';
import type { Layout } from './layout.js';
import { Moves } from './moves.js';
import { Seating } from './seating.js';

const MOVES_A_SHIFT = 2000;
/** A small roster gets several short runs, and a huge one a hurried run. */
const MOVES_IN_ALL = { least: 500_000, most: 16_000_000 };
const MOVES_A_BATCH = 256;
/** A small roster starts hot enough to leave any arrangement. A large one would not cool in time. */
const TEMPERATURE = { small: 0.55, large: 0.33, last: 0.11 };

export interface Found {
  readonly roster: Roster;
  readonly value: number;
}

export interface SearchOptions {
  readonly seed: number;
  /** The search ends when it gets down to this. */
  readonly bound: number;
  /** Called now and then with the best so far. */
  readonly onBest?: (best: Found) => void;
}

/** Simulated annealing with a fixed effort. The clock matters only if time is running out. */
export async function searchRooms(
  scenario: Scenario,
  roster: Roster,
  layout: Layout,
  budget: Budget,
  { seed, bound, onBest }: SearchOptions,
): Promise<Found> {
  const random = new Random(seed);
  const seating = new Seating(scenario, roster);
  const moves = new Moves(scenario, roster, layout, seating, random);
  const bestRooms = seating.rooms.slice();
  let value = newInteractions(scenario, roster);
  let best = value;
  const found = (): Found => ({
    value: best,
    roster: roster.map((line, index) => ({
      ...line,
      rooms: bestRooms.slice(index * seating.days, (index + 1) * seating.days),
    })),
  });
  if (scenario.rooms.length === 1) return found();

  const shifts = seating.periods.filter(Boolean).length;
  // A move costs more in a large team.
  const crowding = Math.max(
    1,
    seating.teams.flat().reduce((sum, team) => sum + team.length ** 2, 0) / shifts / 6,
  );
  const perRun = Math.min(MOVES_A_SHIFT * shifts, MOVES_IN_ALL.most / crowding);
  const runs = Math.min(20, Math.ceil(MOVES_IN_ALL.least / crowding / perRun));
  const hottest = shifts < 500 ? TEMPERATURE.small : TEMPERATURE.large;
  const seconds = budget.remaining().timeLimit;
  let lastReport = performance.now();

  for (let made = 0; made < runs * perRun && best > bound && !(await budget.poll()); made += MOVES_A_BATCH) {
    const timeUsed = seconds === Infinity ? 0 : 1 - budget.remaining().timeLimit / seconds;
    const cooled = Math.max((made % perRun) / perRun, (timeUsed - 0.25) / 0.75);
    const temperature = hottest * (TEMPERATURE.last / hottest) ** cooled;
    for (let move = 0; move < MOVES_A_BATCH; move++) {
      const change = moves.propose();
      if (change <= 0 || random.fraction() < Math.exp(-change / temperature)) value += change;
      else moves.undo();
    }
    if (value >= best) continue;
    best = value;
    bestRooms.set(seating.rooms);
    if (onBest && performance.now() - lastReport > 100 + shifts / 20) {
      onBest(found());
      lastReport = performance.now();
    }
  }
  return found();
}
