// One ward, run for a year as its manager would.
import { evaluate, type Gap, peopleToPhone, plan, replan } from '@rotaguard/planner';
import { isGap } from '@rotaguard/planner/internal';
import { Random, range } from '@rotaguard/scenario';
import { longestShift } from '@rotaguard/scenario/internal';
import * as wards from '@rotaguard/ward';
import { addDays, lengthOf, meets, spellsOf, tenuresOf } from '@rotaguard/ward/internal';
import { yearWard } from '../year-wards.js';
import type { CellContext, Job } from './job.js';

export interface YearFigures {
  readonly staff: number;
  readonly periods: number;
  readonly facts: number;
  readonly joiners: number;
  /** The periods for which no roster was found. They are then planned with gaps. */
  readonly impossible: number;
  /** The breaches that a plan had to excuse, since the period before forced them. */
  readonly forced: number;
  readonly mends: number;
  /** The shifts that were covered against a rule, since nobody could cover them within the rules. */
  readonly phoned: number;
  /** Of the whole year as one period. `unfilled` are the shifts that are short, and `broken` all other broken rules. */
  readonly broken: number;
  readonly unfilled: number;
  readonly exceptions: number;
  readonly kilobytes: number;
  /** For the hours, in shifts, and for each share: the balances of those who are on the staff at the end, furthest first. */
  readonly balances: Readonly<Partial<Record<string, readonly number[]>>>;
  /** The sicknesses that left someone owing more nights than before. */
  readonly repaid: number;
}

/** Balances are carried to a tenth. */
const ROUNDING = 0.05;

const A_PERIOD = {
  leaveAPerson: 0.3,
  wishesAPerson: 0.5,
  sicknesses: 2,
  cases: 0.5,
  leavers: 0.25,
  contracts: 0.25,
};

