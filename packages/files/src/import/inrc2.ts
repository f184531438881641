import { foldName, range, type ScenarioInput, WEEKDAYS } from '@rotaguard/scenario';
import { refuse } from '../errors.js';
import type { Words } from './words.js';

type Person = ScenarioInput['staff'][number];
type Demand = Omit<NonNullable<ScenarioInput['rooms'][number]['demand']>[number], 'days'> & {
  days: number[];
};
type Range = Record<'min' | 'max', number>;

/** The competition's weights. */
const POINTS = { short: 30, runOfShift: 15, run: 30, request: 10, halfWeekend: 30, total: 20, weekend: 30 };
const DAY_NAMES = WEEKDAYS.map((name) => name.slice(0, 3));

interface Contract {
  readonly total: Range;
  readonly work: Range;
  readonly rest: Range;
  readonly weekends: number;
  readonly wantsWholeWeekends: boolean;
}

interface Instance {
  readonly name: string;
  readonly weeks: number;
  readonly skills: readonly string[];
  readonly shifts: readonly { readonly name: string; readonly run: Range; banned: string[] }[];
  readonly nurses: readonly {
    readonly name: string;
    readonly contract: Contract;
    readonly skills: string[];
  }[];
}

export function isInrc2(file: Words): boolean {
  return ['SCENARIO', 'HISTORY', 'WEEK_DATA'].some((keyword) => file.isAt(keyword));
}

/**
 * An instance of the Second International Nurse Rostering Competition as one horizon with no risk. Each skill is a room
 * of that name, open to those who have it.
 */
export function inputFromInrc2(files: readonly Words[]): ScenarioInput {
  const [[first, second], [history, otherHistory], weeks] = ['SCENARIO', 'HISTORY', 'WEEK_DATA'].map(
    (keyword) => files.filter((file) => file.isAt(keyword)),
  ) as [(Words | undefined)[], (Words | undefined)[], Words[]];
  if (!first || !history || second || otherHistory)
    refuse((second ?? otherHistory ?? files[0]).file, undefined, 'inrc2.files');
  const instance = readInstance(first);
  if (weeks.length !== instance.weeks)
    refuse(first.file, undefined, 'inrc2.weeks', { weeks: instance.weeks, files: weeks.length });

  const days = 7 * weeks.length;
  // A longest run that is as long as the horizon is the format's way to set none.
  const runOf = (of: string, { min, max }: Range, points: number): NonNullable<Person['runs']> =>
    min > 1 || max < days
      ? [{ of, min: min > 1 ? min : undefined, max: max < days ? max : undefined, points }]
      : [];
  const pasts = readHistory(history, instance);
  const staff = instance.nurses.map(({ name, contract, skills }): Person => {
    const { total, weekends, previous } =
      pasts.get(name) ?? history.fail('inrc2.noHistory', { person: name });
    const [min, max] = [contract.total.min, contract.total.max].map((limit) => Math.max(0, limit - total));
    return {
      name,
      rooms: skills,
      limits: [
        { count: 'days', min, max, points: POINTS.total },
        { count: 'weekends', max: Math.max(0, contract.weekends - weekends), points: POINTS.weekend },
      ],
      runs: [...runOf('work', contract.work, POINTS.run), ...runOf('rest', contract.rest, POINTS.run)],
      completeWeekends: contract.wantsWholeWeekends ? POINTS.halfWeekend : undefined,
      previous,
    };
  });
  const demands = new Map(instance.skills.map((skill) => [skill, new Map<string, Demand>()]));
  weeks.forEach((week, index) => readWeek(week, 7 * index + 1, instance, demands, staff));

  return {
    version: 1,
    title: instance.name,
    horizon: { days },
    disease: { incubationDays: 1, risk: { work: 0, rest: 0 } },
    shifts: instance.shifts.map(({ name, banned }) => ({
      name,
      notFollowedBy: banned.length > 0 ? banned : undefined,
    })),
    rooms: [...demands].map(([name, demand]) => ({
      name,
      teamSize: 0,
      underCover: POINTS.short,
      overCover: 0,
      demand: [...demand.values()],
    })),
    everyone: { runs: instance.shifts.flatMap(({ name, run }) => runOf(name, run, POINTS.runOfShift)) },
    staff,
  };
}

