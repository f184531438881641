// What `import` says that it found in a sheet: first what it is unsure of, and then the rest in a few lines.
import type { Warning } from '@rotaguard/files';
import { nameOfCells, type FoundCode, type OwnSheet } from '@rotaguard/files/internal';
import { counted } from '@rotaguard/scenario';
import { listed } from '@rotaguard/scenario/internal';
import { type Paragraphs, wordsText } from '../terminal.js';
import { table, widest } from '../text/table.js';
import { MEANING_CHOICES } from './catalogue.js';

/** How many of each kind are shown unless all are asked for. */
const MOST = { notes: 8, codes: 25, followers: 6, people: 40, areas: 2 };
const WIDTH = 100;

/** The unsure codes that follow no other. Each has the cells of those that follow it, since one answer is for them all. */
export function unsureCodesOf({ found }: OwnSheet): FoundCode[] {
  const unsure = found?.codes.filter(({ sure }) => !sure) ?? [];
  const cellsOf = ({ code, cells }: FoundCode): number =>
    unsure.reduce((sum, each) => sum + (each.as === code ? each.cells : 0), cells);
  return unsure
    .flatMap((each) => (each.as === undefined && cellsOf(each) > 0 ? { ...each, cells: cellsOf(each) } : []))
    .sort((a, b) => b.cells - a.cells);
}

const kindText = ({ booked, onCall }: FoundCode): string => (booked ? 'booked' : onCall ? 'from home' : '');

/** What a code was taken for, as one would answer for it. */
export function answerText(each: FoundCode): string | undefined {
  const { meaning, unpaid, start, end } = each;
  if (meaning === 'shift')
    return [kindText(each), start && end && `${start}-${end}`].filter(Boolean).join(' ') || meaning;
  return meaning === 'unknown' ? undefined : unpaid ? 'unpaid leave' : meaning;
}

function meaningText(each: FoundCode): string {
  const { code, meaning, name, start, end } = each;
  if (meaning === 'unknown') return 'no work';
  if (meaning !== 'shift') return each.unpaid ? 'unpaid leave' : meaning;
  const times = start && end ? `${start}-${end}` : undefined;
  const own = name === code ? undefined : name?.replace(times ?? '', '').trim() || undefined;
  return [own ?? (times ? '' : 'a shift'), times, kindText(each)].filter(Boolean).join(' ');
}

/** As `--json` has it. */
export function foundOf({
  found: { people, days, start, codes } = { people: 0, days: 0, codes: [] },
}: OwnSheet): object {
  return {
    people,
    days,
    start,
    codes: codes.map(({ code, cells, meaning, sure, booked, onCall }) => ({
      code,
      cells,
      meaning,
      sure,
      booked,
      onCall,
    })),
  };
}

const indented = (text: string): string => text.replace(/^/gm, '  ');
const oneLine = (text: string): string => text.replace(/\s+/g, ' ');
const short = (text: string, most = 30): string =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;
const moreText = (count: number): string[] => (count > 0 ? [`  and ${count} more, which --notes shows`] : []);

export function notesText(title: string, notes: readonly Warning[], isWhole: boolean): string | undefined {
  const shown = isWhole ? notes : notes.slice(0, MOST.notes);
  const lines = shown.map(
    ({ place, message }) => `  - ${place === 'the whole file' ? '' : `${place}: `}${message}`,
  );
  return notes.length > 0
    ? [`${title}:`, ...lines, ...moreText(notes.length - shown.length)].join('\n')
    : undefined;
}

function codesText(codes: readonly FoundCode[], isSure: boolean, isWhole: boolean): string {
  const shown = isWhole ? codes : codes.slice(0, MOST.codes);
  const rows = shown.map((each) => [
    short(oneLine(each.code)),
    String(each.cells),
    short(oneLine(meaningText(each)), 45),
    each.meaning === 'shift' ? String(each.hours ?? '') : '',
    isSure ? '' : wordsText('--code', `${each.code}=${answerText(each) ?? 'MEANING'}`),
  ]);
  const heads = ['Code', 'Cells', isSure ? 'Meaning' : 'Taken for', 'Hours', isSure ? '' : 'To answer'];
  return [indented(table([heads, ...rows], 'lrlrl')), ...moreText(codes.length - shown.length)].join('\n');
}

