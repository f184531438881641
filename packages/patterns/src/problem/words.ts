// Why there is no roster, where a count or a sum shows it, and what to do about a budget.
import { counted } from '@rotaguard/scenario';
import {
  Catalogue,
  type Counted,
  listed,
  money,
  peopleText,
  type Slot,
  slotText,
} from '@rotaguard/scenario/internal';

interface Periods {
  readonly needed: number;
  readonly staff: number;
  readonly hasPeriods: boolean;
}

const periodsText = ({ needed, hasPeriods }: Periods, isPage: boolean): string =>
  `the rooms need ${counted(needed, isPage ? 'shift' : hasPeriods ? 'person-period' : 'person-day')}`;

export const COUNTING_WORDS = new Catalogue({
  'count.noPattern': ({ person }: { person: string }, { isPage }) =>
    `no ${isPage ? 'choice' : 'pattern'} of days keeps all the rules for ${person}`,
  'count.tooLittle': (params: Periods, { isPage }) =>
    `${periodsText(params, isPage)}; the staff can work at most ${params.staff}`,
  'count.tooMuch': (params: Periods, { isPage }) =>
    `${periodsText(params, isPage)}; the staff must work at least ${params.staff}`,
  'count.shortDay': (params: Slot & Counted & { needed: number; able: number }, voice) =>
    `${slotText(params, voice)} the rooms need ${peopleText(params, params.needed)}${voice.isPage && params.able === 0 ? ', but nobody' : `; only ${params.able}`} can work`,
  'count.crowdedDay': (params: Slot & { places: number; staff: number }, voice) =>
    `${slotText(params, voice)} the rooms take ${counted(params.places, 'person', 'people')}, but ${params.staff} must work`,
  'count.shortSkill': ({
    rule,
    skills,
    period,
    needed,
    staff,
  }: Counted & { period?: string; needed: number; staff: number }) => {
    const names = listed(
      skills.map((skill) => `"${skill}"`),
      'or',
    );
    const who = rule === 'roles' ? `who can be ${names}` : `with the skill ${names}`;
    return `${period === undefined ? '' : `for ${period} `}the rooms need ${counted(needed, 'shift')} of someone ${who}; they can work at most ${staff}`;
  },
  /** No roster costs less than `least`, and one costs `found`. */
  'count.overBudget': ({ least, found, max }: { least: number; found?: number; max: number }) => {
    const budget = `the budget of ${money(max)}`;
    if (least === found) return `the least that the wages can come to is ${money(least)}, over ${budget}`;
    if (least > max || found === undefined)
      return `the wages come to at least ${money(least)}, over ${budget}`;
    return `the cheapest roster that was found costs ${money(found)}, over ${budget}`;
  },
  'budget.rule': ({ max }: { max: number }) => `the wages may come to ${money(max)} at most`,
  'budget.raise': ({ from, to }: { from: number; to?: number }) =>
    `raise the budget from ${money(from)}${to === undefined ? '' : ` to ${money(to)}`}`,
});
