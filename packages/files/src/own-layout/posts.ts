// Fills a sheet that has lines for posts, and names in the cells.
import { range, REST } from '@rotaguard/scenario';
import { groupBy, partsOf } from '@rotaguard/scenario/internal';
import { ON_DUTY } from '../grid/entries.js';
import { refuseGrid } from '../grid/grid.js';
import { isInside } from '../grid/placing.js';
import type { Meaning } from '../roster/codes.js';
import { cellKey, oneLine } from '../table.js';
import { type Filling, isWritten, writeCells } from './cells.js';
import { keyOf, LEAVE, OFF } from './days.js';
import type { Lookup } from './duties.js';
import { plainWords } from './habits.js';
import type { Job } from './job.js';
import {
  commonest,
  daysOf,
  type Holder,
  lastOf,
  type Page,
  type Part,
  readIn,
  readRowsOf,
  type Slot,
} from './pages.js';
import { Seats } from './seats.js';
import type { Styles } from './styles.js';
import type { Track } from './view.js';

/** The cells in which a post has its names on one day. */
interface Post {
  readonly meaning: Meaning;
  /** Set for a special kind of leave, which only those keep who had it on that day. */
  readonly special?: string;
  /** Its rows, and whether each is a post of its own or a further line. */
  readonly lines: readonly { readonly row: Track; readonly holder: Holder }[];
  readonly columns: readonly Track[];
}

