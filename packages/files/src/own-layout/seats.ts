// Finds rows for someone whom a block lacks: spare ones, or else new ones.
import { foldName } from '@rotaguard/scenario';
import { oneLine, textOf } from '../table.js';
import type { Job } from './job.js';
import { columnsOf, type Holder, lastOf, type Page, type Part, readIn } from './pages.js';
import { closeSideKey } from './side-key.js';
import type { Track } from './view.js';

export class Seats {
  private readonly job: Job;
  private readonly pages: readonly Page[];
  /** Rows that were added for a block beside this one. */
  private readonly added = new Set<Track>();

  constructor(job: Job, pages: readonly Page[]) {
    [this.job, this.pages] = [job, pages];
  }

  /** Gives a name as many rows as the last of a group has, among the group or right after it. */
  add(part: Part, group: readonly Holder[], name: string): Holder {
    const anchor = lastOf(group);
    const rows = this.spareRows(part, group) ?? this.newRows(part, anchor);
    const holder: Holder = { role: 'read', name, section: anchor.section, rows };
    const others = part.holders.filter((other) => !rows.includes(other.rows[0]));
    part.holders.splice(
      0,
      Infinity,
      ...[...others, holder].sort((a, b) => a.rows[0].index - b.rows[0].index),
    );
    this.name(part, holder, name, anchor);
    return holder;
  }

  /** Writes a name wherever a line like this one has its own. */
  name({ nameColumns }: Part, { rows }: Holder, name: string, model: Holder): void {
    const { view } = this.job;
    const words = name.split(' ');
    const parts =
      nameColumns.length === 2 && words.length > 1 ? [words.slice(0, -1).join(' '), lastOf(words)] : [name];
    nameColumns.forEach((column, place) => {
      const first = view.oldText(model.rows[0], column);
      rows.forEach((row, down) => {
        const isRepeated =
          down < model.rows.length && first !== '' && view.oldText(model.rows[down], column) === first;
        if (down === 0 || isRepeated) view.write(row, column, parts.at(place) ?? '');
      });
    });
    // A wide sheet may have the names again beside its totals.
    for (const column of view.tracks.column)
      if (
        model.name !== '' &&
        oneLine(view.oldText(model.rows[0], column)) === model.name &&
        !view.cell(rows[0], column)?.formula &&
        !this.pages.some(({ parts: all }) => all.some((part) => part.nameColumns.includes(column)))
      )
        view.write(rows[0], column, name);
  }

  /** Gives someone one more row. */
  extend(holder: Holder): void {
    const last = lastOf(holder.rows);
    const [[row]] = this.job.view.repeat('row', last, last, 1);
    for (const column of this.job.view.tracks.column) this.job.view.write(row, column, '');
    holder.rows.push(row);
  }

  /** Writes a new person's skill in the column that has the others'. */
  describe(holder: Holder, skills: readonly string[], others: ReadonlyMap<Holder, readonly string[]>): void {
    const { view } = this.job;
    for (const column of view.tracks.column.slice(0, columnsOf(this.pages[0])[0].index)) {
      const stated = [...others].flatMap(([{ rows }, own]) => {
        const cell = rows[0].isCopy ? '' : view.old(rows[0], column);
        const skill = own.find(
          (each) => textOf(cell) !== '' && ` ${foldName(each)}`.endsWith(` ${foldName(textOf(cell))}`),
        );
        return skill === undefined ? [] : { skill, cell };
      });
      const match = stated.find(({ skill }) => skills.includes(skill));
      if (match && stated.length > others.size / 2 && !view.cell(holder.rows[0], column)?.formula)
        view.write(holder.rows[0], column, match.cell);
    }
  }

  /** The empty rows before someone, if everyone has them. */
  private spacingOf(part: Part, anchor: Holder): number {
    const { view } = this.job;
    const emptyBefore = ({ rows }: Holder): number => {
      const above = view.tracks.row.slice(Math.max(0, rows[0].index - 3), rows[0].index).reverse();
      const taken = above.findIndex(
        (row) => part.holders.some((other) => other.rows.includes(row)) || part.headerRows.includes(row),
      );
      return Math.max(0, taken);
    };
    const later = readIn(part).slice(1);
    return later.length > 1 && later.includes(anchor) ? Math.min(...later.map(emptyBefore)) : 0;
  }

