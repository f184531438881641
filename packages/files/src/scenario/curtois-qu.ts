import type { ScenarioInput } from '@rotaguard/scenario';
import type { Remark } from '../catalogue/index.js';
import { refuse } from '../errors.js';
import { type Draft, valueAt } from '../draft.js';

type Person = ScenarioInput['staff'][number];

interface Line {
  readonly number: number;
  readonly fields: readonly string[];
}

/** The fields that each section's lines have, at least. */
const SECTIONS = {
  HORIZON: 1,
  SHIFTS: 2,
  STAFF: 8,
  DAYS_OFF: 1,
  SHIFT_ON_REQUESTS: 4,
  SHIFT_OFF_REQUESTS: 4,
  COVER: 5,
};
type Section = keyof typeof SECTIONS;

export function isCurtoisQu(text: string): boolean {
  return /^\s*SECTION_HORIZON/im.test(text);
}

/** Reads a shift scheduling instance in Curtois and Qu's format as a scenario with one room and no risk. */
export function draftFromCurtoisQu(file: string, text: string): Draft {
  const sections = splitSections(file, text);
  const origins = new Map<object, Line>();
  const from = <T extends object>(line: Line, item: T): T => (origins.set(item, line), item);
  const fail = (line: Line, ...remark: Remark): never => refuse(file, `line ${line.number}`, ...remark);
  // Adding zero turns the "-0" that some instances have into 0.
  const numberIn = (line: Line, text = ''): number =>
    /^-?\d+$/.test(text) ? Number(text) + 0 : fail(line, 'curtoisQu.notWhole', { given: text });
  const numbers = (line: Line, first: number): number[] =>
    line.fields
      .slice(first)
      .filter(Boolean)
      .map((field) => numberIn(line, field));
  const listIn = (field = ''): string[] =>
    field
      .split('|')
      .map((item) => item.trim())
      .filter(Boolean);

  const shifts = sections.SHIFTS.map((line) =>
    from(line, {
      name: line.fields[0],
      hours: numberIn(line, line.fields[1]) / 60,
      night: false,
      notFollowedBy: listIn(line.fields[2]),
    }),
  );
  const staff = sections.STAFF.map((line): Person => {
    const [maxMinutes, minMinutes, longestRun, shortestRun, shortestRest, maxWeekends] = line.fields
      .slice(2, 8)
      .map((field) => numberIn(line, field));
    const caps = listIn(line.fields[1]).map((cap) => cap.split('=').map((part) => part.trim()));
    return from(line, {
      name: line.fields[0],
      maxShifts: Object.fromEntries(caps.map(([shift, cap]) => [shift, numberIn(line, cap)])),
      minHours: minMinutes / 60,
      maxHours: maxMinutes / 60,
      maxConsecutiveDays: longestRun,
      minConsecutiveDays: Math.max(1, shortestRun),
      minConsecutiveRestDays: Math.max(1, shortestRest),
      maxWeekends,
    });
  });
  const personOf = (line: Line): Person =>
    staff.find(({ name }) => name === line.fields[0]) ??
    fail(line, 'curtoisQu.unknownPerson', { given: line.fields[0] });

  for (const line of sections.DAYS_OFF.filter((each) => numbers(each, 1).length > 0)) {
    (personOf(line).unavailable ??= []).push(from(line, { days: numbers(line, 1).map((day) => day + 1) }));
  }
  for (const [lines, want] of [
    [sections.SHIFT_ON_REQUESTS, true],
    [sections.SHIFT_OFF_REQUESTS, false],
  ] as const) {
    for (const line of lines) {
      const [, day, shift, weight] = line.fields;
      (personOf(line).wishes ??= []).push(
        from(line, { days: numberIn(line, day) + 1, shift, want, weight: numberIn(line, weight) }),
      );
    }
  }
  const demand = sections.COVER.map((line) => {
    const [teamSize, underCover, overCover] = line.fields.slice(2, 5).map((field) => numberIn(line, field));
    return from(line, {
      days: numberIn(line, line.fields[0]) + 1,
      shift: line.fields[1],
      teamSize,
      underCover,
      overCover,
    });
  });

  const [horizon] = sections.HORIZON;
  const data: ScenarioInput = {
    version: 1,
    horizon: from(horizon, { days: numbers(horizon, 0)[0] }),
    disease: { incubationDays: 1, risk: { work: 0, rest: 0 } },
    shifts,
    rooms: [{ name: 'Ward', teamSize: 0, overCover: 0, demand }],
    staff,
  };
  return {
    data,
    locate(path) {
      const line = path
        .map((_, depth) => origins.get(valueAt(data, path.slice(0, depth + 1)) as object))
        .findLast(Boolean);
      return line && `line ${line.number}`;
    },
  };
}

function splitSections(file: string, text: string): Record<Section, Line[]> {
  const sections = Object.fromEntries(Object.keys(SECTIONS).map((name) => [name, [] as Line[]])) as Record<
    Section,
    Line[]
  >;
  let current: Section | undefined;
  text.split('\n').forEach((raw, index) => {
    const content = raw.replace(/#.*/, '').trim();
    const place = `line ${index + 1}`;
    if (/^,*$/.test(content)) return;
    const heading = /^SECTION_(\w+)/i.exec(content)?.[1].toUpperCase();
    if (heading && !Object.hasOwn(SECTIONS, heading))
      refuse(file, place, 'curtoisQu.unknownSection', { given: content });
    if (heading) current = heading as Section;
    if (heading || !current) return;
    const fields = content.split(',').map((field) => field.trim());
    const [least, count] = [SECTIONS[current], fields.length];
    if (count < least) refuse(file, place, 'curtoisQu.fields', { section: current, least, count });
    sections[current].push({ number: index + 1, fields });
  });
  const missing = (['HORIZON', 'SHIFTS', 'STAFF', 'COVER'] as const).find(
    (name) => sections[name].length === 0,
  );
  if (missing) refuse(file, undefined, 'curtoisQu.noSection', { section: missing });
  return sections;
}
