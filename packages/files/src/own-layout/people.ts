// Which of a page's lines are whose, once everyone has one.
import { foldName } from '@rotaguard/scenario';
import { groupBy } from '@rotaguard/scenario/internal';
import { refuseGrid } from '../grid/grid.js';
import { lookUp } from '../grid/layout.js';
import { isInside } from '../grid/placing.js';
import { keyOf, OFF } from './days.js';
import type { Job } from './job.js';
import { daysOf, type Holder, lastOf, type Page, type Part, readIn } from './pages.js';
import type { Seats } from './seats.js';

/** Who a name of the sheet is, also if they have been given another. */
export function personNamed(
  { reading, layout }: Pick<Job, 'reading' | 'layout'>,
  given: string,
): number | undefined {
  const { name = given, skip } = lookUp(layout.people)(given) ?? {};
  return skip ? undefined : (reading.findPerson(name) ?? reading.findPerson(given));
}

/**
 * Gives rows to those whom a page lacks, and their new names to those who have one.
 *
 * @param people Who each line is so far. The new lines are added.
 * @param known Those who had a line in any of the pages.
 * @returns Those who had no rows.
 */
export function seatPeople(
  job: Job,
  page: Page,
  seats: Seats,
  people: Map<Holder, number | undefined>,
  known: ReadonlySet<number | undefined>,
): number[] {
  const { staff } = job.scenario;
  const lines = (): { part: Part; holder: Holder }[] =>
    page.parts.flatMap((part) => readIn(part).map((holder) => ({ part, holder })));
  for (const { holder } of lines())
    if (!people.has(holder)) people.set(holder, personNamed(job, holder.name));
  const seated = groupBy(lines(), ({ holder }) => people.get(holder));
  for (const [person, own] of seated) {
    const [{ part, holder }] = own;
    const isRenamed = own.length === 1 && lookUp(job.layout.people)(holder.name)?.name !== undefined;
    if (person !== undefined && isRenamed) seats.name(part, holder, staff[person].name, holder);
  }

  const skillsOf = (holder: Holder): readonly string[] =>
    staff.at(people.get(holder) ?? Infinity)?.skills ?? [];
  const days = daysOf(page).filter((day) => isInside(job.scenario.calendar, day));
  // Someone who has a line under other days needs one here only if they have something to show.
  const missing = job.rostered.filter(
    (person) =>
      !seated.has(person) &&
      (!known.has(person) || days.some((day) => keyOf(job.meanings[person][day]) !== OFF)),
  );
  for (const person of missing) {
    const { name, skills } = staff[person];
    const all = lines();
    if (all.length === 0 || all[0].part.nameColumns.length === 0)
      refuseGrid(job.view.grid, undefined, 'layout.noPerson');
    const likeness = ({ holder }: (typeof all)[0]): number => {
      const shared = skillsOf(holder).filter((skill) => skills.includes(skill)).length;
      const isTheirs = skills.some((skill) => foldName(skill) === foldName(holder.section ?? ''));
      return skills.length === 0
        ? 0
        : 100 * Number(isTheirs) + shared - (skillsOf(holder).length - shared) / 100;
    };
    const most = Math.max(...all.map(likeness));
    const alike = most > 0 ? all.filter((line) => likeness(line) === most) : all;
    const { part, holder: last } = lastOf(alike);
    const group = (last.section === undefined ? alike : all).filter(
      (line) => line.part === part && line.holder.section === last.section,
    );
    const others = new Map(readIn(part).map((holder) => [holder, skillsOf(holder)]));
    const added = seats.add(
      part,
      group.map(({ holder }) => holder),
      name,
    );
    seats.describe(added, skills, others);
    people.set(added, person);
  }
  return missing;
}
