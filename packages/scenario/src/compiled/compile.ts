import { unbookedCells } from '../booked.js';
import { range } from '../calendar.js';
import { isWork } from '../frame.js';
import { cache } from '../once.js';
import type { Pattern } from '../roster.js';
import { onceForRules, stepsFinder } from '../rule.js';
import { type Count, type CountingRule, isCounting } from '../rules/counting.js';
import { dayPoints } from '../rules/day.js';
import { BROKEN, penaltyOf, type Steps } from '../rules/steps.js';
import { clausesOf, gistFinder, gistOf, type Person, type Scenario } from '../scenario.js';
import { type Automaton, freeAutomaton, tabulate, withRule, withYesterday } from './automaton.js';
import { type Counter, counterOf, counterPoints, tabulateAmounts, totalOf } from './counter.js';
import type { DayTable } from './day-table.js';
import { withWindows } from './windows.js';

/** One person's rules as tables, which pricing and the search read. Each rule is in exactly one of four parts. */
export interface CompiledRules {
  /** The rules that look at one day: their points at `day * duties + duty`, and `Infinity` for what they forbid. */
  readonly cellPoints: Float64Array;
  /** The rules that limit a total, except over the windows that the automaton holds. */
  readonly counters: readonly Counter[];
  /** The rules about neighbouring days, and about windows of days. */
  readonly automaton: Automaton;
  /** Those that would make the automaton too large. They are stepped through one by one. */
  readonly sideRules: readonly Steps[];
  /** The rules of the last three parts as they were defined, with a key that is equal when they are. */
  readonly remembering: { readonly rules: readonly Steps[]; readonly key: string };
}

/** A best reply's time grows with the states, and beyond this stepping through a rule is quicker. */
const MOST_STATES = 600;
/** Windows that the automaton has no room for become counters, which are priced better than side rules. */
const SHARE_FOR_WINDOWS = 0.5;

const sharedParts = onceForRules(({ calendar, shifts }) => ({
  free: freeAutomaton(calendar.days, shifts.length + 1),
  tableOf: cache<DayTable>(),
  automatonOf: cache<Automaton | undefined>(),
  dailyCharges: cache<Charge[]>(),
}));

