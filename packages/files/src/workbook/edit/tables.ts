import { range } from '@rotaguard/scenario';
import type { Area } from '../../table.js';
import { areaOf, areaText } from '../areas.js';
import type { Parts } from '../unpack.js';
import {
  attributeOf,
  changed,
  codeOf,
  type Element,
  elementsOf,
  escapeCellText,
  prefixOf,
  replaceElements,
  unescapeCellText,
} from '../xml.js';
import { follow, type Move, type TableChange } from './follow.js';
import { followFrom, moveFilters } from './ranges.js';
import { changeFormulasIn } from './references.js';
import type { Shift } from './shift.js';

/** The first of a name's forms that is not among some in lower case, which it then joins. */
export function freeName(
  taken: Set<string>,
  name: string,
  numbered = (number: number): string => `${name} (${number})`,
): string {
  let free = name;
  for (let number = 2; taken.has(free.toLowerCase()); number++) free = numbered(number);
  taken.add(free.toLowerCase());
  return free;
}

const storedName = (name: string): string => escapeCellText(name).replace(/[\t\n\r]/g, codeOf);

/** What Excel calls a table: a range with named columns (ECMA-376 part 1, 18.5). */
export class ListTable {
  readonly path: string;
  private readonly parts: Parts;
  private xml: string;

  constructor(parts: Parts, path: string) {
    [this.parts, this.path, this.xml] = [parts, path, parts.text(path)];
    if (elementsOf(this.xml, 'table').length === 0) throw new Error(`${path} is cut short`);
  }

  private get root(): Element {
    return elementsOf(this.xml, 'table')[0];
  }

  get id(): number {
    return Number(attributeOf(this.root, 'id'));
  }

  get name(): string {
    return attributeOf(this.root, 'displayName') ?? '';
  }

  get area(): Area {
    return areaOf(attributeOf(this.root, 'ref'));
  }

  get hasHeader(): boolean {
    return attributeOf(this.root, 'headerRowCount') !== '0';
  }

  get hasTotals(): boolean {
    return Number(attributeOf(this.root, 'totalsRowCount') ?? 0) > 0;
  }

  get columns(): Element[] {
    return elementsOf(this.xml, 'tableColumn');
  }

  get names(): string[] {
    return this.columns.map((column) => unescapeCellText(attributeOf(column, 'name') ?? ''));
  }

  /** Makes it a table of its own, which no query fills. */
  identify(id: number, name: string): void {
    this.set({ id, name, displayName: name, tableType: undefined, connectionId: undefined });
    this.xml = this.xml.replace(/\s(\w+:uid|queryTableFieldId|uniqueName)="[^"]*"/g, '');
  }

  /** @param labels For each column, the text in its row of totals, if that is no formula. */
  setHeadings(names: readonly string[], labels: readonly (string | undefined)[]): void {
    const old = this.names;
    this.setColumns(
      this.columns.map((column, at) => {
        const label = labels[at];
        return changed(
          column,
          {
            ...(names[at] !== old[at] && { name: storedName(names[at]) }),
            ...(label !== undefined && {
              totalsRowLabel: storedName(label) || undefined,
              totalsRowFunction: undefined,
            }),
          },
          label === undefined ? column.inner : replaceElements(column.inner, 'totalsRowFormula', () => ''),
        );
      }),
    );
  }

  changeFormulas(change: (formula: string) => string): void {
    this.xml = changeFormulasIn(this.xml, change);
  }

  changeBy(shift: Shift): TableChange {
    const { name, names, area: old } = this;
    const before = { left: old.left, names };
    if (shift.axis === 'row') {
      const area = shift.area(old, !this.hasHeader);
      const hasRows = shift.span(old.top + Number(this.hasHeader), old.bottom - Number(this.hasTotals));
      const isWhole = area && hasRows && !(this.hasHeader && shift.isGone(old.top));
      return { name, before, after: isWhole ? { ...before, area } : undefined };
    }
    const area = shift.area(old);
    if (!area) return { name, before };
    const taken = new Set(names.map((each) => each.toLowerCase()));
    const fresh = this.sourcesOf(shift, area).map((source) =>
      source && !source.isCopy ? names[source.at] : freeName(taken, source ? names[source.at] : 'Column'),
    );
    return { name, before, after: { left: area.left, names: fresh, area } };
  }

  move(move: Move, { area, names }: NonNullable<TableChange['after']>): void {
    const { shift, tab } = move;
    const old = this.area;
    if (shift.axis === 'row') {
      const top = old.top + Number(this.hasHeader);
      const newTop = area.top + Number(this.hasHeader);
      this.xml = replaceElements(this.xml, 'calculatedColumnFormula', ({ text }) =>
        changeFormulasIn(
          text,
          (formula) => followFrom(formula, move, top, shift.isGone(top) ? shift.first : top, newTop).text,
        ),
      );
      this.xml = replaceElements(this.xml, 'totalsRowFormula', ({ text }) =>
        changeFormulasIn(text, (formula) => follow(formula, move, { tab }).text),
      );
      if (this.hasTotals && shift.isGone(old.bottom)) this.set({ totalsRowCount: undefined });
    } else {
      const { columns } = this;
      const [blank] = elementsOf(`<${prefixOf(this.xml)}tableColumn/>`, 'tableColumn');
      let id = Math.max(...columns.map((column) => Number(attributeOf(column, 'id'))));
      this.setColumns(
        this.sourcesOf(shift, area).map((source, at) => {
          const column = source ? columns[source.at] : blank;
          const inner = changeFormulasIn(
            column.inner,
            (formula) => follow(formula, move, { tab, offset: source?.offset }).text,
          );
          if (source && !source.isCopy) return changed(column, {}, inner);
          const attributes = column.attributes.replace(
            /\s(\w+:uid|queryTableFieldId|uniqueName)="[^"]*"/g,
            '',
          );
          return changed({ ...column, attributes }, { id: ++id, name: storedName(names[at]) }, inner);
        }),
      );
    }
    this.xml = moveFilters(this.xml, shift);
    this.xml = replaceElements(this.xml, 'autoFilter', (filter) =>
      changed(filter, { ref: areaText({ ...area, bottom: area.bottom - Number(this.hasTotals) }) }),
    );
    this.set({ ref: areaText(area) });
  }

  save(): void {
    this.parts.change(this.path, () => this.xml);
  }

  /** For each column of its new area, the old one that it comes from. */
  private sourcesOf(
    shift: Shift,
    area: Area,
  ): ({ at: number; isCopy: boolean; offset?: number } | undefined)[] {
    const { left } = this.area;
    const sources = new Map(
      this.columns.flatMap((_, at) =>
        shift.places(left + at).map((place) => {
          const offset = shift.isInGroup(left + at) ? place - left - at : undefined;
          return [place, { at, isCopy: place !== shift.line(left + at), offset }] as const;
        }),
      ),
    );
    return range(area.right - area.left + 1).map((at) => sources.get(area.left + at));
  }

  private set(values: Parameters<typeof changed>[1]): void {
    this.xml = replaceElements(this.xml, 'table', (root) => changed(root, values));
  }

  private setColumns(columns: readonly string[]): void {
    this.xml = replaceElements(this.xml, 'tableColumns', (list) =>
      changed(list, { count: columns.length }, columns.join('')),
    );
  }
}
