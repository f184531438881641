import { Budget, type Limits, type Solver } from '@rotaguard/ir';
import { choosePatterns, type PatternResult } from '@rotaguard/patterns';
import { isRefutedByCounting } from '@rotaguard/patterns/internal';
import { checkRoster, type Clause, type Roster, type Scenario } from '@rotaguard/scenario';
import { type Demand, demandsOf, eased, type Easing, membersOf } from './demands.js';
import { describeDemands, describeEasing, summarised, type RuleNote } from './words.js';

export interface Explanation {
  /** Rules that are proved to leave no roster, whatever the others say. Given time, none of them can be spared. */
  readonly conflict: readonly RuleNote[];
  /** Changes that together are proved to leave a roster. It is one change if one is enough. Empty if time ran out. */
  readonly mend: readonly RuleNote[];
}

/** A trial that decides nothing in its time counts as a no, which only leaves an explanation longer than it need be. */
const SECONDS = { inAll: 20, forATrial: 1.5, forAPatientTrial: 5, forTheConflict: 6 };
/** Trials of more rules than this would take too long to be worth their few spared lines. */
const MOST_TO_TRY_SINGLY = 60;

/**
 * Says why an infeasible scenario is so, and what would mend it.
 *
 * @param isGiven Picks the clauses that are facts, such as the past. They are never blamed or changed.
 */
export async function explain(
  scenario: Scenario,
  { solver, signal, timeLimit = Infinity }: Limits & { readonly solver: Solver },
  isGiven: (clause: Clause) => boolean = () => false,
): Promise<Explanation> {
  const budget = new Budget({ signal, timeLimit: Math.min(timeLimit, SECONDS.inAll) });
  const solve = (trial: Scenario, seconds = SECONDS.forATrial): Promise<PatternResult> =>
    choosePatterns(trial, { solver, signal, timeLimit: Math.min(seconds, budget.remaining().timeLimit) });

  let latest: Roster | undefined;
  let isPatient = true;
  /** The least change leaves the tightest roster, which is slow to find. So these trials are patient until that once fails. */
  async function hasRoster(easings: readonly Easing[]): Promise<boolean> {
    const trial = eased(scenario, easings);
    if (latest && checkRoster(trial, latest).brokenRules.length === 0) return true;
    const patience = Math.min(SECONDS.forAPatientTrial, budget.remaining(0.3).timeLimit);
    const { roster, status } = await solve(trial, Math.max(SECONDS.forATrial, isPatient ? patience : 0));
    isPatient &&= status !== 'unknown';
    latest = roster ?? latest;
    return roster !== undefined;
  }

  const demands = demandsOf(scenario).filter((demand) => !('clause' in demand && isGiven(demand.clause)));
  const forConflict = new Budget({
    signal,
    timeLimit: Math.min(SECONDS.forTheConflict, budget.remaining(0.4).timeLimit),
  });
  const isRefuted: Test = (aside) => isRefutedByCounting(eased(scenario, aside), forConflict.remaining());
  const isCounted = await isRefuted([]);
  const suspects = isCounted
    ? await findConflict(demands, isRefuted, new Budget(forConflict.remaining(0.4)))
    : demands;
  const conflict =
    isCounted && suspects.length > MOST_TO_TRY_SINGLY
      ? suspects
      : await findConflict(
          demands,
          async (aside) => (await solve(eased(scenario, aside))).status === 'infeasible',
          forConflict,
          suspects,
        );
  // Nobody can be in two places at once, so that rule may be blamed but never changed.
  const canChange = (demand: Demand): boolean => !('clause' in demand && demand.clause.kind === 'overlap');
  const easings = await findMend(demands.filter(canChange), conflict.filter(canChange), hasRoster, budget);

  const mend = easings
    .filter((easing) => !isHeadCount(easing))
    .map((easing) => describeEasing(scenario, easing));
  const notes = summarised(describeDemands(scenario, conflict));
  if (mend.length === easings.length) return { conflict: notes, mend: summarised(mend) };

  // Where head counts give way, the roster that needs least of that says which, and by how much.
  const { roster } = await solve(eased(scenario, easings, 1));
  if (!roster) return { conflict: notes, mend: [] };
  for (const { rule, room = '', day = 0, message } of checkRoster(scenario, roster).brokenRules) {
    if (rule === 'teamSize' || rule === 'minTeamSize')
      mend.push({ rule, rooms: [room], days: [day], message: `accept that ${message}` });
  }
  return { conflict: notes, mend: summarised(mend) };
}