export async function year(
  { number }: Pick<Job, 'solver'> & { number: number },
  { solver }: CellContext,
): Promise<YearFigures> {
  const { input } = yearWard(number);
  const random = new Random(number, 12);
  const periods = [] as wards.Dates[];
  let ward = wards.wardFrom(input);
  const change = (edit: wards.Edit): void => void (ward = wards.apply(ward, edit));
  const first = input.horizon.start ?? '';
  for (let date = first; date < addDays(first, 360); date = addDays(periods[periods.length - 1].until, 1))
    periods.push(wards.periodAt(ward, date));
  const counts = { joiners: 0, impossible: 0, forced: 0, mends: 0, phoned: 0, repaid: 0 };

  const times = (mean: number): number[] => range(Math.floor(mean) + Number(random.fraction() < mean % 1));
  const dateIn = (span: wards.Dates): string => addDays(span.from, random.below(lengthOf(span)));
  const staffIn = (span: wards.Dates): wards.Settings['staff'] =>
    wards.settingsOf(ward, span.from).staff.filter(({ id = '', optional }) => {
      const tenure = tenuresOf(ward).get(id);
      return !optional && tenure && tenure.from <= span.from && tenure.until >= span.until;
    });

  /** Leave is granted while no more than a tenth of the staff are away. It may run on into the next period. */
  function prepare(span: wards.Dates): void {
    const staff = staffIn(span);
    for (const spell of times(A_PERIOD.leaveAPerson * staff.length)) {
      const [from, person] = [dateIn(span), random.pick(staff).id ?? ''];
      const dates = { from, until: addDays(from, random.pick([2, 6, 6, 13])) };
      const away = spellsOf(ward).filter((each) => meets(each, dates));
      if (away.length < Math.max(1, staff.length / 10))
        change(wards.record(ward, { kind: spell % 6 === 5 ? 'unpaidLeave' : 'leave', person, ...dates }));
    }
    const { shifts } = wards.settingsOf(ward, span.from);
    const wishes = times(A_PERIOD.wishesAPerson * staff.length).map((): wards.NewFact => {
      const want = random.below(2) === 1;
      return {
        kind: 'wish',
        person: random.pick(staff).id ?? '',
        from: dateIn(span),
        want,
        shift: want ? random.pick(shifts).id : undefined,
        weight: 10,
      };
    });
    change(wards.record(ward, ...wishes));
    function changeStaff(from: string | undefined, edit: (one: (typeof staff)[0]) => typeof staff): void {
      const [{ id }, settings] = [random.pick(staff), wards.settingsOf(ward, from ?? span.from)];
      const changed = settings.staff.flatMap((each) => (each.id === id ? edit(each) : each));
      change(wards.changeSettings(ward, { ...settings, staff: changed }, { on: from ?? span.from, from }));
    }
    if (times(A_PERIOD.leavers).length > 0) {
      const until = random.below(2) ? span.until : dateIn(span);
      const name = `Joiner ${++counts.joiners}`;
      changeStaff(undefined, (one) => [
        { ...one, until },
        { ...one, id: undefined, name, from: addDays(until, 1) },
      ]);
    }
    if (times(A_PERIOD.contracts).length > 0)
      changeStaff(dateIn(span), (one) => [{ ...one, fte: one.fte === 0.8 ? 1 : 0.8 }]);
  }

  async function planPeriod(span: wards.Dates): Promise<void> {
    const request = wards.requestOf(ward, 'plan', span, span.from);
    const options = { solver, explain: false };
    let result = await plan(request.scenario, options);
    if (!result.roster) {
      counts.impossible++;
      result = await plan(request.scenario, { ...options, allowGaps: true });
    }
    if (!result.roster) throw new Error(`${span.from}: ${result.reason}`);
    counts.forced += result.exceptions?.length ?? 0;
    change(wards.keepRoster(ward, request, result));
    change(wards.publish(ward, span));
  }

  async function mend(span: wards.Dates, today: string): Promise<void> {
    const request = wards.requestOf(ward, 'mend', span, today);
    const { scenario, policy, firstDay: from, unedited } = request;
    const result = await replan(scenario, policy, {
      solver,
      from,
      absences: [],
      unedited,
      allowGaps: true,
      explain: false,
    });
    if (!result.roster) throw new Error(`${today}: ${result.reason}`);
    counts.mends++;
    change(wards.keepRoster(ward, request, result));
    const gap = result.gaps?.find(({ day = 0 }) => day > from);
    if (gap && phone(wards.requestOf(ward, 'mend', span, today), gap)) await mend(span, today);
  }

  /** A shift that no lawful roster can cover goes to the first on the phone list. The next mend notes what that breaks. */
  function phone({ scenario, policy, ids, from }: wards.Request, gap: Gap): boolean {
    const day = (gap.day ?? 0) - 1;
    const shift = Math.max(
      0,
      scenario.shifts.findIndex(({ name }) => name === gap.params?.period),
    );
    const room = scenario.rooms.findIndex(({ name }) => name === gap.room);
    const call = peopleToPhone(scenario, policy, { day, duty: shift + 1, room }).at(0);
    if (!call) return false;
    counts.phoned++;
    const duties = [{ shift: ids.shifts[shift], room: ids.rooms[room] }];
    change(wards.assign(ward, [{ person: ids.staff[call.person], date: addDays(from, day), duties }]));
    return true;
  }

  prepare(periods[0]);
  for (const [index, span] of periods.entries()) {
    if (index + 1 < periods.length) prepare(periods[index + 1]);
    await planPeriod(span);
    const kinds = [
      ...times(A_PERIOD.sicknesses).map(() => 'sick' as const),
      ...times(A_PERIOD.cases).map(() => random.pick(['positive', 'ill'] as const)),
    ];
    for (const [place, from] of kinds
      .map(() => dateIn(span))
      .sort()
      .entries()) {
      const until = kinds[place] === 'sick' ? addDays(from, random.below(5)) : from;
      const person = random.pick(staffIn(span)).id ?? '';
      const owed = nightsOwed(ward, span, person);
      change(wards.record(ward, { kind: kinds[place], person, from, until }));
      await mend(span, from);
      counts.repaid += Number(nightsOwed(ward, span, person) > owed + ROUNDING);
    }
  }

  const text = wards.writeWard(ward);
  const { scenario, policy } = wards.scenarioOf(wards.readWard(text), {
    from: first,
    until: periods[periods.length - 1].until,
  });
  const { brokenRules, exceptions = [] } = evaluate(
    { ...scenario, disease: { ...scenario.disease, course: undefined } },
    policy,
  );
  return {
    ...counts,
    staff: input.staff.length + 1,
    periods: periods.length,
    facts: wards.factsOf(ward).length,
    broken: brokenRules.filter((each) => !isGap(each)).length,
    unfilled: brokenRules.filter(isGap).length,
    exceptions: exceptions.length,
    kilobytes: Math.round(text.length / 1000),
    balances: balancesOf(ward, periods[periods.length - 1], longestShift(scenario)),
  };
}

function nightsOwed(ward: wards.Ward, span: wards.Dates, person: string): number {
  const nights = wards.accountsIn(ward, span).accounts.find(({ name }) => name === 'nights');
  return Math.max(0, -(nights?.entries.get(person)?.balance ?? 0));
}

function balancesOf(ward: wards.Ward, last: wards.Dates, aShift: number): YearFigures['balances'] {
  const kept = wards
    .accountsIn(ward, last)
    .accounts.filter(({ name, isShared }) => isShared || name === 'hours');
  const isThere = (id: string): boolean => (tenuresOf(ward).get(id)?.until ?? '') >= last.until;
  return Object.fromEntries(
    kept.map(({ name, entries }) => [
      name,
      [...entries]
        .flatMap(([id, { due, carried, balance = carried }]) =>
          isThere(id) && (due ?? carried) !== 0
            ? Number((balance / (name === 'hours' ? aShift : 1)).toFixed(2))
            : [],
        )
        .sort((a, b) => Math.abs(b) - Math.abs(a)),
    ]),
  );
}
