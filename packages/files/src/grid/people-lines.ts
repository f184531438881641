// Tells the lines of people from headings, totals and notes.
import { foldName } from '@rotaguard/scenario';
import { cellKey, faultOf, oneLine, textOf } from '../table.js';
import { columnsOf, isTelling, medianOf, shareOf } from './census.js';
import { type Body, CODED, type Named, type Verdict } from './lines.js';
import { isFullName, isNameLike, isOfPosts } from './names.js';
import {
  absenceNamed,
  isNameHeading,
  isNotesHeading,
  isSectionHeading,
  isTotalHeading,
} from './vocabulary.js';

/** The verdicts on the rows of all blocks. Those with duties are found first, since they show what the others are like. */
export function verdictsOnPeople(bodies: readonly Body[]): Verdict[][] {
  const blocks = bodies.map((body) => new PeopleLines(body));
  for (const block of blocks) block.findWorkers();
  if (blocks.every((block) => block.names.length === 0)) for (const block of blocks) block.takeTopNames();
  const names = blocks.flatMap((block) => block.names);
  const staff = {
    names: new Set(names.map(foldName)),
    haveFullNames: shareOf(names, isFullName) > 0.7,
    hasSections: blocks[0].startsWithAHeading(),
  };
  // After a page break the list goes on, with other people.
  const goesOn = (place: number): boolean =>
    blocks.at(place + 1)?.names.some((name) => !blocks[place].names.includes(name)) === true &&
    shareOf(blocks[place + 1].names, (name) => blocks[place].names.includes(name)) < 0.5;
  return blocks.map((block, place) => block.finish(staff, goesOn(place)));
}

interface Staff {
  /** Folded. */
  readonly names: ReadonlySet<string>;
  readonly haveFullNames: boolean;
  readonly hasSections: boolean;
}

class PeopleLines {
  private readonly body: Body;
  private readonly rows: readonly Named[];
  private readonly verdicts: (Verdict | undefined)[];
  /** How many cells someone's row usually has. */
  private readonly usual: number;
  private readonly days: ReadonlySet<number>;

  constructor(body: Body) {
    [this.body, this.rows, this.days] = [body, body.rows, new Set(columnsOf(body.part))];
    this.verdicts = this.rows.map((row) => body.stated(row) ?? this.plainly(row));
    this.usual = medianOf(
      this.rows.filter(({ name, coded }) => name !== '' && coded >= CODED).map(({ texts }) => texts.length),
    );
  }

  get names(): string[] {
    return this.rows.filter((_, place) => this.verdicts[place] === 'read').map(({ name }) => name);
  }

  /** A row with a name and codes is someone's, and so is the one next to it, whose codes nobody else may have. */
  findWorkers(): void {
    const { rows, verdicts, usual } = this;
    let [hasPeople, isPastTheEnd] = [false, false];
    rows.forEach((row, place) => {
      const { name, texts, coded } = row;
      if (verdicts[place - 1] === 'read') [hasPeople, isPastTheEnd] = [true, false];
      isPastTheEnd ||= hasPeople && (verdicts[place] === 'notes' || verdicts[place] === 'totals');
      // Past the totals or the notes, only a row that is well filled is someone's.
      const isThin =
        isPastTheEnd &&
        !isFullName(name) &&
        (texts.length < 0.3 * usual || coded < 0.6) &&
        !this.isNextTo(place, -1);
      // A key at the side has a few times that nobody else has, and a list of requests is headed as one.
      const isAside =
        texts.length < usual / 4 &&
        !isNameLike(name) &&
        (absenceNamed(name) !== undefined || texts.every((text) => this.body.census.timesUsed(text) < 2));
      if (this.isOpen(place) && coded >= CODED && !this.isIdle(row) && !isThin && !isAside)
        verdicts[place] = 'read';
    });
    const mayWork = ({ name, texts }: Named, step: number): boolean =>
      (isNameLike(name) || (step < 0 && !isTelling(name) && texts.length >= usual / 4)) &&
      shareOf(texts, ({ length }) => length <= 30) > 0.5;
    for (const step of [-1, 1])
      for (const place of step < 0 ? rows.keys() : [...rows.keys()].reverse())
        if (
          this.isOpen(place) &&
          !this.isIdle(rows[place]) &&
          this.isNextTo(place, step) &&
          mayWork(rows[place], step)
        )
          verdicts[place] = 'read';
  }

  /** On a sheet that is not filled in, the names at the top are the staff. */
  takeTopNames(): void {
    const mayBe = ({ name }: Named, place: number): boolean =>
      this.isOpen(place) && /\p{L}/u.test(name) && !faultOf(name) && !isSectionHeading(name);
    const top = this.rows.findIndex((row, place) => mayBe(row, place) && !isNameHeading(row.name));
    this.rows.forEach((row, place) => {
      if (!this.body.known && mayBe(row, place) && (place === top || this.isNextTo(place, -1)))
        this.verdicts[place] = 'read';
    });
  }