function isHeadCount({ demand }: Easing): boolean {
  return 'rooms' in demand && (demand.side === 'least' || demand.side === 'most');
}

type Test = (easings: readonly Easing[]) => Promise<boolean>;

const setAside = (demands: Iterable<Demand>): Easing[] => [...demands].map((demand) => ({ demand }));

/** Sets aside whole kinds of rule first, since a few trials then clear most of them. */
export async function findConflict(
  demands: readonly Demand[],
  isInfeasible: Test,
  budget: Budget,
  suspects = demands,
): Promise<Demand[]> {
  const kindOf = (demand: Demand): string => ('people' in demand ? demand.clause.kind : demand.side);
  const holds = (isKept: (demand: Demand) => boolean): Promise<boolean> =>
    isInfeasible(setAside(demands.filter((demand) => !isKept(demand))));
  const isSuspect = new Set(suspects);
  const kinds = await whittle(
    [...new Set(suspects.map(kindOf))],
    (kept) => holds((demand) => isSuspect.has(demand) && kept.has(kindOf(demand))),
    budget,
  );
  const left = suspects.filter((demand) => kinds.includes(kindOf(demand)));
  return whittle(left, (kept) => holds((demand) => kept.has(demand)), budget);
}

export async function findMend(
  demands: readonly Demand[],
  conflict: readonly Demand[],
  hasRoster: Test,
  budget: Budget,
): Promise<Easing[]> {
  let easings: Easing[] = [];
  // One day's rule for one person is a smaller thing to give up than a contract, and that than cover.
  const size = (demand: Demand): number =>
    ('people' in demand ? Number(!('day' in demand.clause)) : 2) + membersOf(demand).length / 1e4;
  for (const demand of conflict.toSorted((a, b) => size(a) - size(b))) {
    if (easings.length === 0 && !budget.reached() && (await hasRoster([{ demand }]))) easings = [{ demand }];
  }
  if (easings.length === 0)
    easings = setAside(await whittle(demands.toReversed(), (aside) => hasRoster(setAside(aside)), budget));
  if (budget.reached() && easings.length > 1) return [];

  for (const [index, { demand }] of easings.entries()) {
    if (!('people' in demand)) continue;
    const holdsWith = (change: Partial<Easing>): Promise<boolean> =>
      hasRoster(easings.with(index, { ...easings[index], ...change }));
    const by =
      'limit' in demand.clause
        ? await leastThatHolds(2 ** 14, (amount) => holdsWith({ by: amount }), budget)
        : undefined;
    easings[index] = { demand, by };
    easings[index] = {
      demand,
      by,
      members: await leastThatHolds(demand.people.length, (members) => holdsWith({ members }), budget),
    };
  }
  return easings;
}

/** Drops all the items that it can while `holds` stays true, trying halves before single items. */
async function whittle<T>(
  items: readonly T[],
  holds: (kept: ReadonlySet<T>) => Promise<boolean>,
  budget: Budget,
): Promise<T[]> {
  let kept = new Set(items);
  async function drop(part: readonly T[]): Promise<void> {
    if (part.length === 0 || budget.reached()) return;
    const rest = new Set(kept);
    for (const item of part) rest.delete(item);
    if (await holds(rest)) {
      kept = rest;
    } else if (part.length > 1) {
      await drop(part.slice(0, part.length >> 1));
      await drop(part.slice(part.length >> 1));
    }
  }
  await drop(items);
  return [...kept];
}

/** The least whole number up to `most` for which a test was seen to hold, by doubling and then halving. */
async function leastThatHolds(
  most: number,
  holds: (amount: number) => Promise<boolean>,
  budget: Budget,
): Promise<number | undefined> {
  let failed = 0;
  let held: number | undefined;
  while (failed + 1 < (held ?? most + 1) && !budget.reached()) {
    const amount = held === undefined ? Math.min(most, 2 * failed + 1) : (failed + held) >> 1;
    if (await holds(amount)) held = amount;
    else failed = amount;
  }
  return held;
}
