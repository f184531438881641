import { readPastedStaff } from '@rotaguard/files/internal';
import type { ScenarioInput } from '@rotaguard/scenario';
import { dayOfDate, FULL_TIME_HOURS, isNightByName, withoutNoDisease } from '@rotaguard/scenario/internal';
import { today } from './days.js';
import { type Month, newId } from './month.js';
import { nameFault, renamed } from './names.js';

type Shifts = NonNullable<ScenarioInput['shifts']>;

export const SHIFT_SETS: Record<string, Shifts> = {
  'Three shifts of 8 hours': [
    { name: 'Early', start: '07:00', end: '15:00' },
    { name: 'Late', start: '15:00', end: '23:00' },
    { name: 'Night', start: '23:00', end: '07:00' },
  ],
  'Two shifts of 12 hours': [
    { name: 'Day', start: '07:00', end: '19:00' },
    { name: 'Night', start: '19:00', end: '07:00' },
  ],
  'Days only': [{ name: 'Day', start: '08:00', end: '16:00' }],
};

const USUAL_RISK = { work: 0.004, rest: 0.002 };

/** A new ward with its first month. */
export function monthOf(contents: Pick<Month, 'input'> & Partial<Month>): Month {
  return { version: 2, id: newId(), ward: newId(), pins: [], ...contents };
}

/** The next calendar month, with usual shifts and rules and nobody to work them yet. */
export function newWard(): Month {
  const [year, month] = today().split('-').map(Number);
  const [start, end] = [0, 1].map((later) =>
    new Date(Date.UTC(year, month + later)).toISOString().slice(0, 10),
  );
  const input: ScenarioInput = {
    version: 1,
    title: 'My ward',
    horizon: { days: dayOfDate(start, end), start },
    disease: { risk: USUAL_RISK, course: { preset: 'covid-19' } },
    pointsPerReplacement: 100,
    rooms: [{ name: 'Ward', teamSize: 0, overCover: 1 }],
    everyone: {
      presets: 'eu-working-time',
      fullTimeHours: FULL_TIME_HOURS,
      paidLeaveHours: 'pro-rata',
      runs: [
        { of: 'work', min: 2, points: 2 },
        { of: 'rest', min: 2, points: 2 },
      ],
      completeWeekends: 2,
      changePoints: { shift: 1 },
    },
    fairShare: { weekends: 2 },
    staff: [],
  };
  return withShifts(monthOf({ input, step: 0 }), Object.values(SHIFT_SETS)[0]);
}

/** Other shifts in place of the month's, with the cover and the rules that go with them. */
export function withShifts(month: Month, shifts: Shifts): Month {
  const bare = (month.input.shifts ?? []).reduce((each) => renamed(each, 'shifts', 0, undefined), month);
  const { rooms, everyone, fairShare } = bare.input;
  const night = shifts.find(({ name }) => isNightByName(name))?.name;
  const afterNights = [{ max: 4 }, { restAfter: 2 }].flatMap((run) => (night ? { of: night, ...run } : []));
  const input = {
    ...bare.input,
    shifts,
    rooms: rooms.map((room) => ({
      ...room,
      demand: shifts.map(({ name }) => ({ shift: name, teamSize: 2 })),
    })),
    everyone: {
      ...everyone,
      hoursTolerance: shifts.length === 2 ? 12 : 8,
      runs: [...afterNights, ...(everyone?.runs ?? [])],
    },
    fairShare: { ...fairShare, nights: night === undefined ? undefined : 2 },
  };
  return { ...bare, input };
}

/** Adds the people in the pasted text. A name that is taken stays in the text, for the user to see to. */
export function withPasted(month: Month): Month {
  const { staff, everyone } = month.input;
  const input = { ...month.input, staff: [...staff] };
  // Where contracts are counted in days, a share of full time would be a second contract.
  const usual = staff.length === 0 || staff.some(({ fte }) => fte !== undefined) ? 1 : undefined;
  const taken: string[] = [];
  for (const { name, fte, weeklyHours, skills } of readPastedStaff(month.pasted ?? '')) {
    const share =
      weeklyHours === undefined
        ? usual
        : Number((weeklyHours / (everyone?.fullTimeHours ?? FULL_TIME_HOURS)).toFixed(4));
    if (nameFault(input, 'staff', -1, name)) taken.push(name);
    else input.staff.push({ name, fte: fte ?? share, skills });
  }
  return { ...month, input, pasted: taken.join('\n') || undefined };
}

/** The input with a disease whose course is known, which tracing and timed tests need. */
export function withCourse(input: ScenarioInput, preset: string): ScenarioInput {
  const { contactRisk, isolationDays } = input.disease.course ?? {};
  const { risk = USUAL_RISK } = (withoutNoDisease(input) as Partial<ScenarioInput>).disease ?? {};
  return { ...input, disease: { risk, course: { preset, contactRisk, isolationDays } } };
}

export const DISEASES: Record<string, string> = {
  'covid-19': 'COVID-19, the first strain',
  omicron: 'COVID-19, Omicron',
  influenza: 'Influenza',
};