  private newRows(part: Part, anchor: Holder): Track[] {
    const { view } = this.job;
    const first = view.tracks.row[anchor.rows[0].index - this.spacingOf(part, anchor)];
    const models = view.between('row', first, lastOf(anchor.rows));
    const [copies] = view.repeat('row', first, lastOf(anchor.rows), 1);
    const [days, names] = [
      this.pages.flatMap(columnsOf),
      this.pages.flatMap(({ parts }) => parts.flatMap(({ nameColumns }) => nameColumns)),
    ];
    view.clear(copies, days);
    for (const row of copies) {
      this.added.add(row);
      for (const column of view.tracks.column)
        if (!view.cell(row, column)?.formula || names.includes(column)) view.write(row, column, '');
    }
    closeSideKey(this.job, copies, lastOf(days));
    return anchor.rows.map((row) => copies[models.indexOf(row)]);
  }

  private spareRows(part: Part, group: readonly Holder[]): Track[] | undefined {
    const { view, reading } = this.job;
    const anchor = lastOf(group);
    const days = this.pages.filter(({ parts }) => parts.includes(part)).flatMap(columnsOf);
    const isTaken = (row: Track): boolean =>
      part.holders.some(
        ({ role, name, rows }) => rows.includes(row) && (role === 'heading' || name !== ''),
      ) || this.pages.some(({ parts }) => parts.some(({ headerRows }) => headerRows.includes(row)));
    const beside = view.tracks.column.filter((column) => !days.includes(column));
    const totals = view.referencesFrom((row, column) => column === days[0] && !anchor.rows.includes(row));
    // Empty rows that come again and again between people set them apart.
    const starts = readIn(part).map(({ rows }) => rows[0].index);
    const gaps = readIn(part)
      .map(({ rows }) => view.tracks.row[lastOf(rows).index + 1])
      .filter((row) => !isTaken(row) && starts.includes(row.index + 1));
    const isSpaced = gaps.length > 1;

    const isEmpty = (row: Track): boolean => {
      const texts = new Set(days.map((column) => view.oldText(row, column)).filter(Boolean));
      const [filler = ''] = texts;
      return (
        this.added.has(row) ||
        (texts.size <= 1 &&
          /^[^\p{L}1-9]*$|^\p{L}$/u.test(filler) &&
          !reading.meaningOf(filler)?.duty &&
          view.referencesIn(view.cell(row, days[0])?.formula?.text ?? '').length === 0 &&
          beside.every(
            (column) => !/\p{L}/u.test(view.oldText(row, column)) || view.cell(row, column)?.formula,
          ))
      );
    };
    /** It is made as a person's row is, and the totals that count theirs count it too. */
    const isSpare = (row: Track, model: Track): boolean => {
      if (isTaken(row) || !isEmpty(row)) return false;
      if (this.added.has(row)) return true;
      if (isSpaced && gaps.includes(row) && days.every((column) => view.oldText(row, column) === ''))
        return false;
      const isCounted =
        totals.every(
          ({ top, bottom }) =>
            model.index < top || model.index > bottom || (row.index >= top && row.index <= bottom),
        ) &&
        beside.every(
          (column) =>
            !view.cell(model, column)?.formula ||
            part.nameColumns.includes(column) ||
            view.cell(row, column)?.formula,
        );
      const isRuled =
        [...part.nameColumns, days[0]].every((column) => view.oldStyle(row, column) !== '0') &&
        part.nameColumns.every((column) => view.oldStyle(row, column) === view.oldStyle(model, column));
      const isMade =
        view.tracks.column.some((column) => view.old(row, column) !== '') || (isRuled && !isSpaced);
      return isCounted && isMade;
    };

    const after = view.tracks.row.slice(
      lastOf(anchor.rows).index + 1,
      lastOf(anchor.rows).index + 3 + anchor.rows.length,
    );
    const end = after.findIndex((row) => isTaken(row) || !isEmpty(row));
    const rows = [
      ...view.between('row', group[0].rows[0], lastOf(anchor.rows)),
      ...after.slice(0, end < 0 ? undefined : end),
    ];
    return rows
      .map((_, place) => rows.slice(place, place + anchor.rows.length))
      .find(
        (run) =>
          run.length === anchor.rows.length && run.every((row, down) => isSpare(row, anchor.rows[down])),
      );
  }
}
