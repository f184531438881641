import { describeDay, range } from './calendar.js';
import { minutesShared } from './clock.js';
import { describeSlot } from './cover.js';
import { mapDayFields } from './input/day-fields.js';
import type { Problem } from './input/error.js';
import { Resolver } from './input/resolver.js';
import type { ScenarioInput } from './input/schema.js';
import { everyonesTerms, type Terms } from './input/terms.js';
import { dutiesIntoLeave } from './into-leave.js';
import { occupants, type Roster } from './roster.js';
import { isAllWork } from './rules/duties.js';
import { longForm } from './rules/short-forms.js';
import { coversPeriod, type Person, type Scenario } from './scenario.js';
import { counted, listed } from './words.js';

/** Two shifts may share this many minutes for the sake of a handover. */
const HANDOVER = 60;
/** Closed days that leave no longer run than this are a limit in themselves. */
const LONGEST_USUAL_RUN = 6;
/** A daily risk this high is more likely a percentage.  */
const LEAST_DOUBTFUL_RISK = 0.25;

/** For each room, the place of its entry. */
const entriesOf = (list: readonly { count?: number }[]): number[] =>
  list.flatMap(({ count = 1 }, entry) => range(count).map(() => entry));

/** What a valid scenario, or a roster for it, has that a planner may not want. Each kind is said once. */
export function warningsOf(input: ScenarioInput, scenario: Scenario, roster?: Roster): Problem[] {
  const terms = everyonesTerms(input, scenario);
  return [
    ...datesOutside(input, scenario),
    ...highRisks(input),
    ...sharedHours(scenario),
    ...untimedShifts(scenario, terms),
    ...unlimitedWork(scenario, terms),
    ...paidLeaveHours(scenario, terms),
    ...softFloors(input, scenario, roster),
    ...(roster ? shiftsIntoLeave(scenario, terms, roster) : []),
  ];
}

function datesOutside(input: ScenarioInput, { calendar }: Scenario): Problem[] {
  const resolver = new Resolver({ ...calendar, dateOrder: input.horizon.dateOrder });
  if (calendar.start) mapDayFields(input, (days, path) => resolver.days(path, days));
  return resolver.leftOut.map(({ path, message }) => ({
    path,
    message: `${message}, so only the days inside it count.`,
  }));
}

function highRisks({ disease: { risk }, shifts = [] }: ScenarioInput): Problem[] {
  const risks = [
    { path: ['disease', 'risk', 'work'], given: risk.work },
    { path: ['disease', 'risk', 'rest'], given: risk.rest },
    ...shifts.map((shift, index) => ({ path: ['shifts', index, 'risk'], given: shift.risk ?? 0 })),
  ];
  return risks.flatMap(({ path, given }) => {
    const most = Math.max(...[given].flat());
    const message = `A risk of ${most} means ${Number((100 * most).toFixed(4))}% a day. If you mean ${most}%, write ${Number((most / 100).toPrecision(6))}.`;
    return most >= LEAST_DOUBTFUL_RISK ? [{ path, message }] : [];
  });
}

function sharedHours({ shifts }: Scenario): Problem[] {
  return shifts.flatMap((shift, index) => {
    const others = shifts
      .slice(0, index)
      .filter((other) => !(other.periods & shift.periods) && minutesShared(other, shift) > HANDOVER);
    const message = `${shift.name} shares hours with ${listed(
      others.map(({ name }) => name),
      'and',
    )} but no period, so their staff are taken not to meet. If they do, give the shifts a period in common under periods.`;
    return others.length > 0 ? [{ path: ['shifts', index], message }] : [];
  });
}

function untimedShifts({ shifts }: Scenario, terms: readonly Terms[]): Problem[] {
  const untimed = shifts.filter(({ start }) => start === undefined).map(({ name }) => name);
  const needsTimes = terms.some(({ keys }) => keys.minRestHours ?? keys.presets);
  const message = `The hours of rest before and after ${listed(untimed, 'and')} cannot be checked without a start time. Give each shift a start.`;
  return needsTimes && untimed.length > 0 ? [{ path: ['shifts'], message }] : [];
}

/** One warning for all whom it concerns, at the first one's entry. */
function ofPeople(
  { staff }: Scenario,
  terms: readonly Terms[],
  test: (person: Person, own: Terms) => boolean,
  warn: (names: string, first: Terms) => Problem,
): Problem[] {
  const people = range(staff.length).filter((person) => test(staff[person], terms[person]));
  return people.length > 0
    ? [
        warn(
          listed(
            people.map((person) => staff[person].name),
            'and',
          ),
          terms[people[0]],
        ),
      ]
    : [];
}