/** Learns from the old pages, and gives a function that fills the new ones. */
export function postWriter(
  job: Job,
  old: readonly Page[],
  styles: Styles,
): (pages: readonly Page[]) => Lookup {
  const { scenario, view, reading, meanings, isNew } = job;
  const { calendar, staff, shifts } = scenario;

  const people = reading.people.map(
    ({ name, given }) => reading.findPerson(name) ?? reading.findPerson(given),
  );
  const isRenamed = (person: number): boolean => reading.people[person].name !== reading.people[person].given;
  const byCell = groupBy(reading.entries, ({ row, column }) => cellKey(row, column));
  const names = staff.map(({ name }, person) => {
    const own = people.indexOf(person);
    return own < 0 || isRenamed(own) ? name : reading.people[own].given;
  });
  const separator =
    commonest(
      [...byCell.values()].flatMap((entries) => {
        const text = String(view.grid.sheet.rows[entries[0].row][entries[0].column]);
        const [first, second = ''] = entries.map(({ person }) => reading.people[person].given);
        const between = text.slice(text.indexOf(first) + first.length, text.lastIndexOf(second));
        // An arrow or a dash tells of a swap, and does not list people.
        return entries.length > 1 && /^\s*([,;/&+\n]|\p{L}{1,3})\s*$/u.test(between) ? between : [];
      }),
    ) ?? ', ';
  const added = new Set<Holder>();
  const oldDays = new Map(
    old.flatMap((page) =>
      page.slots.flatMap(({ columns, day }) =>
        readRowsOf(page).flatMap((row) => columns.map((column) => [cellKey(row.origin, column.origin), day])),
      ),
    ),
  );
  const held = new Set(
    reading.entries.map(
      ({ person, code, row, column }) => `${people[person]} ${oldDays.get(cellKey(row, column))} ${code}`,
    ),
  );

  /** Where a day has a column for each post, they are named under its date. */
  const headingOf = ({ holders }: Part, column: Track): string =>
    [
      ...new Set(
        holders.flatMap(({ role, rows }) => (role === 'heading' ? oneLine(view.old(rows[0], column)) : [])),
      ),
    ]
      .join(' ')
      .trim();

  function postsOf({ parts }: Page, slot: Slot): Post[] {
    const cells = parts.flatMap((part) =>
      readIn(part).flatMap((holder) =>
        slot.columns.flatMap((column) => {
          const code = headingOf(part, column) || holder.name;
          const meaning = reading.meaningOf(code) ??
            (code.length < 6 ? reading.meaningOf(ON_DUTY) : undefined) ?? { duty: REST };
          const special = keyOf(meaning) === LEAVE && !job.isSound(code) ? code : undefined;
          return holder.rows.map((row) => ({ meaning, special, holder, row, column }));
        }),
      ),
    );
    return [...groupBy(cells, ({ meaning, special }) => special ?? keyOf(meaning)).values()].map((own) => ({
      meaning: own[0].meaning,
      special: own[0].special,
      lines: own.filter(({ column }) => column === own[0].column),
      columns: [...new Set(own.map(({ column }) => column))],
    }));
  }

  /** The posts that show someone's day: its own, or those that its shift covers. */
  function postsFor(person: number, day: number, posts: readonly Post[]): Post[] {
    const wanted = meanings[person][day];
    if (wanted.duty === REST) {
      const alike = posts.filter(({ meaning }) => keyOf(meaning) === keyOf(wanted) && keyOf(wanted) !== OFF);
      const kept = alike.filter(({ special }) => held.has(`${person} ${day} ${special}`));
      return kept.length > 0 ? kept : alike.filter(({ special }) => special === undefined);
    }
    const work = posts.filter(
      ({ meaning: { duty, room = wanted.room } }) => duty !== REST && room === wanted.room,
    );
    const periodsOf = (duty: number): number => shifts[duty - 1].periods;
    function showing(duty: number): Post[] {
      const own = work.find(({ meaning }) => meaning.duty === duty);
      if (own) return [own];
      const parts = partsOf(scenario, duty);
      if (parts.length > 1)
        return parts.every((part) => showing(part).length > 0) ? parts.flatMap(showing) : [];
      const covered = work.filter(({ meaning }) => (periodsOf(meaning.duty) & ~periodsOf(duty)) === 0);
      const isWhole =
        covered.reduce((bits, { meaning }) => bits | periodsOf(meaning.duty), 0) === periodsOf(duty);
      return isWhole && !shifts[duty - 1].booked ? covered : [];
    }
    return showing(wanted.duty);
  }

  /** Gives a line to each kind of day that the page has no post for. */
  function addPosts(page: Page, seats: Seats): void {
    const days = daysOf(page).filter((day) => isInside(calendar, day));
    const shown = days
      .flatMap((day) => meanings.map((own, person) => ({ person, day, wanted: own[day] })))
      .filter(({ wanted }) => keyOf(wanted) !== OFF);
    const part = lastOf(page.parts);
    for (const same of groupBy(shown, ({ wanted }) => keyOf(wanted)).values()) {
      const posts = page.slots.flatMap((slot) => postsOf(page, slot));
      if (same.every(({ person, day }) => postsFor(person, day, posts).length > 0)) continue;
      const [{ wanted }] = same;
      const words = plainWords(job, wanted);
      if (
        part.nameColumns.length === 0 ||
        readIn(part).length === 0 ||
        headingOf(part, page.slots[0].columns[0])
      ) {
        if (wanted.duty !== REST) refuseGrid(view.grid, undefined, 'layout.noPost', { words });
        view.say(part.headerRows[0], undefined, 'layout.notShown', { words });
        continue;
      }
      const work = readIn(part).filter(({ name }) => reading.meaningOf(name)?.duty);
      added.add(seats.add(part, wanted.duty !== REST && work.length > 0 ? work : readIn(part), words));
    }
  }

  // Names go one to a line where the sheet has used a post's further lines, and else all in its first.
  const further = new Set(
    old
      .flatMap(({ parts }) => parts.flatMap(readIn))
      .flatMap(({ name, rows }) =>
        rows.slice(1).some(({ origin }) => reading.entries.some(({ row }) => row === origin)) ? name : [],
      ),
  );

  function fillingsOf({ meaning, lines, columns }: Post, own: readonly number[], { day }: Slot): Filling[] {
    const had = lines.flatMap(({ row }) =>
      columns.flatMap((column) => (row.isCopy ? [] : (byCell.get(cellKey(row.origin, column.origin)) ?? []))),
    );
    const before = new Set(had.map(({ person }) => people[person]));
    const isSame =
      before.size === own.length &&
      own.every((person) => before.has(person)) &&
      !had.some(({ person }) => isRenamed(person));
    // A line that means no work is for remarks, or for days off.
    if (!isNew && (isSame || keyOf(meaning) === OFF)) return [];
    const used = lines.filter(({ row, holder }) => row === holder.rows[0] || further.has(holder.name));
    const isMerged = columns.length > 1 && view.isCovered(lines[0].row, lastOf(columns));
    return lines.map((line) => {
      const place = used.indexOf(line);
      const text = (place < 0 ? [] : own.slice(place, line === lastOf(used) ? undefined : place + 1))
        .map((person) => names[person])
        .join(separator);
      const merges = isMerged ? [{ top: 0, bottom: 0, left: 0, right: columns.length - 1 }] : [];
      return { rows: [line.row], slot: { columns, day }, values: [columns.map(() => text)], merges };
    });
  }

  return (pages) => {
    const seats = new Seats(job, pages);
    for (const page of pages) addPosts(page, seats);
    writeCells(
      job,
      styles,
      pages.flatMap((page) =>
        page.slots.flatMap((slot) => {
          const [{ day }, posts] = [slot, isWritten(job, slot) ? postsOf(page, slot) : []];
          const taken = isInside(calendar, day)
            ? meanings.map((_, person) => postsFor(person, day, posts))
            : [];
          return posts.flatMap((post) =>
            fillingsOf(
              post,
              range(taken.length).filter((person) => taken[person].includes(post)),
              slot,
            ),
          );
        }),
      ),
    );
    const { isTurned = false } = view.grid.sheet;
    const lines = [...new Set([...added].map(({ name }) => `"${name}"`))];
    if (lines.length > 0)
      view.say(pages[0].parts[0].headerRows[0], undefined, 'layout.addedRows', { people: lines, isTurned });
    return () => undefined;
  };
}
