// The packages word their messages for someone who edits a scenario file. The page has no such file, so it rewords them.
import type { Path, ScenarioInput } from '@rotaguard/scenario';
import { dayName, type Period } from './days.js';

const KEYS: Record<string, string> = {
  minDays: 'the fewest days',
  maxDays: 'the most days',
  minHours: 'the fewest hours',
  maxHours: 'the most hours',
  minConsecutiveDays: 'the shortest run of work',
  maxConsecutiveDays: 'the longest run of work',
  minConsecutiveRestDays: 'the shortest run of days off',
  maxConsecutiveRestDays: 'the longest run of days off',
  maxWeekends: 'the most weekends',
  maxShifts: 'the most shifts',
  teamSize: 'the number needed',
  max: 'the most',
};
const KEY = new RegExp(`(?<=more than |^change )(${Object.keys(KEYS).join('|')})(?=, | for | of )`);

/** Each is a whole phrase of a message, so that it does not touch a name that is merely like a key. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  // Faults.
  [/must be a chance from 0 to 1.*/, 'must be from 0% to 100%'],
  [/ \(found .*\)$/, ''],
  [/needs a shift that is marked "night: true"/, 'needs a shift that counts as a night'],
  [/needs disease\.course.*/, 'needs a named disease; choose one under Disease'],
  [/cannot be used with a course.*/, 'cannot be used with a named disease'],
  [/is missing; give it, or name a preset.*/, 'is missing; choose a named disease'],
  [/is day -?\d+, which is outside the horizon's reach.*/, 'is too long before this period, or after it'],
  [/(is a date), so horizon\.start must say when day 1 is/, '$1, so the period needs a first day'],
  [/, or set horizon\.dateOrder/, ''],
  [/the horizon(,|$)/, 'the period$1'],
  [/^needs with or notWith$/, 'needs somebody to work with, or to keep from'],
  [/^needs min(, max)? or (max|restAfter)$/, 'needs a number'],
  [/^must be week, horizon, or a/, 'must be a'],
  [/^is before from$/, 'is before their first day'],
  [/: entry \d+ already has that name/, ''],
  [/since (symptomatic|the sensitivity) is 0/, 'with this disease and test'],
  // Warnings.
  [/^A risk of [\d.]+ means ([\d.]+%) a day\..*/, 'A risk of $1 a day is very high. Check it under Disease.'],
  [/ but no period, so their staff/, ', but their staff'],
  [/a period in common under periods/, 'a part of the day in common, under Shifts'],
  [/Add runs or limits, or a preset such as eu-working-time/, 'Add a limit under Rules'],
  [/Set paidLeaveHours to .*/, 'Say under Rules what a day of paid leave counts for.'],
  [
    /^The risk of a shift weighs about .* so a plan may leave (.*)\. Raise underCover.*/,
    'A plan may leave $1, to lower the risk. Under Cover, make having enough people more important.',
  ],
  [
    /, which underCover allows\. Set minTeamSize to forbid it\./,
    '. To forbid that, set the fewest people under Cover.',
  ],
  // Why there is no roster.
  [/no pattern of days keeps/, 'no choice of days keeps'],
  [/person-(day|period)/, 'shift'],
  [/; only 0 can work/, ', but nobody can work'],
  // Guesses about a sheet.
  [/ \(mon, tue, wed, thu, fri\)/g, ' on weekdays'],
  [/ \(sat, sun\)/g, ' at weekends'],
  [/ To choose another tab, pass --sheet\./, ''],
  [/To date it, pass --start|Check that, or pass --start/, 'Check the first day'],
  [/ or pass --encoding/, ''],
  [/so their hoursTolerance was widened to that/, 'so their hours may differ from it by that much'],
  [
    /The risks under disease are made up(.*) Put in your own\./,
    'The risks of infection are made up$1 You can put in your own under Ward.',
  ],
  [/ cost a few points\./, ' are avoided where possible.'],
  [/add it to the scenario's codes/, 'add it to the codes under Ward'],
  [/To keep them, also write a .*/, 'They are in the calendars, and on the wall roster.'],
  [/the days before day 1/, 'the days before this month'],
  [/nobody has previous shifts/, "nobody's last shifts are known"],
  [/\b([Tt])he scenario\b/g, '$1he ward'],
  [/The numbered and past days of horizon\.closed/, 'Closed days that have passed'],
  [/The numbered and past days of rooms\S*/, 'The needs of days that have passed'],
  // What the release stored of a plan.
  [/for (EXNR|outbreak score)( and penalty together)?/, 'for the risk of infection'],
];

export function plainWords(period: Period, message: string): string {
  const worded = PHRASES.reduce((text, [phrase, words]) => text.replace(phrase, words), message).replace(
    KEY,
    (key) => KEYS[key],
  );
  return period.start
    ? worded
        .replace(/\bday -?\d+ \(([^()]*)\)/g, '$1')
        .replace(/(?<= on )days (\d+(?:(?:, | to )\d+)*)/, (_, days: string) =>
          days.replace(/\d+/g, (day) => dayName(period, Number(day) - 1)),
        )
    : worded;
}

/** A message as a sentence. A name at its start stays as it is. */
export function sentence(text: string): string {
  return (
    text.replace(
      /^(the|no|on|for|let|drop|change|accept|it)(?= )/,
      (word) => word[0].toUpperCase() + word.slice(1),
    ) + (/[.?]$/.test(text) ? '' : '.')
  );
}

export const SECTIONS = ['Dates', 'Shifts', 'Staff', 'Cover', 'Rules', 'Disease', 'Codes'] as const;
export type Section = (typeof SECTIONS)[number];

const SECTION_OF: Partial<Record<string | number, Section>> = {
  title: 'Dates',
  horizon: 'Dates',
  shifts: 'Shifts',
  staff: 'Staff',
  rooms: 'Cover',
  disease: 'Disease',
  testing: 'Disease',
  testDays: 'Disease',
  reserves: 'Disease',
  codes: 'Codes',
};

/** Where in the page a value is set: its section, and the person, room or shift that it belongs to. */
export function placeOf(input: ScenarioInput, [key, index]: Path): { section: Section; owner?: string } {
  const isNamed = (key === 'staff' || key === 'rooms' || key === 'shifts') && typeof index === 'number';
  return {
    section: SECTION_OF[key] ?? 'Rules',
    owner: isNamed ? String(input[key]?.at(index)?.name) : undefined,
  };
}
