import { Budget, type Limits, type Solver } from '@rotaguard/ir';
import { choosePatterns, type PatternResult } from '@rotaguard/patterns';
import { isRefutedByCounting } from '@rotaguard/patterns/internal';
import { checkRoster, type Roster, type Scenario } from '@rotaguard/scenario';
import { type Demand, demandsOf, eased, type Easing } from './demands.js';
import { findRemedy, isHeadCount } from './remedy.js';
import { setAside, type Test, whittle } from './trials.js';
import { acceptanceNote, conflictNotes, easingNote, type RuleNote, summarised } from './notes.js';
import { type GeneralClause, keyOf, kindOf } from '@rotaguard/scenario/internal';

export interface Explanation {
  /** Rules that are proved to leave no roster, whatever the others say. Given time, none of them can be spared. */
  readonly conflict: readonly RuleNote[];
  /** Changes that together are proved to leave a roster. Given time, it is one change if one is enough. Empty if time ran out. */
  readonly mend: readonly RuleNote[];
}

/** A trial that decides nothing in its time counts as a no, which only leaves an explanation longer than it need be. */
const SECONDS = { inAll: 20, forATrial: 1.5, forAPatientTrial: 5, forTheConflict: 6 };
/** Trials of more rules than this would take too long to be worth their few spared lines. */
const MOST_TO_TRY_SINGLY = 60;

/**
 * Says why an infeasible scenario is so, and which rules to ease.
 *
 * @param isGiven Picks the clauses that are facts, such as the past. They are never blamed or changed.
 */
export async function explain(
  scenario: Scenario,
  { solver, signal, timeLimit = Infinity }: Limits & { readonly solver: Solver },
  isGiven: (clause: GeneralClause) => boolean = () => false,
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
  const canChange = (demand: Demand): boolean =>
    !('clause' in demand && kindOf(demand.clause).isFixed?.(demand.clause));
  const easings = await findRemedy(demands.filter(canChange), conflict.filter(canChange), hasRoster, budget);

  const mend = easings.filter((easing) => !isHeadCount(easing)).map((easing) => easingNote(scenario, easing));
  const notes = summarised(conflictNotes(scenario, conflict));
  if (mend.length === easings.length) return { conflict: notes, mend: summarised(mend) };

  // Where head counts give way, the roster that needs least of that says which, and by how much.
  const { roster } = await solve(eased(scenario, easings, 1), SECONDS.forAPatientTrial);
  if (!roster) return { conflict: notes, mend: [] };
  const counts = checkRoster(scenario, roster).brokenRules.filter(
    ({ rule }) => rule === 'teamSize' || rule === 'minTeamSize',
  );
  return { conflict: notes, mend: summarised([...mend, ...counts.map(acceptanceNote)]) };
}

/** Sets aside whole kinds of rule first, since a few trials then clear most of them. */
export async function findConflict(
  demands: readonly Demand[],
  isInfeasible: Test,
  budget: Budget,
  suspects = demands,
): Promise<Demand[]> {
  const ruleOf = (demand: Demand): string => ('people' in demand ? keyOf(demand.clause) : demand.side);
  const holds = (isKept: (demand: Demand) => boolean): Promise<boolean> =>
    isInfeasible(setAside(demands.filter((demand) => !isKept(demand))));
  const isSuspect = new Set(suspects);
  const kinds = await whittle(
    [...new Set(suspects.map(ruleOf))],
    (kept) => holds((demand) => isSuspect.has(demand) && kept.has(ruleOf(demand))),
    budget,
  );
  const left = suspects.filter((demand) => kinds.includes(ruleOf(demand)));
  return whittle(left, (kept) => holds((demand) => kept.has(demand)), budget);
}