export function unsureText(own: OwnSheet, isWhole: boolean): string {
  const codes = unsureCodesOf(own);
  const followers = own.found?.codes.filter(({ sure, as }) => !sure && as !== undefined) ?? [];
  const pairs = followers.map(({ code, as = '' }) => `"${oneLine(code)}" as ${as}`);
  const shown = isWhole ? pairs : pairs.slice(0, MOST.followers);
  const asked = [
    `Not sure of ${counted(codes.length, 'code')}:`,
    codesText(codes, false, isWhole),
    `  A meaning is ${MEANING_CHOICES}.`,
  ];
  const followed = [
    'Read by the code that they start with:',
    indented(wrapped(shown)),
    ...moreText(pairs.length - shown.length),
  ];
  return [codes.length > 0 ? asked : [], pairs.length > 0 ? followed : []].flat().join('\n');
}

function areasText({ marks }: OwnSheet, role: OwnSheet['marks'][number]['role']): string | undefined {
  const areas = marks.flatMap((mark) => (mark.role === role ? nameOfCells(mark.area) : []));
  if (areas.length <= MOST.areas) return areas.join(' and ') || undefined;
  return `${areas.length} places from ${areas[0].replace(/:.*/, '')} to ${areas[areas.length - 1].replace(/.*:/, '')}`;
}

function wrapped(items: readonly string[]): string {
  const [lines, mark] = [[''], items.some((item) => item.includes(',')) ? ';' : ','];
  for (const item of items) {
    if (widest([lines[lines.length - 1] + item]) > WIDTH) lines.push('');
    lines[lines.length - 1] += `${item}${mark} `;
  }
  return lines
    .flatMap((line) => line.trimEnd() || [])
    .join('\n')
    .slice(0, -1);
}

/** Where the roster is, who is in it, and the codes that are sure. */
export function foundText(own: OwnSheet, isWhole: boolean): Paragraphs {
  const { found, layout, read, roster } = own;
  if (!found) return [];
  const tabs = read.filter(Boolean).map((tab) => `"${tab}"`);
  const last = roster?.dates.at(-1);
  const dates = found.start ? `, from ${found.start}${last ? ` to ${last}` : ''}` : '';
  const where = tabs.length > 0 ? `, in ${tabs.length > 1 ? 'tabs' : 'tab'} ${tabs.join(', ')}` : '';
  const holdsNames = layout.cells === 'names';
  const [days, names] = [areasText(own, 'dates'), areasText(own, 'names')];
  const shape = [
    `The days run ${layout.days ?? 'across'}${days ? `, in ${days}` : ''}.`,
    names ? `The ${holdsNames ? 'posts' : 'names'} are in ${names}.` : [],
    holdsNames ? 'The cells hold names.' : [],
  ];
  const people = (roster?.people ?? []).map(({ name }) => oneLine(name));
  const shown = isWhole ? people : people.slice(0, MOST.people);
  const sure = found.codes.filter((each) => each.sure && each.cells > 0);
  const unused = found.codes.filter(
    ({ code, cells, sure: isSure }) => isSure && cells === 0 && !found.codes.some(({ as }) => as === code),
  );
  return [
    [
      `Found ${counted(found.people, 'person', 'people')} over ${counted(found.days, 'day')}${dates}${where}.`,
      indented(shape.flat().join(' ')),
      people.length > 0 ? indented(wrapped(shown)) : [],
      moreText(people.length - shown.length),
    ]
      .flat()
      .join('\n'),
    [
      sure.length > 0 ? codesText(sure, true, isWhole) : [],
      unused.length > 0
        ? `  No cell has ${listed(
            unused.map(({ code }) => `"${code}"`),
            'or',
          )}.`
        : [],
    ]
      .flat()
      .join('\n'),
  ];
}
