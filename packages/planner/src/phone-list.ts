import { exposureOf } from '@rotaguard/risk';
import { sheddingTable } from '@rotaguard/risk/internal';
import {
  amend,
  checkRoster,
  type Clause,
  everyLine,
  type Finding,
  periodsByDuty,
  type Policy,
  range,
  REST,
  type Roster,
  ruleOf,
  type Scenario,
} from '@rotaguard/scenario';
import { checkCover, longForm } from '@rotaguard/scenario/internal';
import { exposedIn } from './exposed.js';
import { sparingLeave } from './leave.js';

/** A shift that somebody is wanted for. */
export interface OpenShift {
  readonly day: number;
  readonly duty: number;
  readonly room: number;
}

/** What it costs to give an open shift to one person, and to change nothing else. */
export interface Call {
  readonly person: number;
  /** The findings that are new, or worse. */
  readonly brokenRules: readonly Finding[];
  readonly unmetWishes: readonly Finding[];
  /** What the shift would still lack, such as a skill. */
  readonly lacks: readonly Finding[];
  /** The infections that it adds on average: from patients, and straight from or to the team. */
  readonly risk: number;
  /** The chance that a known case has infected them. */
  readonly fromCase: number;
}

/** Nobody is asked to break one of these: they are away, or pinned, or would be in two places at once. */
const BARS: readonly string[] = ['leave', 'paidLeave', 'unavailable', 'fixed', 'from', 'until', 'overlap'];

/**
 * Those who could take an open shift: people who are off that day, and people whom another shift can spare.
 * First come those who fill it whole, then those who break fewest rules, then the least in risk and points together.
 */
export function peopleToPhone(given: Scenario, policy: Policy, open: OpenShift): Call[] {
  const scenario = sparingLeave(amend(given, policy));
  const { day, duty, room } = open;
  const lines = everyLine(scenario, policy.roster);
  const { course } = scenario.disease;
  const { contacts, suspicions } = exposedIn(given, policy);
  const shedding = course
    ? sheddingTable(scenario, course, lines, suspicions)
    : fixedShedding(scenario, lines);
  const periods = periodsByDuty(scenario);

  function riskOf(roster: Roster, person: number): number {
    const [own, place] = [roster[person].pattern[day], roster[person].rooms[day]];
    const sheds = (who: number): number => shedding[who * scenario.calendar.days + day];
    return roster.reduce(
      (risk, other) =>
        other.person !== person && other.rooms[day] === place && periods[other.pattern[day]] & periods[own]
          ? risk + sheds(person) + sheds(other.person)
          : risk,
      (own === REST ? scenario.disease.restRisk : scenario.shifts[own - 1].risk)[day],
    );
  }
  const shortfalls = (roster: Roster): ReturnType<typeof checkCover> =>
    checkCover(scenario, roster, day).filter(({ have, need }) => have < need);
  const isOfShift = (each: { room: number; period: number }): boolean =>
    each.room === room && (periods[duty] & (1 << each.period)) !== 0;
  const places = (found: ReturnType<typeof checkCover>): number =>
    found.reduce((total, { have, need }) => total + need - have, 0);
  const before = shortfalls(lines);

  const calls = lines.flatMap((line, person) => {
    const roster = lines.with(person, {
      ...line,
      pattern: line.pattern.with(day, duty),
      rooms: line.rooms.with(day, room),
    });
    const after = shortfalls(roster);
    const opensAGap = after.some(
      (each) =>
        !before.some(
          (old) =>
            old.room === each.room &&
            old.period === each.period &&
            old.need === each.need &&
            old.have <= each.have,
        ),
    );
    if (opensAGap || places(after) >= places(before)) return [];

    const own = withRulesAbout(scenario, person);
    const [old, fresh] = [lines, roster].map((each) => checkRoster(own, each));
    // A total that rises towards its least reads differently, but is no worse.
    const leasts = own.staff[person].clauses
      .filter((clause) => isLeastTotal(longForm(own, clause)))
      .map((clause) => ruleOf(own, own.staff[person], clause).demand);
    const gist = ({ message }: Finding): string =>
      leasts.find((demand) => message.includes(demand)) ?? message;
    const added = (key: 'brokenRules' | 'unmetWishes'): Finding[] => {
      const known = new Set([...old[key], ...after.map(({ finding }) => finding)].map(gist));
      return fresh[key].filter((each) => !known.has(gist(each)));
    };
    const call: Call = {
      person,
      brokenRules: added('brokenRules'),
      unmetWishes: added('unmetWishes'),
      lacks: after.filter(isOfShift).map(({ finding }) => finding),
      risk: riskOf(roster, person) - riskOf(lines, person),
      fromCase: contacts.find((each) => each.person === person)?.fromCase ?? 0,
    };
    const cost = call.risk + (fresh.penalty - old.penalty) / scenario.pointsPerReplacement;
    return call.brokenRules.some(({ rule }) => BARS.includes(rule)) ? [] : [{ call, cost }];
  });
  return calls
    .sort(
      (a, b) =>
        a.call.lacks.length - b.call.lacks.length ||
        a.call.brokenRules.length - b.call.brokenRules.length ||
        a.cost - b.cost,
    )
    .map(({ call }) => call);
}

function isLeastTotal(clause: Clause): boolean {
  return clause.kind !== 'runs' && 'side' in clause && clause.side === 'min';
}

/** The scenario with only the rules that one person's line can change, which is far quicker to check. */
function withRulesAbout(scenario: Scenario, person: number): Scenario {
  const names = (clause: Clause): boolean => 'others' in clause && clause.others.includes(person);
  return {
    ...scenario,
    staff: scenario.staff.map((each, index) =>
      index === person ? each : { ...each, clauses: each.clauses.filter(names) },
    ),
  };
}

/** As `sheddingTable`, for a disease without a course. */
function fixedShedding(scenario: Scenario, lines: Roster): number[] {
  const { risk, duties, lastDay } = exposureOf(scenario);
  const perMeeting = scenario.disease.teammateRisk?.[0] ?? 0;
  return lines.flatMap(({ pattern }) =>
    range(pattern.length).map((day) =>
      range(day).reduce(
        (sum, infected) =>
          lastDay[infected] >= day ? sum + perMeeting * risk[infected * duties + pattern[infected]] : sum,
        0,
      ),
    ),
  );
}
