// The parts of the ward's form.
import type { Path, ScenarioInput } from '@rotaguard/scenario';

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

export const sectionOf = (key: string | number): Section => SECTION_OF[key] ?? 'Rules';

/** Where in the page a value is set: its section, and the person, room or shift that it belongs to. */
export function placeOf(input: ScenarioInput, [key, index]: Path): { section: Section; owner?: string } {
  const isNamed = (key === 'staff' || key === 'rooms' || key === 'shifts') && typeof index === 'number';
  return {
    section: sectionOf(key),
    owner: isNamed ? String(input[key]?.at(index)?.name) : undefined,
  };
}