function readInstance(file: Words): Instance {
  const several = <Item>(read: () => Item): Item[] => range(file.number()).map(read);
  const readRange = (): Range => ({ min: file.number(), max: file.number() });

  const name = file.keyword('SCENARIO').word('its name');
  const weeks = file.keyword('WEEKS').number();
  file.keyword('SKILLS');
  const skills = several(() => file.word('a skill'));
  file.keyword('SHIFT_TYPES');
  const shifts = several(() => ({ name: file.word('a shift'), run: readRange(), banned: [] as string[] }));
  const shiftNames = shifts.map((shift) => shift.name);
  file.keyword('FORBIDDEN_SHIFT_TYPES_SUCCESSIONS');
  while (!file.isAt('CONTRACTS'))
    shifts[shiftNames.indexOf(file.oneOf('shift', shiftNames))].banned = several(() =>
      file.oneOf('shift', shiftNames),
    );
  file.keyword('CONTRACTS');
  const contracts = new Map(
    several((): [string, Contract] => [
      file.word('a contract'),
      {
        total: readRange(),
        work: readRange(),
        rest: readRange(),
        weekends: file.number(),
        wantsWholeWeekends: file.number() > 0,
      },
    ]),
  );
  file.keyword('NURSES');
  const nurses = several(() => ({
    name: file.word('a nurse'),
    contract: contracts.get(file.oneOf('contract', [...contracts.keys()])) as Contract,
    skills: several(() => file.oneOf('skill', skills)),
  }));
  file.end();
  return { name, weeks, skills, shifts, nurses };
}

function checkName(file: Words, { name }: Instance): void {
  const given = file.word("the scenario's name");
  if (foldName(given) !== foldName(name)) file.fail('inrc2.otherInstance', { given, name });
}

function readHistory(
  file: Words,
  instance: Instance,
): Map<string, { total: number; weekends: number; previous: string[] }> {
  const [nurses, shifts] = [instance.nurses, instance.shifts].map((list) => list.map(({ name }) => name));
  const times = (count: number, name: string): string[] => range(count).map(() => name);
  const pasts: ReturnType<typeof readHistory> = new Map();
  file.keyword('HISTORY').number();
  checkName(file, instance);
  for (file.keyword('NURSE_HISTORY'); !file.isAtEnd;) {
    const [name, total, weekends] = [file.oneOf('nurse', nurses), file.number(), file.number()];
    const last = file.oneOf('shift', ['None', ...shifts]);
    const [same, work, rest] = [file.number(), file.number(), file.number()];
    if (pasts.has(name)) file.fail('inrc2.repeated', { person: name });
    // The file gives only the lengths of the last runs. Another duty before each of them shows where it began.
    const other = shifts.find((shift) => shift !== last) ?? last;
    const previous =
      last === 'None'
        ? [other, ...times(rest, 'off')]
        : ['off', ...times(work - same, other), ...times(same, last)];
    pasts.set(name, { total, weekends, previous: previous.length > 1 ? previous : [] });
  }
  return pasts;
}

/** Adds a week to each skill's demand, in which days that need the same share an entry, and to the staff's wishes. */
function readWeek(
  file: Words,
  monday: number,
  instance: Instance,
  demands: ReadonlyMap<string, Map<string, Demand>>,
  staff: readonly Person[],
): void {
  const [nurses, shifts] = [instance.nurses, instance.shifts].map((list) => list.map(({ name }) => name));
  checkName(file.keyword('WEEK_DATA'), instance);
  for (file.keyword('REQUIREMENTS'); !file.isAt('SHIFT_OFF_REQUESTS');) {
    const shift = file.oneOf('shift', shifts);
    const demand = demands.get(file.oneOf('skill', instance.skills));
    for (const day of range(7)) {
      const minTeamSize = file.number();
      const teamSize = Math.max(minTeamSize, file.number());
      const key = [shift, minTeamSize, teamSize].join();
      if (teamSize > 0)
        demand?.set(key, {
          shift,
          days: (demand.get(key)?.days ?? []).concat(monday + day),
          teamSize,
          minTeamSize,
        });
    }
  }
  for (let left = file.keyword('SHIFT_OFF_REQUESTS').number(); left > 0; left--) {
    const person = staff[nurses.indexOf(file.oneOf('nurse', nurses))];
    const shift = file.oneOf('shift', ['Any', ...shifts]);
    const days = monday + DAY_NAMES.indexOf(file.oneOf('day', DAY_NAMES));
    (person.wishes ??= []).push({
      days,
      shift: shift === 'Any' ? undefined : shift,
      want: false,
      weight: POINTS.request,
    });
  }
  file.end();
}
