// Fills a sheet that has lines for people, and their duties in the cells.
import { nameFinder, REST } from '@rotaguard/scenario';
import { groupBy } from '@rotaguard/scenario/internal';
import { lookUp } from '../grid/layout.js';
import { isInside } from '../grid/placing.js';
import type { Meaning } from '../roster/codes.js';
import type { Cell } from '../table.js';
import { cellsOf, type Filling, isWritten, type Patch, writeCells } from './cells.js';
import { keyOf, LEAVE } from './days.js';
import type { Habits, Spelling } from './habits.js';
import type { Job } from './job.js';
import { withoutLeaveOn } from './leave-days.js';
import { daysOf, type Holder, type Page, readIn, type Slot } from './pages.js';
import { personNamed, seatPeople } from './people.js';
import { Seats } from './seats.js';
import type { Styles } from './styles.js';

/** What a line has on a day, if that can be told. */
export type Lookup = (holder: Holder, day: number) => Meaning | undefined;

/** Gives a function that fills some pages, and tells what they then have. */
export function dutyWriter(job: Job, habits: Habits, styles: Styles): (pages: readonly Page[]) => Lookup {
  const { scenario, view, time, isNew } = job;
  const meanings = job.meanings.map((own) => withoutLeaveOn(habits.weekdaysWithoutLeave, own, time));
  const { calendar, staff, shifts } = scenario;
  const findRoom = nameFinder(scenario.rooms.map(({ name }) => name));

  const dutyOn = (person: number, day: number): number =>
    (day < 0 ? staff[person].history.at(day) : meanings[person].at(day)?.duty) ?? REST;

  const shown = new Set<number>();

  /** Leave that the sheet already has on a day stays, whatever its habit is. */
  function meaningOn(holder: Holder, person: number, day: number): Meaning {
    const [booked, was] = [job.meanings[person][day], habits.before(holder, day)];
    return was && keyOf(was) === keyOf(booked) ? booked : meanings[person][day];
  }

  /** The parts of a day on which a night that is split at midnight begins or ends. */
  function halvesOn(person: number, day: number): { morning?: Cell; evening?: Cell } {
    const [before, own] = [day - 1, day].map((each) => habits.halves.get(dutyOn(person, each)));
    // Half a night would not read as a night, so one whose other half is not written stays whole.
    return {
      morning: shown.has(day - 1) ? before?.morning : undefined,
      evening: shown.has(day + 1) ? own?.evening : undefined,
    };
  }

  function fillingOf(holder: Holder, person: number, slot: Slot, day: number): Filling | undefined {
    const patch = { rows: holder.rows, slot };
    const wanted = meaningOn(holder, person, day);
    if (wanted !== job.meanings[person][day])
      view.say(holder.rows[0], undefined, 'layout.leaveDays', { weekdays: habits.weekdaysWithoutLeave });
    // Under a room's heading, a code needs no room of its own.
    const isInSection = wanted.duty !== REST && findRoom(holder.section ?? '') === wanted.room;
    const bare = { duty: wanted.duty };
    const meaning = isInSection && habits.hasCodeFor(bare) ? bare : wanted;
    const { morning, evening } = halvesOn(person, day);
    // Cells that already say so stay as they are. Empty ones may just not have been filled in.
    const isKept =
      !isNew &&
      habits.halves.size === 0 &&
      cellsOf(patch).some(({ row, column }) => view.old(row, column) !== '');
    const was = isKept ? habits.before(holder, day) : undefined;
    if (was && [wanted, meaning].some((each) => keyOf(each) === keyOf(was))) return undefined;

    const before = dutyOn(person, day - 1);
    const occasion = { day, isAfterNight: before !== REST && shifts[before - 1].night };
    const spell = (cells: Patch): Spelling =>
      (keyOf(meaning) === LEAVE
        ? habits.leaveOf(
            holder,
            cells,
            day,
            job.meanings[person].slice(0, day).every((each) => keyOf(each) === LEAVE),
          )
        : undefined) ?? habits.spell(meaning, cells, occasion);
    if (morning === undefined && evening === undefined) return { ...patch, ...spell(patch) };
    const own =
      evening ??
      (keyOf(meaning) === 'off' ? undefined : spell({ rows: holder.rows.slice(0, 1), slot }).values[0][0]);
    return { ...patch, values: [morning, own].flatMap((code) => (code === undefined ? [] : [[code]])) };
  }

  return (pages) => {
    const [seats, people] = [new Seats(job, pages), new Map<Holder, number | undefined>()];
    const [added, strangers, fillings] = [new Set<number>(), new Set<string>(), [] as Filling[]];
    for (const day of pages.flatMap(daysOf)) if (isInside(calendar, day)) shown.add(day);
    const known = new Set(
      pages.flatMap(({ parts }) => parts.flatMap(readIn)).map(({ name }) => personNamed(job, name)),
    );
    const written = new Map<Holder, number | undefined>();
    for (const page of pages) {
      const days = daysOf(page).filter((day) => isInside(calendar, day));
      if (days.length === 0 && !isNew) continue;
      for (const person of seatPeople(job, page, seats, people, known)) added.add(person);
      for (const [person, holders] of groupBy(page.parts.flatMap(readIn), (holder) => people.get(holder))) {
        const needsTwo = (day: number): boolean =>
          person !== undefined &&
          halvesOn(person, day).morning !== undefined &&
          keyOf(meanings[person][day]) !== 'off';
        if (holders[0].rows.length < 2 && days.some(needsTwo)) seats.extend(holders[0]);
        for (const holder of holders) {
          const isAside = person === undefined && lookUp(job.layout.people)(holder.name)?.skip === true;
          if (isAside && !isNew) continue;
          if (person === undefined && !isAside) strangers.add(holder.name);
          written.set(holder, holder === holders[0] ? person : undefined);
          for (const slot of page.slots.filter((each) => isWritten(job, each))) {
            const filling =
              person !== undefined && holder === holders[0] && isInside(calendar, slot.day)
                ? fillingOf(holder, person, slot, slot.day)
                : { rows: holder.rows, slot, values: [] };
            if (filling) fillings.push(filling);
          }
        }
      }
    }
    writeCells(job, styles, fillings);

    const [header] = pages[0].parts[0].headerRows;
    const { isTurned = false } = view.grid.sheet;
    if (strangers.size > 0)
      view.say(header, undefined, 'layout.strangers', { people: [...strangers], isTurned });
    if (added.size > 0)
      view.say(header, undefined, 'layout.addedRows', {
        people: [...added].map((person) => staff[person].name),
        isTurned,
      });
    return (holder, day) => {
      if (!written.has(holder) || !isInside(calendar, day))
        return isNew ? undefined : habits.before(holder, day);
      const person = written.get(holder);
      return person === undefined ? undefined : meaningOn(holder, person, day);
    };
  };
}
