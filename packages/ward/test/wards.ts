// Wards for the tests of the record.
import { checkRoster } from '@rotaguard/scenario';
import {
  apply,
  changeSettings,
  dutiesIn,
  personNamed,
  record,
  scenarioOf,
  settingsOf,
  wardFrom,
} from '@rotaguard/ward';
import { namesOf } from '@rotaguard/ward/internal';

export const SHIFTS = [
  { name: 'Day', start: '07:00', end: '19:30', hours: 11.5 },
  { name: 'Night', start: '19:00', end: '07:30', hours: 11.5 },
];
export const OMICRON = {
  risk: { work: 0.002, rest: 0.001 },
  course: { preset: 'omicron', contactRisk: 0.05 },
};
export const [WEEK_1, WEEK_2] = [
  { from: '2027-01-25', until: '2027-01-31' },
  { from: '2027-02-01', until: '2027-02-07' },
];

/** Lines such as "DDN....", by name. The ward's periods are as long as they are. */
export function wardOf(lines: Record<string, string>, changes = {}, people = {}) {
  const rows = Object.values(lines);
  const input = {
    version: 1,
    horizon: { days: rows[0].length || 7, start: WEEK_1.from },
    disease: OMICRON,
    shifts: SHIFTS,
    rooms: [{ name: 'Ward', teamSize: 0, overCover: 0 }],
    staff: Object.keys(lines).map((name) => ({ name, ...people[name] })),
    ...changes,
  };
  const roster = rows.map((line, person) => ({
    person,
    pattern: Uint8Array.from(line, (code) => '.DN'.indexOf(code)),
    rooms: Int16Array.from(line, (code) => (code === '.' ? -1 : 0)),
  }));
  return wardFrom(input, rows[0] ? { roster } : undefined);
}

export const lineOf = (ward, name, span = WEEK_1) =>
  dutiesIn(ward, span)
    .get(personNamed(ward, name))
    ?.map((duties) => (duties ? (duties[0] ? namesOf(ward).get(duties[0].shift)[0] : '.') : ' '))
    .join('');

export const noting = (ward, kind, name, from, until?, more = {}) =>
  apply(ward, record(ward, { kind, person: personNamed(ward, name), from, until, ...more }));

export const setting = (ward, change, options = {}) => {
  const all = { today: '2027-01-01', ...options };
  const settings = structuredClone(settingsOf(ward, all.on ?? all.from ?? all.today));
  change(settings);
  return apply(ward, changeSettings(ward, settings, all));
};

/** Each as "Ann maxDays". */
export function brokenIn(ward, span, list = 'brokenRules') {
  const { scenario, policy } = scenarioOf(ward, span);
  return (checkRoster(scenario, policy.roster)[list] ?? []).map(
    ({ person, room, rule }) => `${person ?? room} ${rule}`,
  );
}
