import {
  amend,
  checkRoster,
  type Finding,
  type Notice,
  type Problem,
  range,
  type Scenario,
  ScenarioError,
} from '@rotaguard/scenario';
import {
  type AccountEntry,
  accountsOf,
  checkCover,
  checkPeople,
  exceptionsIn,
  excuseBends,
  excuseForced,
  hasWages,
  wagesOf,
} from '@rotaguard/scenario/internal';
import { type Dates, factsOf, type NewFact, settingsOf, type Ward, WardError } from '@rotaguard/ward';
import { addDays, exceptionFact, type View, viewOf } from '@rotaguard/ward/internal';
import { say } from '../words.js';
import { read } from './read.js';
import { openShiftsIn } from './sickness.js';
import { withSkillsSpelt } from './skills.js';

export interface Breach extends Finding {
  /** What to record in order to accept it, if it is of a person's own rule. */
  readonly acceptance?: NewFact;
  /** The ids of the facts by which it has been accepted. */
  readonly accepted?: readonly string[];
}

export interface Check {
  /** With any of these, the ward's rules cannot be read, and nothing else is checked. Their paths are into the settings. */
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly broken: readonly Breach[];
  /** The breaches that were accepted, that the days before force, or that bend a rule for cover. */
  readonly exceptions: readonly Breach[];
  /** One for each room and part of a day that is short of people, or of a skill. */
  readonly gaps: readonly Finding[];
  readonly wishes: readonly Finding[];
  /** The dates of the shifts that are short because of sickness. */
  readonly uncovered: readonly string[];
  /** Each person's account of hours, by their id. */
  readonly hours?: ReadonlyMap<string, AccountEntry>;
  /** Where anyone's hours have a price. `isShare` is set if the budget is not that of one whole period. */
  readonly wages?: { readonly value: number; readonly max?: number; readonly isShare: boolean };
}

export const NO_FINDINGS: Check = {
  problems: [],
  warnings: [],
  broken: [],
  exceptions: [],
  gaps: [],
  wishes: [],
  uncovered: [],
};

const isGap = ({ code, params }: Finding): boolean =>
  code === 'breach.cover' && Number(params?.have) < Number(params?.need);
const keyOf = ({ person, rule, day, message }: Finding): string =>
  JSON.stringify([person, rule, day, message]);
const worded = <Item extends Notice>(items: readonly Item[]): Item[] =>
  items.map((item) => ({ ...item, message: say(item) }));

/** A span lacks those who join later, and has those who were removed since, so its entries are in other places. */
function inSettings(ward: Ward, { from, ids }: View, problems: readonly Problem[]): Problem[] {
  return worded(problems).map((problem) => {
    const [list, index, ...rest] = problem.path;
    if ((list !== 'staff' && list !== 'rooms' && list !== 'shifts') || typeof index !== 'number')
      return problem;
    const place = settingsOf(ward, from)[list].findIndex(({ id }) => id === ids[list][index]);
    return { ...problem, path: place < 0 ? [list] : [list, place, ...rest] };
  });
}

/** Where days have no roster yet, only what has been typed can be at fault, and only by being too much. */
function dueFinder(
  scenario: Scenario,
  { policy }: View,
  isRostered: readonly boolean[],
): (finding: Finding) => boolean {
  if (!isRostered.includes(false)) return () => true;
  const ofExcess = checkPeople(scenario, policy.roster).flatMap(({ clause, finding }) => {
    const isLack =
      clause && (('side' in clause && clause.side === 'min') || clause.kind === 'completeWeekends');
    const line = policy.roster.find(({ person }) => scenario.staff[person].name === finding.person);
    const isWorked = finding.day ? line?.pattern[finding.day - 1] : clause?.type === 'limit';
    return !isLack && isWorked ? keyOf(finding) : [];
  });
  const kept = new Set(ofExcess);
  return (finding) => (finding.day !== undefined && isRostered[finding.day - 1]) || kept.has(keyOf(finding));
}