  startsWithAHeading(): boolean {
    return this.rows
      .slice(0, Math.max(0, this.verdicts.indexOf('read')))
      .some(
        (row, place) =>
          (this.isOpen(place) || (row.name !== '' && this.body.stated(row) !== undefined)) &&
          row.texts.length === 0 &&
          this.detailsOf(row).length === 0 &&
          !isNameHeading(row.name),
      );
  }

  /** @param goesOn Whether more people follow in the next block. */
  finish(staff: Staff, goesOn: boolean): Verdict[] {
    const { rows, verdicts } = this;
    const [first, last] = [verdicts.indexOf('read'), goesOn ? Infinity : verdicts.lastIndexOf('read')];
    const theirDetails = rows
      .filter((_, place) => verdicts[place] === 'read')
      .slice(0, 50)
      .map((row) => this.detailsOf(row));
    const usualDetails = new Set(theirDetails.flat());
    const [firstDay] = this.days;
    const haveDetails =
      shareOf(theirDetails, (columns) => columns.some((column) => column < firstDay)) >= 0.8;
    const people = this.names.length;
    const isHabit = (test: (row: Named, place: number) => boolean): boolean =>
      people > 1 &&
      rows.filter((row, place) => this.isUnder(place) && test(row, place)).length >= Math.max(2, people / 3);
    const isSame = ({ name }: Named, place: number): boolean =>
      foldName(name) === foldName(rows[place - 1].name);
    const [areUnnamedMore, areSameMore] = [
      isHabit(({ name, texts }) => name === '' && texts.length > 0),
      isHabit(isSame),
    ];

    rows.forEach((row, place) => {
      const around = {
        first,
        last,
        haveDetails,
        details: this.detailsOf(row).filter((column) => usualDetails.has(column)),
      };
      if (
        verdicts[place] === 'read' &&
        areSameMore &&
        this.isUnder(place) &&
        isSame(row, place) &&
        !this.body.stated(row)
      )
        verdicts[place] = 'more';
      else if (this.isOpen(place)) verdicts[place] = this.ofNamed(place, around, staff);
      else verdicts[place] ??= this.ofUnnamed(place, around, areUnnamedMore);
    });
    return verdicts as Verdict[];
  }

  /** What a row is by itself, if that is plain. */
  private plainly(line: Named): Verdict | undefined {
    const { sheet, census, known } = this.body;
    const { row, name, texts, numeric, coded } = line;
    if (name !== '' && sheet.marks?.struck.has(this.nameKey(line))) return 'struck';
    if (name !== '' && this.isMergedOn(line)) return undefined;
    const areCounts = numeric > 0.6 && coded < CODED;
    if (known?.isPerson(name) && !areCounts) return 'read';
    if (known && sheet.marks?.hiddenRows.has(row)) return 'hidden';
    if (isNotesHeading(name || oneLine(sheet.rows[row].find((cell) => textOf(cell) !== '')))) return 'notes';
    if (isTotalHeading(name) && (numeric > 0.3 || texts.length === 0)) return 'totals';
    // A second row that formulas fill has 0 where it has nothing to say.
    if (areCounts)
      return name === '' && shareOf(texts, (text) => text === '0') === numeric ? undefined : 'totals';
    // A key starts with a code. A full name may also stand once in a list at the side.
    const explains =
      (/\p{L}/u.test(name) && census.timesUsed(name) > Number(isFullName(name))) ||
      sheet.rows[row].some((cell) => /[^\s=]\s*=\s*[^\s=]/.test(textOf(cell)));
    return explains && texts.length <= 6 ? 'notes' : undefined;
  }

  private ofNamed(place: number, around: Around, staff: Staff): Verdict {
    const line = this.rows[place];
    const { name, texts, numeric } = line;
    if (staff.names.has(foldName(name)) && numeric < 0.5 && (place <= around.last + 1 || around.first < 0))
      return 'read';
    const verdict = this.isIdle(line)
      ? this.ofIdle(place, around, staff)
      : isNameLike(name) && shareOf(texts, ({ length }) => length <= 20) > 0.5 && numeric < 0.5
        ? 'odd'
        : 'notes';
    return verdict !== 'heading' && this.body.isAmongNames(line) ? 'read' : verdict;
  }

