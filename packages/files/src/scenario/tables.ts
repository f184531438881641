import { foldName, nameFinder, type Path } from '@rotaguard/scenario';
import { hintFor, ruleMeaning } from '@rotaguard/scenario/internal';
import type { Remark } from '../catalogue/index.js';
import { type Draft, valueAt } from '../draft.js';
import { type Fault, faultAt, InputError, refuse } from '../errors.js';
import { isSectionHeading } from '../grid/vocabulary.js';
import {
  type Cell,
  cellKey,
  faultOf,
  findHeader,
  isBlank,
  type Sheet,
  type Table,
  textOf,
} from '../table.js';
import { CellError, KINDS } from './cells.js';
import { EVERYONE, type Field, type List, LISTS, SETTINGS, STAFF } from './fields.js';

type Entry = Partial<Record<string, unknown>>;

/** "Min days", "minDays" and "MIN_DAYS" are one heading. */
const keyOf = (label: Cell): string => foldName(String(label)).replace(/[^\p{L}\d]/gu, '');
const isNote = (label: Cell): boolean => /^(notes?|comments?|remarks?|)$/.test(keyOf(label));

/** The sheets that we write beside a scenario's. */
export const OTHER_SHEETS = ['Roster', 'By room', 'Scores', 'Help'];

/** Reads a scenario from its sheets, which have the titles of `LISTS` and "Settings". Any other gets a warning. */
export function draftFromTables(file: string, tables: readonly Sheet[]): Draft {
  const reader = new TableReader();
  const named = (title: string): Sheet | undefined => tables.find(({ name }) => keyOf(name) === keyOf(title));
  const settings = named('Settings');
  if (!settings) refuse(file, undefined, 'workbook.noSettings');
  reader.readSettings(settings);
  const unread = new Set(
    tables.filter((table) => table !== settings && !LISTS.some(({ title }) => named(title) === table)),
  );
  for (const list of LISTS) {
    const table = named(list.title) ?? [...unread].find((each) => !each.isHidden && isRenamed(each, list));
    if (!table) continue;
    if (unread.delete(table))
      table.warn(0, undefined, 'sheet.renamed', { given: table.name, title: list.title });
    if (table.isHidden && table.rows.length > 1)
      table.warn(0, undefined, 'sheet.hidden', { given: table.name });
    reader.readList(list, table);
  }
  for (const table of unread) {
    if (OTHER_SHEETS.includes(table.name) || table.rows.every(isBlank)) continue;
    const titles = LISTS.map(({ title }) => title);
    table.warn(0, undefined, 'sheet.unknown', { given: table.name, hint: hintFor(table.name, titles) });
  }
  return reader.finish(file);
}

/** Whether a sheet's name starts as a list's title does, and it has that list's headings and no others. */
function isRenamed({ name, rows }: Sheet, { title, owner, fields }: List): boolean {
  const labels = [owner?.label ?? '', ...fields.map(({ label }) => label)].map(keyOf);
  const isHeader = (row: readonly Cell[]): boolean =>
    row.filter((cell) => !isNote(cell)).length > 1 &&
    row.every((cell) => isNote(cell) || labels.includes(keyOf(cell)));
  return keyOf(name).startsWith(keyOf(title).slice(0, 4)) && rows.slice(0, 30).some(isHeader);
}

/** Reads a staff list, as the part of a scenario that it is. */
export function draftFromStaffTable(table: Table): Draft {
  const reader = new TableReader();
  reader.readList(STAFF, table);
  return reader.finish(table.file);
}

class TableReader {
  private readonly data: Entry = {};
  private readonly places = new Map<string, string>();
  private readonly faults: Fault[] = [];
  /** The folded names of the rows that were struck through. */
  private readonly struck = new Set<string>();

  readSettings(table: Table): void {
    Object.assign(this.data, { version: 1, horizon: {} });
    const find = (cell: Cell): Field | undefined =>
      SETTINGS.find(({ label, path }) => [label, path.join('')].map(keyOf).includes(keyOf(cell)));
    const first = table.rows.findIndex((row) => row.some(find));
    const column = table.rows.at(first)?.findIndex(find) ?? 0;
    const heading = Math.max(
      -1,
      ...table.rows
        .slice(0, Math.max(0, first))
        .map((row) => row.findIndex((cell) => keyOf(cell) === 'value')),
    );
    const valueColumn = heading >= 0 ? heading : column + 1;
    const seen = new Set<Field>();
    this.places.set('', table.place(Math.max(0, first)));
    table.rows.forEach((cells, row) => {
      const [label, value] = [column, valueColumn].map((each) => cells.at(each) ?? '');
      const field = find(label);
      if (field && textOf(value) !== '' && this.isSkipped(table, row, column)) return;
      if (field && seen.size === seen.add(field).size)
        this.complain(table, row, column, 'setting.repeated', { given: textOf(label) });
      else if (field) this.readCell(table, row, valueColumn, field, this.data, []);
      // Above the first setting there may be titles, which have no value beside them, and the header.
      else if (!isNote(label) && textOf(value) !== '' && keyOf(value) !== 'value' && value !== label)
        this.complainOfLabel(table, row, column, SETTINGS);
    });
    // With any of a disease's settings, each risk that is missing is named.
    if (this.data.disease) this.data.disease = { risk: {}, ...this.data.disease };
  }