/** Gives each breach of a person's rule the way to accept it, or to take that back. */
function acceptances(ward: Ward, view: View, scenario: Scenario): (finding: Finding) => Breach {
  const all = new Map(
    exceptionsIn(scenario, view.policy.roster).map((each) => [
      keyOf(each.finding),
      exceptionFact(view, each),
    ]),
  );
  const facts = factsOf(ward, view).filter(({ kind }) => kind === 'exception');
  const isOfRule = (a: NewFact, b: NewFact): boolean => a.person === b.person && a.rule === b.rule;
  const isSame = (a: NewFact, b: NewFact): boolean => isOfRule(a, b) && a.from === b.from;
  // A total that was accepted while other dates were on show has another date.
  const loose = facts.filter((fact) => ![...all.values()].some((each) => isSame(each, fact)));
  return (finding) => {
    const acceptance = all.get(keyOf(finding));
    if (!acceptance) return finding;
    const exact = facts.filter((fact) => isSame(fact, acceptance));
    const own = exact.length > 0 ? exact : loose.filter((fact) => isOfRule(fact, acceptance));
    return { ...finding, acceptance, accepted: own.map(({ id }) => id) };
  };
}

/**
 * @param isRostered For each day, whether it has a roster to find fault with. The default is that all have.
 * @param skipped How many of the first days are left out. The findings' days still count from the first.
 */
export function check(ward: Ward, span: Dates, isRostered: readonly boolean[] = [], skipped = 0): Check {
  const found = checkAll(
    ward,
    { from: addDays(span.from, skipped), until: span.until },
    isRostered.slice(skipped),
  );
  const [broken, exceptions, gaps, wishes] = [found.broken, found.exceptions, found.gaps, found.wishes].map(
    (list) => list.map((each) => (each.day === undefined ? each : { ...each, day: each.day + skipped })),
  );
  return { ...found, broken, exceptions, gaps, wishes };
}

function checkAll(ward: Ward, span: Dates, isRostered: readonly boolean[]): Check {
  try {
    const view = read(ward, span);
    const { policy, warnings } = view;
    const strict = amend(view.scenario, policy);
    const found = checkRoster(strict, policy.roster);
    const isDue = dueFinder(strict, view, isRostered);
    const isBroken = found.brokenRules.some((each) => each.person && isDue(each));
    const isCovering = policy.absences.length > 0;
    const scenario = isBroken ? excuseForced(isCovering ? excuseBends(strict) : strict) : strict;
    const { brokenRules, exceptions = [] } =
      scenario === strict ? found : checkRoster(scenario, policy.roster);
    const offered =
      isBroken || exceptions.length > 0 ? acceptances(ward, view, scenario) : (each: Finding) => each;

    // Wages that are over the budget stay so, however many days are still to be planned.
    const overspent = brokenRules.filter(({ rule }) => rule === 'budget');
    const isBent = isCovering && scenario.budget?.bends === true;

    const short = range(scenario.calendar.days)
      .flatMap((day) => checkCover(scenario, policy.roster, day))
      .filter(({ have, need }) => have < need);
    const gaps = short
      .filter(({ room, period, finding }, index) => {
        const before = index > 0 ? short[index - 1] : undefined;
        return before?.room !== room || before.period !== period || before.finding.day !== finding.day;
      })
      .map(({ finding }) => finding);
    return {
      problems: [],
      warnings: inSettings(ward, view, warnings),
      broken: worded([
        ...brokenRules.filter((each) => each.rule !== 'budget' && !isGap(each) && isDue(each)).map(offered),
        ...(isBent ? [] : overspent),
      ]),
      exceptions: worded([
        ...exceptions.filter(isDue).map(offered),
        ...(isBent ? overspent : []).map((each) => ({ ...each, isBent })),
      ]),
      gaps: worded(gaps.filter(isDue).map((gap) => withSkillsSpelt(view.input, gap))),
      wishes: worded(found.unmetWishes.filter((each) => each.person !== undefined && isDue(each))),
      uncovered: openShiftsIn(ward, view).flatMap(({ date, lacks }) => (lacks.length > 0 ? date : [])),
      hours: new Map(
        accountsOf(view.scenario, policy)[0].entries.map((entry, person) => [view.ids.staff[person], entry]),
      ),
      wages: hasWages(scenario)
        ? {
            value: wagesOf(scenario, policy.roster),
            max: scenario.budget?.max,
            isShare: scenario.budget?.max !== view.input.budget?.max,
          }
        : undefined,
    };
  } catch (error) {
    if (error instanceof WardError) {
      const { message, code, params } = error;
      return { ...NO_FINDINGS, problems: worded([{ path: ['staff'], message, code, params }]) };
    }
    if (!(error instanceof ScenarioError)) throw error;
    return { ...NO_FINDINGS, problems: inSettings(ward, viewOf(ward, span), error.problems) };
  }
}
