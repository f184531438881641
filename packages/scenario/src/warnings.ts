import { range } from './calendar.js';
import { type Remark, SCENARIO_WORDS } from './catalogue.js';
import { minutesShared } from './clock.js';
import { slotOf } from './cover.js';
import { coversPeriod } from './frame.js';
import { everyonesContract, type StaffContract } from './input/contracts.js';
import { mapDayFields } from './input/day-fields.js';
import { Resolver } from './input/resolver.js';
import type { ScenarioInput } from './input/schema.js';
import { dutiesIntoLeave } from './into-leave.js';
import { dayOf, type Path, type Problem } from './notices.js';
import { occupants, type Roster } from './roster.js';
import { isAllWork } from './rules/duties.js';
import { clausesOf, type Scenario } from './scenario.js';

/** Two shifts may share this many minutes for the sake of a handover. */
const HANDOVER = 60;
/** Closed days that leave no longer run than this are a limit in themselves. */
const LONGEST_USUAL_RUN = 6;
/** A daily risk this high is more likely a percentage.  */
const LEAST_DOUBTFUL_RISK = 0.25;

export const remark = (path: Path, ...said: Remark): Problem => ({ path, ...SCENARIO_WORDS.notice(...said) });

/** What a valid scenario, or a roster for it, has that a planner may not want. Each kind is said once. */
export function warningsOf(input: ScenarioInput, scenario: Scenario, roster?: Roster): Problem[] {
  const contracts = everyonesContract(input, scenario);
  return [
    ...datesOutside(input, scenario),
    ...highRisks(input),
    ...sharedHours(scenario),
    ...untimedShifts(scenario, contracts),
    ...unlimitedWork(scenario),
    ...paidLeaveHours(scenario, contracts),
    ...softFloors(scenario, roster),
    ...(roster ? shiftsIntoLeave(scenario, roster) : []),
  ];
}

function datesOutside(input: ScenarioInput, { calendar }: Scenario): Problem[] {
  const resolver = new Resolver({ ...calendar, dateOrder: input.horizon.dateOrder, reach: -Infinity });
  if (calendar.start) mapDayFields(input, (days, path) => resolver.days(path, days));
  return resolver.leftOut.map(({ path, code = '', params = {} }) =>
    remark(path, 'warning.datesOutside', { fault: { code, params } }),
  );
}

function highRisks({ disease: { risk }, shifts = [] }: ScenarioInput): Problem[] {
  const risks = [
    { path: ['disease', 'risk', 'work'], given: risk.work },
    { path: ['disease', 'risk', 'rest'], given: risk.rest },
    ...shifts.map((shift, index) => ({ path: ['shifts', index, 'risk'], given: shift.risk ?? 0 })),
  ];
  return risks.flatMap(({ path, given }) => {
    const most = Math.max(...[given].flat());
    return most >= LEAST_DOUBTFUL_RISK ? [remark(path, 'warning.highRisk', { risk: most })] : [];
  });
}

function sharedHours({ shifts }: Scenario): Problem[] {
  return shifts.flatMap((shift, index) => {
    const others = shifts
      .slice(0, index)
      .filter((other) => !(other.periods & shift.periods) && minutesShared(other, shift) > HANDOVER)
      .map(({ name }) => name);
    return others.length > 0
      ? [remark(['shifts', index], 'warning.sharedHours', { shift: shift.name, others })]
      : [];
  });
}

function untimedShifts({ shifts }: Scenario, contracts: readonly StaffContract[]): Problem[] {
  const untimed = shifts.filter(({ start }) => start === undefined).map(({ name }) => name);
  const needsTimes = contracts.some(({ keys }) => keys.minRestHours ?? keys.presets);
  return needsTimes && untimed.length > 0
    ? [remark(['shifts'], 'warning.untimedShifts', { shifts: untimed })]
    : [];
}

function unlimitedWork(scenario: Scenario): Problem[] {
  const { open } = scenario.calendar;
  if (
    !open
      .map(Number)
      .join('')
      .includes('1'.repeat(LONGEST_USUAL_RUN + 1))
  )
    return [];
  const people = scenario.staff.filter(
    (person) =>
      !clausesOf(scenario, person).some((clause) => {
        if (clause.type === 'run') return clause.side === 'max' && isAllWork(scenario, clause.duties);
        return (
          clause.type === 'limit' && clause.side === 'max' && clause.count !== 'weekends' && !clause.duties
        );
      }),
  );
  return people
    .slice(0, 1)
    .map(({ path = [] }) =>
      remark(path, 'warning.unlimitedWork', { people: people.map(({ name }) => name) }),
    );
}

function paidLeaveHours({ shifts, staff }: Scenario, contracts: readonly StaffContract[]): Problem[] {
  const shift = Math.max(...shifts.map(({ hours }) => hours));
  const isFar = ({ keys, paidDays, paidHours, proRataHours }: StaffContract): boolean =>
    keys.paidLeaveHours === undefined &&
    keys.fte !== undefined &&
    paidDays.length * Math.abs(paidHours - proRataHours) > shift;
  const people = staff.filter((_, person) => isFar(contracts[person])).map(({ name }) => name);
  return contracts
    .filter(isFar)
    .slice(0, 1)
    .map(({ path, paidDays: { length }, paidHours, proRataHours }) =>
      remark([...path, 'paidLeave'], 'warning.paidLeave', {
        people,
        hours: length * paidHours,
        proRata: length * proRataHours,
      }),
    );
}

/** Soft cover with no floor lets a plan leave a room empty, if the risk of a shift outweighs its points. */
function softFloors(scenario: Scenario, roster: Roster | undefined): Problem[] {
  const { calendar, shifts, disease, rooms, pointsPerReplacement } = scenario;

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

  for (const [room, { name, needs, entries }] of rooms.entries()) {
    for (const [day, ofDay] of needs.entries()) {
      for (const [period, { teamSize, underCover, minTeamSize }] of ofDay.entries()) {
        if (teamSize === 0 || underCover === undefined) continue;
        const risk = pointsPerReplacement * addedRisks[day][period];
        const path = [...(entries?.at(0)?.path ?? []), 'underCover'];
        if (risk > underCover)
          return [
            remark(path, 'warning.cheapCover', {
              room: name,
              risk,
              points: underCover,
              least: minTeamSize ?? 0,
            }),
          ];
        if (minTeamSize === undefined && (risk > 0 || disease.teammateRisk) && isEmpty(room, day, period))
          return [remark(path, 'warning.emptyRoom', { room: name, ...slotOf(scenario, day, period) })];
      }
    }
  }
  return [];
}

function shiftsIntoLeave(scenario: Scenario, roster: Roster): Problem[] {
  const { calendar, shifts, staff } = scenario;
  return roster.flatMap(({ person, pattern }) =>
    dutiesIntoLeave(scenario, staff[person])
      .filter(({ day, duty }) => pattern[day] === duty)
      .map(({ day, duty, leave }) =>
        remark(staff[person].path ?? [], 'warning.intoLeave', {
          person: staff[person].name,
          shift: shifts[duty - 1].name,
          day: dayOf(calendar, day),
          leave: dayOf(calendar, leave),
        }),
      ),
  );
}