  readList(list: List, table: Table): void {
    const { key, owner, fields } = list;
    const find = (cell: Cell): Field | undefined => fields.find(({ label }) => keyOf(label) === keyOf(cell));
    const top = findHeader(table, (row) => new Set(row.map(find).filter(Boolean)).size);
    if (top === undefined) {
      if (!table.rows.every(isBlank))
        this.complain(table, 0, undefined, 'sheet.noHeadings', { label: fields[0].label });
      return;
    }
    const header = table.rows[top];
    const ownerColumn = owner ? header.findIndex((cell) => keyOf(cell) === keyOf(owner.label)) : -1;
    if (owner && ownerColumn < 0)
      return this.complain(table, top, undefined, 'column.missing', { label: owner.label });
    const columns = header.map(find);
    columns.forEach((field, column) => {
      const isMergedOn = (table.marks?.merged.get(cellKey(top, column))?.left ?? column) < column;
      if (isMergedOn) columns[column] = undefined;
      else if (field && columns.indexOf(field) < column)
        this.complain(table, top, column, 'column.repeated', { label: field.label });
      if (!field && column !== ownerColumn && keyOf(header[column]) !== '' && !isMergedOn)
        this.complainOfLabel(table, top, column, fields);
    });
    if (!owner) this.places.set(key, table.place(top));

    const parents = (owner ? (this.data[owner.key] ?? []) : []) as Entry[];
    const names = parents.map(({ name }) => textOf(name as Cell));
    const findParent = nameFinder(names);
    table.rows.forEach((cells, row) => {
      if (
        row <= top ||
        isBlank(cells.filter((_, column) => columns[column] ?? column === ownerColumn)) ||
        cells.join() === header.join()
      )
        return;
      const firstColumn = owner ? ownerColumn : Math.max(0, columns.indexOf(fields[0]));
      if (
        this.isSkipped(table, row, firstColumn) ||
        this.isHeading(table, row, firstColumn, list === STAFF ? top : undefined)
      )
        return;
      const stray = cells.findIndex((cell, column) => textOf(cell) !== '' && textOf(header[column]) === '');
      if (stray >= 0) this.complain(table, row, stray, 'cell.noHeading', { given: textOf(cells[stray]) });
      const isShared = list.isOfContract && foldName(textOf(cells[ownerColumn])) === EVERYONE;
      const parent = owner && findParent(textOf(cells[ownerColumn]));
      if (owner && parent === undefined && !isShared) {
        const name = textOf(cells[ownerColumn]);
        if (this.struck.has(foldName(name)))
          return table.warn(row, ownerColumn, 'row.ownerStruck', { given: name });
        const hint = hintFor(name, list.isOfContract ? [...names, EVERYONE] : names);
        return this.complain(table, row, ownerColumn, 'row.unknownOwner', {
          of: owner.key,
          given: name,
          hint,
        });
      }
      const isDefaults = list === STAFF && foldName(textOf(cells[columns.indexOf(fields[0])])) === EVERYONE;
      const entry: Entry = isDefaults ? (this.data.everyone ??= {}) : {};
      const within: Path = isShared ? ['everyone'] : owner ? [owner.key, parent ?? 0] : [];
      const holder = (isShared ? (this.data.everyone ??= {}) : valueAt(this.data, within)) as Entry;
      const path = isDefaults
        ? ['everyone']
        : [...within, key, ((holder[key] ??= []) as Entry[]).push(entry) - 1];
      this.places.set(path.join(), table.place(row));
      columns.forEach(
        (field, column) =>
          field &&
          !(isDefaults && field === fields[0]) &&
          this.readCell(table, row, column, field, entry, path),
      );
    });
  }

