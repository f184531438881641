import type { Limit, Limits } from '@rotaguard/ir';
import type { Ties } from '@rotaguard/patterns/internal';
import {
  type Absence,
  amend,
  checkRoster,
  copyRoster,
  everyLine,
  extendScenario,
  NO_ROOM,
  type Policy,
  REST,
  type Roster,
  type Scenario,
} from '@rotaguard/scenario';
import { type GeneralClause, isolationOf } from '@rotaguard/scenario/internal';
import { type Evaluation, evaluateFor } from '../evaluate.js';
import { Levels } from '../levels.js';
import { changesTerm } from '../objective/changes.js';
import { termsOf } from '../objective/index.js';
import { leaveTerm } from '../objective/leave.js';
import { levelsOf } from '../objective/term.js';
import { checkOptions, PLAN_OPTIONS, type PlanOptions, whole } from '../options.js';
import { budgetFor, type NoPlan, noPlan } from '../plan.js';
import { exposedIn } from '../tracing.js';
import { type Change, changedCells, changesBetween } from './changes.js';
import { withPast } from './past.js';
import { restoreRooms } from './rooms.js';
import { SafestCover, withTestsOf } from './safest.js';

export interface ReplanOptions extends Pick<
  PlanOptions,
  'solver' | 'seed' | 'timeLimit' | 'signal' | 'explain' | 'allowGaps' | 'pool' | 'rules' | 'costs'
> {
  /** The first day that may change. */
  readonly from: number;
  readonly absences: readonly Absence[];
  /** @internal The roster before it was edited by hand. Soft cover is brought back to what that had. */
  readonly unedited?: Roster;
  /** @internal Soft cover is filled even where it was short all along. */
  readonly fillsEveryGap?: boolean;
}

export interface Replan extends Evaluation {
  /** `optimal` is a proof that no cover has fewer changes, and with gaps allowed, that none has fewer gaps. */
  readonly status: 'optimal' | 'feasible';
  readonly limit?: Limit;
  readonly changes: readonly Change[];
}

/** Of the time that is left at each step. */
const SHARES = { changes: 0.7, risk: 0.5 };
const FEWEST_CELLS_FOR_THREADS = 3000;

/**
 * Keeps the past, and covers for absent people with the fewest changes and then the lowest risk.
 * A rule that the past has already made impossible is set aside, and shows among the result's `brokenRules`.
 */
export async function replan(
  original: Scenario,
  policy: Policy,
  options: ReplanOptions,
): Promise<Replan | NoPlan> {
  const { staff, calendar } = original;
  checkOptions(
    options,
    { ...PLAN_OPTIONS, from: whole(0, calendar.days), absences: ['a list', Array.isArray] },
    'solver',
    'from',
    'absences',
  );
  for (const absence of options.absences)
    checkOptions(
      absence,
      { person: whole(0, staff.length - 1), day: whole(0, calendar.days - 1) },
      'person',
      'day',
    );
  const { from, solver, seed, allowGaps, unedited = [], fillsEveryGap } = options;
  const given = extendScenario(original, options);
  // A thread takes longer to warm up than a ward takes to replan.
  const pool = staff.length * calendar.days > FEWEST_CELLS_FOR_THREADS ? options.pool : undefined;
  const budget = budgetFor(given, options);
  const all = [
    ...(policy.absences ?? []),
    ...options.absences,
    ...isolationOf(given).filter(({ day }) => day >= from),
  ];
  const absences = [...new Map(all.map((each) => [`${each.person} ${each.day}`, each])).values()];
  const published = everyLine(given, policy.roster);
  const thinned = withoutAbsences(published, absences, from);

  const scenario = withPast(amend(given, { ...policy, absences }), published, from);
  const changes = changesTerm(scenario, published, from, fillsEveryGap ? undefined : [published, unedited]);
  const terms = [...termsOf(scenario, 'exnr', allowGaps), changes, leaveTerm(scenario)];
  const levels = new Levels(scenario, terms, budget, (problem, roster) =>
    restoreRooms(problem, roster, published, from),
  );

  let listTies: (limits: Limits) => Promise<Ties> = () => Promise.resolve([]);
  const fewest = await levels.search(levelsOf(terms).at(-2) ?? 0, {
    ...{ solver, seed, pool },
    start: thinned,
    share: SHARES.changes,
    onTies: (ties) => (listTies = ties),
  });
  if ('status' in fewest) {
    // An absence has no entry in the scenario, and is as much a fact as the past is.
    const isFact = (clause: GeneralClause): boolean =>
      clause.type === 'day' && (clause.day < from || (clause.kind === 'unavailable' && !clause.path));
    return noPlan(scenario, fewest, { ...options, ...budget.remaining() }, isFact);
  }

  let { roster } = fewest;
  const problem = levels.problem(0).scenario;
  if (changedCells(scenario, thinned, roster).length > 0) {
    const { suspicions } = exposedIn(given, policy);
    const safest = new SafestCover({
      scenario: problem,
      published,
      thinned,
      from,
      suspicions,
      solver,
      seed,
      pool,
    });
    const keep = (found?: Roster): Roster => (found && levels.allows(found) ? found : roster);
    const ties = await listTies(budget.remaining(SHARES.risk));
    roster = keep(await safest.among(ties, roster, budget.remaining(SHARES.risk)));
    // With a proof there is no need to use up a time limit.
    roster = keep(await safest.polish(roster, budget.remaining(), fewest.limit === 'time'));
  }

  const list = changesBetween(scenario, published, roster, absences);
  const past = list.find(({ day, before, after }) => day <= from && (before ?? after));
  const fault =
    checkRoster(problem, roster).brokenRules.at(0)?.message ??
    (past && `it changes day ${past.day} of ${past.name}, which is past`);
  if (fault) throw new Error(`the replanned roster breaks a rule: ${fault}`);
  const limit = levels.limitOf(roster);
  const replanned = { ...policy, roster: withTestsOf(published, roster), absences };
  return {
    status: limit ? 'feasible' : 'optimal',
    limit,
    changes: list,
    ...evaluateFor(given, replanned, { allowsGaps: allowGaps }),
  };
}

function withoutAbsences(published: Roster, absences: readonly Absence[], from: number): Roster {
  const roster = copyRoster(published);
  for (const { person, day } of absences)
    if (day >= from) [roster[person].pattern[day], roster[person].rooms[day]] = [REST, NO_ROOM];
  return roster;
}