  /** A row with a name and no work is a heading, someone who is away, or a spare row after the staff. */
  private ofIdle(place: number, { first, last, details, haveDetails }: Around, staff: Staff): Verdict {
    const { sheet, part, known } = this.body;
    const [{ row, name }, next] = [this.rows[place], this.rows.at(place + 1)];
    const isAcross =
      (sheet.marks?.merged.get(this.nameKey(this.rows[place]))?.right ?? 0) >= part.labels[0].column;
    const isHeading = isNameHeading(name) && name.length < 12 && !isSectionHeading(name);
    const mayBeSomeone = !known && !isAcross && !isSectionHeading(name) && !isHeading && name.length <= 40;
    if (mayBeSomeone && next?.row === row + 1 && next.name === '' && next.coded >= 0.6 && isNameLike(name))
      return 'read';
    if (place > last) {
      const isTyped = details.some(
        (column) =>
          !sheet.marks?.formulas.has(cellKey(row, column)) && textOf(sheet.rows[row][column]) !== '0',
      );
      const isClose =
        this.rows[place - 1]?.row >= row - 2 &&
        ['read', 'more', 'idle'].includes(this.verdicts[place - 1] ?? '');
      if (!mayBeSomeone || !isNameLike(name) || !isClose) return 'notes';
      return this.isUnder(place) &&
        (isTyped || (staff.haveFullNames && isFullName(name) && details.length === 0))
        ? 'read'
        : 'idle';
    }
    if (haveDetails && details.length === 0 && !isHeading) return 'heading';
    const isLikeTheOthers =
      details.length > 0 ||
      (staff.haveFullNames && isFullName(name)) ||
      (!staff.hasSections &&
        place > first &&
        isNameLike(name) &&
        (name !== name.toUpperCase() || !staff.haveFullNames));
    return mayBeSomeone && isLikeTheOthers ? 'read' : isHeading && place < first ? 'notes' : 'heading';
  }

  /** A row with no name of its own continues the one above, unless it is as full as anyone's. */
  private ofUnnamed(place: number, { first, last, details }: Around, areUnnamedMore: boolean): Verdict {
    const { sheet, part } = this.body;
    const [line, isUnder] = [this.rows[place], this.isUnder(place)];
    const { row, texts, coded, numeric } = line;
    const hasDetails = details.some((column) => column < part.labels[0].column);
    if (isUnder && (this.isMergedOn(line) || (areUnnamedMore && texts.length > 0))) return 'more';
    if (texts.length === 0) {
      const hasWords = sheet.rows[row]
        .slice(0, part.labels[0].column + 1)
        .some((cell) => /\p{L}/u.test(textOf(cell)));
      return place < last && hasWords && !hasDetails ? 'heading' : 'notes';
    }
    if (
      new Set(texts).size === 1 &&
      texts.length > this.usual / 2 &&
      (absenceNamed(texts[0]) === 'off' || /^x$/i.test(texts[0]))
    )
      return 'spare';
    if (coded < 0.6) return numeric > 0.6 ? 'totals' : 'notes';
    const above = this.rows[place - 1];
    if (
      isUnder &&
      !hasDetails &&
      (above.texts.length === 0 || texts.length < Math.max(this.usual, above.texts.length) / 2)
    )
      return 'more';
    const isAmongPeople =
      first < 0 || isUnder || (place < last && (place > first || hasDetails || !isOfPosts(part, line)));
    return isAmongPeople && texts.length >= 0.3 * this.usual ? 'read' : 'notes';
  }

  private nameKey({ row }: Named): string {
    return cellKey(row, this.body.nameColumns.at(0) ?? 0);
  }

  private isMergedOn(line: Named): boolean {
    return (this.body.sheet.marks?.merged.get(this.nameKey(line))?.top ?? line.row) < line.row;
  }

  /** Whether it has a name of its own, and no verdict yet. */
  private isOpen(place: number): boolean {
    return (
      this.verdicts[place] === undefined && this.rows[place].name !== '' && !this.isMergedOn(this.rows[place])
    );
  }

  private isIdle({ texts }: Named): boolean {
    return texts.length <= this.usual / 4 && texts.every((text) => absenceNamed(text) === 'off');
  }

  private isNextTo(place: number, step: number): boolean {
    return (
      this.verdicts[place + step] === 'read' && this.rows[place + step].row === this.rows[place].row + step
    );
  }

  private isUnder(place: number): boolean {
    return (
      ['read', 'more'].includes(this.verdicts[place - 1] ?? '') &&
      this.rows[place - 1].row === this.rows[place].row - 1
    );
  }

  /** The columns in which it has something besides its name and its days. */
  private detailsOf({ row, name }: Named): number[] {
    const { sheet, nameColumns } = this.body;
    return [...sheet.rows[row].keys()].filter(
      (column) =>
        !this.days.has(column) &&
        !nameColumns.includes(column) &&
        !['', name].includes(oneLine(sheet.rows[row][column])),
    );
  }
}

/** The places of the first and the last row with work, and the columns in which a row has what those have. */
interface Around {
  readonly first: number;
  readonly last: number;
  readonly details: readonly number[];
  /** Whether nearly everyone has a grade or the like before the days. */
  readonly haveDetails: boolean;
}
