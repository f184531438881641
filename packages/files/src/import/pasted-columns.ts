// What the cells of a pasted list of staff seem to be. The user sees all of it, and may say otherwise.
import { foldName } from '@rotaguard/scenario';
import { detailHeaded, isFirstNameHeading, isSurnameHeading } from '../grid/vocabulary.js';

export type ColumnUse = 'name' | 'firstName' | 'surname' | 'hours' | 'share' | 'skill' | 'skip';

type Rows = readonly (readonly string[])[];

/** A smaller number without a heading is more likely a grade. */
const FEWEST_WEEKLY_HOURS = 10;
const MOST_WEEKLY_HOURS = 60;
/** A title may stand above the headings. */
const MOST_HEADING_ROWS = 3;

const NAME_HEADING = /^((staff|full|employee|nurse)('s)? )?(names?|member)$|^(nombre|naam|navn|namn|nome)$/;
/** These head a list only at its very top, since they are also somebody's skill. */
const LIST_HEADING = /^(staff|person|people|employees?|nurses?|doctors?|mitarbeiter)$/;
const USUAL_SKILL =
  /\b(senior|junior|nurse|sister|charge|lead|student|assistant|midwife|doctor|registrar|consultant|therapist|band|grade|rn|rgn|hca|sho)\b/;

export const isText = (cell: string): boolean => /\p{L}/u.test(cell);

/** "37.5", "37,5 hrs", "37:30" or "37h30". */
export function hoursIn(cell: string): number | undefined {
  const text = cell.normalize('NFKC').replace(',', '.');
  const clock = /^(\d+) ?[:h] ?([0-5]\d)(?::00)?$/i.exec(text);
  const plain = /^(\d+(?:\.\d+)?) ?(?:(?:h|hrs?|hours?|std)\.?(?: ?(?:a|per|\/) ?w(?:ee)?k)?)?$/i.exec(text);
  const hours = clock ? Number(clock[1]) + Number(clock[2]) / 60 : Number(plain?.[1]);
  return hours >= 0 && hours <= 168 ? hours : undefined;
}

/** "0.8", "80%", "80" or "0.8 FTE". */
export function shareIn(cell: string): number | undefined {
  const match = /^(\d*\.?\d+) ?(?:(%)|[fw]te)?$/i.exec(cell.normalize('NFKC').replace(',', '.'));
  const number = Number(match?.[1]);
  const share = match?.[2] || number > 2 ? number / 100 : number;
  return share >= 0 && share <= 2 ? share : undefined;
}

function useOfHeading(cell: string): ColumnUse | undefined {
  const folded = foldName(cell).replace(/:$/, '');
  if (isFirstNameHeading(cell)) return 'firstName';
  if (NAME_HEADING.test(folded)) return 'name';
  return isSurnameHeading(cell) ? 'surname' : detailHeaded(cell);
}

function useOfCell(cell: string): ColumnUse {
  const hours = hoursIn(cell);
  if (hours === undefined) return shareIn(cell) !== undefined ? 'share' : isText(cell) ? 'skill' : 'skip';
  if (/[:h]/i.test(cell) || (hours >= FEWEST_WEEKLY_HOURS && hours <= MOST_WEEKLY_HOURS)) return 'hours';
  return hours <= 1.5 || (hours > MOST_WEEKLY_HOURS && hours <= 100) ? 'share' : 'skip';
}

export const isContract = (cell: string): boolean => ['hours', 'share'].includes(useOfCell(cell));

/** The rows down to the headings, or 0 if there are none. */
export function headingRowsOf(rows: Rows): number {
  const isHeadings = (cells: readonly string[], row: number): boolean =>
    !cells.some(isContract) &&
    (cells.some((cell) => useOfHeading(cell) !== undefined) ||
      (row === 0 && LIST_HEADING.test(foldName(cells.find(isText) ?? ''))));
  return rows.slice(0, MOST_HEADING_ROWS).findIndex(isHeadings) + 1;
}

/** Single words that are no skills, beside other single words. */
function areSurnames(firstNames: readonly string[], cells: readonly string[]): boolean {
  return (
    firstNames.filter((name) => name.includes(' ')).length < firstNames.length / 2 &&
    new Set(cells).size > (2 / 3) * cells.length &&
    !cells.some((cell) => USUAL_SKILL.test(foldName(cell)) || /\d/.test(cell))
  );
}

/** Each column's use, by its heading, or else by what most of its cells look like. */
export function usesOf(headings: readonly string[], body: Rows, width: number): ColumnUse[] {
  const columns = Array.from({ length: width }, (_, column) =>
    body.map((cells) => cells[column]).filter(Boolean),
  );
  const looks = columns.map((cells) => {
    const all = cells.map(useOfCell);
    const count = (use: ColumnUse): number => all.filter((each) => each === use).length;
    return (['hours', 'share', 'skill', 'skip'] as const).toSorted((a, b) => count(b) - count(a))[0];
  });
  const uses = columns.map((cells, column): ColumnUse => {
    const use = useOfHeading(headings.at(column) ?? '');
    if (use === 'hours' && looks[column] === 'share' && /^contract(ed)?$/i.test(headings[column]))
      return 'share';
    return use ?? (headings.at(column) || cells.length === 0 ? 'skip' : looks[column]);
  });
  // In German and French, the plain word for a name heads the surnames.
  if (uses.includes('firstName')) return uses.map((use) => (use === 'name' ? 'surname' : use));
  if (uses.includes('name') || uses.includes('surname')) return uses;

  const isFree = (column: number): boolean =>
    looks[column] === 'skill' && !useOfHeading(headings.at(column) ?? '');
  const first = Math.max(
    0,
    looks.findIndex((_, column) => isFree(column)),
  );
  const isInTwo =
    uses[first + 1] === 'skill' && isFree(first + 1) && areSurnames(columns[first], columns[first + 1]);
  return uses.map((use, column) => {
    if (column === first) return isInTwo ? 'firstName' : 'name';
    if (column === first + 1 && isInTwo) return 'surname';
    // Before the names, a number is a place in the list.
    return column < first && !headings.at(column) ? 'skip' : use;
  });
}
