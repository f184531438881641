// A roster must end in a state from which the ward can go on.
import type { Budget } from '@rotaguard/ir';
import { choosePatterns } from '@rotaguard/patterns';
import { checkRoster, everyLine, type Roster, type Scenario } from '@rotaguard/scenario';
import { continued, excuseForced, withClauses, withRulesAlone } from '@rotaguard/scenario/internal';
import { searchLevels } from './levels.js';
import { changesTerm } from './objective/changes.js';
import { gapsIn, gapsTerm } from './objective/gaps.js';
import { termsOf } from './objective/index.js';
import { unwantedTerm } from './objective/unwanted.js';
import type { PlanOptions } from './options.js';
import { changedCells } from './replan/changes.js';
import { withPast } from './replan/past.js';
import { restoreRooms } from './replan/rooms.js';
import { cutShort, lineOver } from './rostered-days.js';

/** Of a time limit, what is kept back for it: some seconds that grow with the staff, but no more than a share. */
const RESERVE = { seconds: 0.5, aPerson: 0.02, share: 0.2 };

export function secondsToLookAhead({ ahead, rosterAhead, staff }: Scenario, timeLimit: number): number {
  return ahead && !rosterAhead
    ? Math.min(RESERVE.share * timeLimit, RESERVE.seconds + RESERVE.aPerson * staff.length)
    : 0;
}

interface Options extends Pick<PlanOptions, 'solver' | 'seed' | 'allowGaps'> {
  /** The first day that may change. */
  readonly from: number;
  /** The roster from which changes are counted, if not the one that is given. A shortage that it led to is left alone. */
  readonly published?: Roster;
}

/**
 * The roster itself, unless it is proved that the days ahead cannot be staffed after it. It is then changed as little as can be, so that as
 * few of their places stay empty as can be.
 */
export async function leadingOn(
  scenario: Scenario,
  roster: Roster,
  budget: Budget,
  options: Options,
): Promise<Roster> {
  const { solver, seed, allowGaps, from, published = roster } = options;
  const given = continued(scenario);
  if (!given || budget.reached()) return roster;
  const { days } = scenario.calendar;
  // A total that ends within the horizon has no bearing on what follows, and would take longest to compile.
  const onward = excuseForced(
    withClauses(withRulesAlone(given), (clauses) =>
      clauses.filter((clause) => clause.type !== 'limit' || (clause.window?.to ?? Infinity) > days),
    ),
  );
  const [own, old] = [roster, published].map((each) =>
    everyLine({ ...given, calendar: scenario.calendar }, each),
  );
  const [start, before] = [own, old].map((each) => each.map((line) => lineOver(line, given.calendar.days)));
  async function isDeadEnd(lines: Roster, ease = (each: Scenario): Scenario => each): Promise<boolean> {
    const after = ease(withPast(onward, lines, days));
    const { status } = await choosePatterns(after, { solver, seed, depth: 'glance', ...budget.remaining() });
    return status === 'infeasible';
  }
  if (!(await isDeadEnd(start)) || (published !== roster && (await isDeadEnd(before, excuseForced))))
    return roster;

  const longer = excuseForced(given);
  const terms = [
    gapsTerm(longer, allowGaps ? 0 : days),
    changesTerm(longer, old, from, [start]),
    ...termsOf(longer, 'exnr'),
    unwantedTerm(longer),
  ];
  const mended = await searchLevels(longer, terms, budget, {
    ...{ solver, seed, start, depth: 'glance' },
    complete: (problem, each) => restoreRooms(problem, each, before, from),
  });
  if ('status' in mended) return roster;
  const result = cutShort(
    scenario,
    mended.roster.map((line) => ({ ...own[line.person], ...line })),
  );
  const [faults, gaps] = [
    (each: Roster): number => checkRoster(scenario, each).brokenRules.length,
    (each: Roster): number => gapsIn(scenario, each).reduce((sum, { places }) => sum + places, 0),
  ];
  const isNoWorse = faults(result) <= faults(roster) && gaps(result) <= gaps(roster);
  return isNoWorse && changedCells(scenario, own, result).length > 0 ? result : roster;
}
