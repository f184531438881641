import { Budget, type Limits, type Solver } from '@rotaguard/ir';
import { choosePatterns, type PatternResult } from '@rotaguard/patterns';
import { refutationByCounting, withWagesAlone } from '@rotaguard/patterns/internal';
import { checkRoster, type Notice, type Roster, type Scenario } from '@rotaguard/scenario';
import { type Demand, demandsOf, eased, type Easing } from './demands.js';
import { findRemedy, isHeadCount } from './remedy.js';
import { setAside, type Test, whittle } from './trials.js';
import {
  acceptanceNote,
  conflictNotes,
  easingNote,
  type RuleNote,
  shortageNotes,
  summarised,
} from './notes.js';
import { type GeneralClause, keyOf, kindOf, wagesOf } from '@rotaguard/scenario/internal';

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
    choosePatterns(trial, {
      solver,
      signal,
      isTrial: true,
      timeLimit: Math.min(seconds, budget.remaining().timeLimit),
    });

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
  const count = (aside: readonly Easing[]): Promise<Notice | undefined> =>
    refutationByCounting(eased(scenario, aside), forConflict.remaining());
  const isRefuted: Test = async (aside) => (await count(aside)) !== undefined;
  const cause = await count([]);
  const isInfeasible: Test = async (aside) => (await solve(eased(scenario, aside))).status === 'infeasible';
  const likely = await whatCostsMoney(demands, cause ? isRefuted : isInfeasible);
  const suspects = cause
    ? await findConflict(demands, isRefuted, new Budget(forConflict.remaining(0.4)), likely)
    : likely;
  const conflict =
    cause && suspects.length > MOST_TO_TRY_SINGLY
      ? suspects
      : await findConflict(demands, isInfeasible, forConflict, suspects);
  const canChange = (demand: Demand): boolean =>
    !('clause' in demand && kindOf(demand.clause).isFixed?.(demand.clause));
  const easings = await findRemedy(demands.filter(canChange), conflict.filter(canChange), hasRoster, budget);

  const rules = summarised(conflictNotes(scenario, conflict));
  const notes = [...shortageNotes(cause, rules), ...rules];
  /** A budget is raised to what a roster costs, in whole units. */
  const mendFor = (roster?: Roster): RuleNote[] =>
    easings.flatMap((easing) => {
      const { demand } = easing;
      if (!('max' in demand && roster)) return isHeadCount(easing) ? [] : easingNote(scenario, easing);
      const wages = wagesOf(scenario, roster) - 1e-6;
      return wages > demand.max ? easingNote(scenario, { demand, by: Math.ceil(wages) - demand.max }) : [];
    });
  if (!easings.some(isHeadCount)) {
    const isOverBudget = easings.some(({ demand }) => 'max' in demand);
    const cheapest = isOverBudget
      ? await solve(withWagesAlone(eased(scenario, easings)), SECONDS.forAPatientTrial)
      : undefined;
    return { conflict: notes, mend: summarised(mendFor(cheapest?.roster)) };
  }

  // Where head counts give way, the roster that needs least of that says which, and by how much.
  const { roster } = await solve(eased(scenario, easings, 1), SECONDS.forAPatientTrial);
  if (!roster) return { conflict: notes, mend: [] };
  const counts = checkRoster(scenario, roster).brokenRules.filter(
    ({ rule }) => rule === 'teamSize' || rule === 'minTeamSize',
  );
  return { conflict: notes, mend: summarised([...mendFor(roster), ...counts.map(acceptanceNote)]) };
}

/** Trials with a budget are slow, so one of them asks whether the contracts and the cover alone are over it. Otherwise all are suspects. */
async function whatCostsMoney(demands: readonly Demand[], isInfeasible: Test): Promise<readonly Demand[]> {
  const costs = (demand: Demand): boolean =>
    'people' in demand
      ? demand.clause.type === 'limit' && demand.clause.kind !== 'limits'
      : 'max' in demand || demand.side === 'least';
  const others = demands.filter((demand) => !costs(demand));
  const areEnough = demands.some((demand) => 'max' in demand) && (await isInfeasible(setAside(others)));
  return areEnough ? demands.filter(costs) : demands;
}

/** Sets aside whole kinds of rule first, since a few trials then clear most of them. */
export async function findConflict(
  demands: readonly Demand[],
  isInfeasible: Test,
  budget: Budget,
  suspects = demands,
): Promise<Demand[]> {
  const ruleOf = (demand: Demand): string =>
    'max' in demand ? 'budget' : 'people' in demand ? keyOf(demand.clause) : demand.side;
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