/** Compiles the rules of a scenario's people. What several of them have in common is compiled once. */
export function ruleCompiler(
  scenario: Scenario,
  mostStates = MOST_STATES,
): (person: Person) => CompiledRules {
  const { days, open } = scenario.calendar;
  const duties = scenario.shifts.length + 1;
  const ruleFor = stepsFinder(scenario);
  const rulesOf = gistFinder(scenario);
  const { free, tableOf, automatonOf, dailyCharges } = sharedParts(scenario);
  const leads = Int32Array.from(range(duties), (duty) => (isWork(scenario, duty) ? duties : 0));
  const compiledOf = cache<CompiledRules>();

  /** Windows that an automaton had no room for. Another history seldom makes room, and finding that out takes long. */
  const tooLarge = new Set<string>();

  /** Equal amounts become one object, so that limits on one total share a counter. */
  function amountsOf(key: string, count: Count): DayTable {
    return tableOf(key, () => {
      const table = tabulateAmounts(count, days, duties);
      return tableOf([table.kinds, ...table.byKind].join(' '), () => table);
    });
  }

  function compile(person: Person): CompiledRules {
    const cellPoints = new Float64Array(days * duties);
    for (const day of range(days))
      if (!open[day]) cellPoints.fill(Infinity, day * duties + 1, (day + 1) * duties);
    for (const [day, duty] of unbookedCells(scenario, person)) cellPoints[day * duties + duty] = Infinity;
    const totals: Keyed[] = [];
    const windows = new Map<string, Keyed[]>();
    const sideRules: Steps[] = [];
    const remembering = { rules: [] as Steps[], key: '' };
    let [automaton, automatonKey] = [free, String(mostStates)];

    for (const clause of clausesOf(scenario, person)) {
      if (clause.type === 'day') {
        for (let duty = 0; duty < duties; duty++)
          cellPoints[clause.day * duties + duty] += dayPoints(clause, duty);
        continue;
      }
      const rule = ruleFor(person, clause);
      if (rule.stateCount === 1) {
        const charges = dailyCharges(gistOf(clause), () => chargesOf(rule, days, duties));
        for (const { cell, points } of charges) cellPoints[cell] += points;
        continue;
      }
      const key = gistOf(clause);
      remembering.rules.push(rule);
      if (isCounting(rule)) {
        // The history acts on a window through its limit, and on a first Sunday through what that adds.
        const keyed = { rule, key: `${key}${rule.count.limit} ${rule.count.amount(0, 1, false)}` };
        remembering.key += keyed.key;
        const { series } = rule.count;
        if (series) windows.set(series, [...(windows.get(series) ?? []), keyed]);
        else totals.push(keyed);
        continue;
      }
      remembering.key += key + String(rule.start);
      const larger = automatonOf(automatonKey + key + String(rule.start), () =>
        rule.stateCount > mostStates
          ? undefined
          : withRule(
              automaton,
              rule,
              tableOf(key, () => tabulate(rule, days, duties)),
              mostStates,
            ),
      );
      if (larger) [automaton, automatonKey] = [larger, automatonKey + key + String(rule.start)];
      else sideRules.push(rule);
    }
    const looksBack = ({ rule }: Keyed): boolean => rule.count.looksBack ?? false;
    if ([totals, ...windows.values()].flat().some(looksBack))
      automaton = automatonOf((automatonKey += '+'), () =>
        withYesterday(automaton, (duty) => leads[duty] > 0),
      ) as Automaton;
    for (const [name, series] of windows) {
      const key = automatonKey + series.map((each) => each.key).join();
      const rules = series.map(({ rule }) => rule);
      const size = `${name} ${rules[rules.length - 1].stateCount} ${automaton.accepts.length}`;
      const larger =
        !tooLarge.has(size) &&
        automatonOf(key, () => withWindows(automaton, rules, SHARE_FOR_WINDOWS * mostStates));
      if (larger) [automaton, automatonKey] = [larger, key];
      else totals.push(...series);
      if (!larger) tooLarge.add(size);
    }

    const limits = new Map<DayTable, Count[]>();
    for (const { key, rule } of totals) {
      const amounts = amountsOf(key, rule.count);
      limits.set(amounts, [...(limits.get(amounts) ?? []), rule.count]);
    }
    const counters = [...limits].map(([amounts, own]) => counterOf(amounts, own, leads));
    return { cellPoints, counters, automaton, sideRules, remembering };
  }

  return (person) => compiledOf(rulesOf(person), () => compile(person));
}

/** The points of a pattern under the rules that have a memory, or `Infinity` if it breaks one. */
export function rememberedPoints(
  { automaton, counters, sideRules }: CompiledRules,
  pattern: Pattern,
): number {
  const { duties, kinds, next, points, accepts } = automaton;
  let total = 0;
  let state = 0;
  for (let day = 0; day < pattern.length; day++) {
    total += points[kinds[day]][state * duties + pattern[day]];
    state = next[kinds[day]][state * duties + pattern[day]];
    if (state === BROKEN) return Infinity;
  }
  if (!accepts[state]) return Infinity;
  for (const counter of counters) total += counterPoints(counter, totalOf(counter, pattern));
  return total + penaltyOf(sideRules, pattern);
}

/** The sum of a pattern's cells, which lie at `day * duties + duty`. */
export function sumOfCells(cells: Float64Array, pattern: Pattern): number {
  const duties = cells.length / pattern.length;
  let total = 0;
  for (let day = 0; day < pattern.length; day++) total += cells[day * duties + pattern[day]];
  return total;
}

/** A limit, with a key that is equal when two limits are. */
interface Keyed {
  readonly key: string;
  readonly rule: CountingRule;
}

interface Charge {
  readonly cell: number;
  readonly points: number;
}

/** What a rule with no memory charges. */
function chargesOf(rule: Steps, days: number, duties: number): Charge[] {
  const charges: Charge[] = [];
  for (let day = 0; day < days; day++) {
    for (let duty = 0; duty < duties; duty++) {
      const points = rule.step(0, day, duty) === BROKEN ? Infinity : rule.penalty?.(0, day, duty);
      if (points) charges.push({ cell: day * duties + duty, points });
    }
  }
  return charges;
}