  finish(file: string): Draft {
    if (this.faults.length > 0) throw new InputError(file, this.faults);
    const locate = (path: Path): string | undefined =>
      this.places.get(path.join()) ?? (path.length > 0 ? locate(path.slice(0, -1)) : undefined);
    return { data: this.data, locate };
  }

  /** A row that is struck through is left out. One that is hidden, perhaps only by a filter, counts. */
  private isSkipped(table: Table, row: number, column: number): boolean {
    const name = textOf(table.rows[row][column]);
    const isStruck = table.marks?.struck.has(cellKey(row, column)) ?? false;
    if (isStruck) this.struck.add(foldName(name));
    if (isStruck) table.warn(row, undefined, 'row.struck', { given: name });
    else if (table.marks?.hiddenRows.has(row)) table.warn(row, undefined, 'row.hidden', { given: name });
    return isStruck;
  }

  /** @param top The header's row, in a list in which a heading can also be told by its words. */
  private isHeading(table: Table, row: number, column: number, top?: number): boolean {
    const name = textOf(table.rows[row][column]);
    const isAlone = (cells: readonly Cell[]): boolean => new Set(cells.map(textOf).filter(Boolean)).size <= 1;
    const area = table.marks?.merged.get(cellKey(row, column));
    const readsAsOne =
      top !== undefined && isSectionHeading(name) && !table.rows.slice(top + 1).every(isAlone);
    const isTotal = top !== undefined && /^(grand )?(totals?|sum(me|a)?|gesamt|totaal):?$/i.test(name);
    if (isTotal) table.warn(row, undefined, 'row.totals', { given: name });
    const isHeading =
      isAlone(table.rows[row]) && ((area !== undefined && area.right > area.left) || readsAsOne);
    if (isHeading) table.warn(row, undefined, 'row.heading', { given: name });
    return isHeading || isTotal;
  }

  private readCell(
    table: Table,
    row: number,
    column: number,
    { path, kind }: Field,
    entry: Entry,
    within: Path,
  ): void {
    const cell = table.rows[row].at(column) ?? '';
    this.places.set([...within, ...path].join(), table.place(row, column));
    if (textOf(cell) === '') return;
    const fault = faultOf(cell);
    if (fault) return this.complain(table, row, column, ...fault);
    if (table.marks?.struck.has(cellKey(row, column)))
      return table.warn(row, column, 'cell.struck', { given: textOf(cell) });
    try {
      const value = kind.read(cell, entry);
      const holder = path.slice(0, -1).reduce<Entry>((owner, step) => (owner[step] ??= {}), entry);
      const key = path[path.length - 1];
      // Some balances have columns of their own, beside the one for all others.
      const [earlier, own] =
        kind === KINDS.otherBalances ? [holder[key] ?? {}, value as object] : [holder, { [key]: value }];
      const twice = Object.keys(own).find((each) => path[0] === 'carried' && Object.hasOwn(earlier, each));
      if (twice !== undefined) throw new CellError('setting.repeated', { given: twice });
      holder[key] = kind === KINDS.otherBalances ? { ...earlier, ...own } : value;
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      this.complain(table, row, column, ...error.remark);
    }
  }

  private complainOfLabel(table: Table, row: number, column: number, fields: readonly Field[]): void {
    const [given, of] = [textOf(table.rows[row][column]), fields === SETTINGS ? 'setting' : 'column'];
    const complain = (...remark: Remark): void =>
      this.complain(table, row, column, ...(faultOf(given) ?? remark));
    const rule = fields === STAFF.fields && ruleMeaning(given);
    const sheet = rule && LISTS.find(({ key }) => key === rule.list);
    if (sheet) return complain('column.isARule', { given, sheet: sheet.title, entry: rule.entry });
    const hint = hintFor(
      given,
      fields.map((field) => field.label),
    );
    // A slip in one of our headings would lose a rule. Any other column is the ward's own.
    const [typed, meant] = [keyOf(given), 'nearest' in hint ? keyOf(hint.nearest) : ''];
    const isSlip =
      meant.startsWith(typed[0]) && Math.abs(meant.length - typed.length) <= 2 && typed.length > 4;
    if (fields === SETTINGS || isSlip || faultOf(given)) complain('label.unknown', { of, given, hint });
    else if (table.rows.slice(row + 1).some((cells) => textOf(cells[column]) !== ''))
      table.warn(row, column, 'column.unread', { given });
  }

  private complain(table: Table, row: number, column: number | undefined, ...remark: Remark): void {
    this.faults.push(faultAt(table.place(row, column), ...remark));
    if (this.faults.length >= 100) throw new InputError(table.file, this.faults);
  }
}