function unlimitedWork(scenario: Scenario, terms: readonly Terms[]): Problem[] {
  const { open } = scenario.calendar;
  if (
    !open
      .map(Number)
      .join('')
      .includes('1'.repeat(LONGEST_USUAL_RUN + 1))
  )
    return [];
  const isLimited = ({ clauses }: Person): boolean =>
    clauses.some((given) => {
      const clause = longForm(scenario, given);
      if (clause.kind === 'runs') return clause.side === 'max' && isAllWork(scenario, clause.duties);
      return (
        clause.kind === 'limits' && clause.side === 'max' && clause.count !== 'weekends' && !clause.duties
      );
    });
  return ofPeople(
    scenario,
    terms,
    (person) => !isLimited(person),
    (names, { path }) => ({
      path,
      message: `There is no limit on the runs of work or the hours of ${names}, who could be rostered on every day. Add runs or limits, or a preset such as eu-working-time.`,
    }),
  );
}

function paidLeaveHours(scenario: Scenario, terms: readonly Terms[]): Problem[] {
  const shift = Math.max(...scenario.shifts.map(({ hours }) => hours));
  const isFar = (_: Person, { keys, paidDays, paidHours, proRataHours }: Terms): boolean =>
    keys.paidLeaveHours === undefined &&
    keys.fte !== undefined &&
    paidDays.length * Math.abs(paidHours - proRataHours) > shift;
  return ofPeople(scenario, terms, isFar, (names, { path, paidDays, paidHours, proRataHours }) => ({
    path: [...path, 'paidLeave'],
    message: `The paid leave of ${names} counts for far more or less than their contracts give: here ${counted(paidDays.length * paidHours, 'hour')} against ${counted(paidDays.length * proRataHours, 'hour')}. Set paidLeaveHours to pro-rata, or to the hours of a day.`,
  }));
}

/** Soft cover with no floor lets a plan leave a room empty, if the risk of a shift outweighs its points. */
function softFloors(input: ScenarioInput, scenario: Scenario, roster: Roster | undefined): Problem[] {
  const { calendar, shifts, disease, rooms, pointsPerReplacement } = scenario;
  const entries = entriesOf(input.rooms);
  const addedRisks = range(calendar.days).map((day) =>
    scenario.periods.map((_, period) =>
      Math.min(
        ...shifts
          .filter((shift) => coversPeriod(shift, period))
          .map(({ risk }) => risk[day] - disease.restRisk[day]),
      ),
    ),
  );
  const teams: number[][][] = [];
  const isEmpty = (room: number, day: number, period: number): boolean =>
    roster !== undefined &&
    !(teams[day] ??= occupants(scenario, roster, day))[room].some((line) =>
      coversPeriod(shifts[roster[line].pattern[day] - 1], period),
    );

  for (const [room, { name, needs }] of rooms.entries()) {
    for (const [day, ofDay] of needs.entries()) {
      for (const [period, { teamSize, underCover, minTeamSize }] of ofDay.entries()) {
        if (teamSize === 0 || underCover === undefined) continue;
        const risk = pointsPerReplacement * addedRisks[day][period];
        const path = ['rooms', entries[room], 'underCover'];
        if (risk > underCover) {
          const floor = minTeamSize ? `with only ${minTeamSize}` : 'empty';
          const message = `The risk of a shift weighs about ${counted(risk, 'point')}, which outweighs the ${counted(underCover, 'point')} for each person too few, so a plan may leave ${name} ${floor}. Raise underCover${minTeamSize ? '' : ', or set minTeamSize'}.`;
          return [{ path, message }];
        }
        if (minTeamSize === undefined && (risk > 0 || disease.teammateRisk) && isEmpty(room, day, period))
          return [
            {
              path,
              message: `Nobody works in ${name} ${describeSlot(scenario, day, period)}, which underCover allows. Set minTeamSize to forbid it.`,
            },
          ];
      }
    }
  }
  return [];
}

function shiftsIntoLeave(scenario: Scenario, terms: readonly Terms[], roster: Roster): Problem[] {
  const { calendar, shifts, staff } = scenario;
  return roster.flatMap(({ person, pattern }) =>
    dutiesIntoLeave(scenario, staff[person])
      .filter(({ day, duty }) => pattern[day] === duty)
      .map(({ day, duty, leave }) => ({
        path: terms[person].path,
        message: `${staff[person].name} works ${shifts[duty - 1].name} on ${describeDay(calendar, day)}, which runs into their leave on ${describeDay(calendar, leave)}.`,
      })),
  );
}
