// Hours, shares and wages as a manager would write them.
import { counted, foldName } from '@rotaguard/scenario';
import { type AccountEntry as Entry, listed, money, roundHours } from '@rotaguard/scenario/internal';
import type { Settings, WardAccount as Account } from '@rotaguard/ward';
import type { Check } from '../worker/checking.js';

/** The same on both sides of zero. */
export const rounded = (amount: number): number =>
  Math.sign(amount) * roundHours(Number(Math.abs(amount).toFixed(6))) || 0;

/** "+1.5", "0" or "−12". */
export function signed(amount: number): string {
  const shown = rounded(amount);
  return `${shown > 0 ? '+' : shown < 0 ? '−' : ''}${Math.abs(shown)}`;
}

export function describeWages({ value, max, isShare }: NonNullable<Check['wages']>): string {
  const wages = `Wages without paid leave and sickness are ${money(value)}`;
  if (max === undefined) return `${wages}.`;
  const over = Number((value - max).toFixed(2));
  return `${wages}, which is ${over === 0 ? '' : `${money(Math.abs(over))} ${over > 0 ? 'over' : 'under'} `}the budget of ${money(max)}${isShare ? ' for these days' : ''}.`;
}

type Unit = readonly [one: string, many: string];

const OF_A_COUNT: Record<Account['count'], Unit> = {
  hours: ['hour', 'hours'],
  days: ['day', 'days'],
  weekends: ['weekend', 'weekends'],
  missedWishes: ['wish', 'wishes'],
};
const OF_DAYS = new Map<string, Unit>([
  ['nights', ['night', 'nights']],
  ['weekends', ['weekend day', 'weekend days']],
  ['holidays', ['holiday', 'holidays']],
  ['total', ['shift', 'shifts']],
]);

export function accountName({ name, count }: Account): string {
  const own = count === 'days' && OF_DAYS.get(name)?.[1];
  return (own || name).replace(/^./, (letter) => letter.toUpperCase());
}

/** "9 nights", or for a share of the ward's own "4 days of Calls". */
function amountOf({ name, count }: Account, amount: number): string {
  const own = count === 'days' && OF_DAYS.get(name.toLowerCase());
  const isPlain = own || count === 'missedWishes' || count === name.toLowerCase();
  return counted(rounded(amount), ...(own || OF_A_COUNT[count])) + (isPlain ? '' : ` of ${name}`);
}

/** Why someone has no share of an account, as the end of a sentence. */
export function whyNoShare(
  { staff, shares = [] }: Settings,
  { name, count, entries }: Account,
  id: string,
): string {
  const person = staff.find((each) => each.id === id);
  if (!person) return 'as they are not on the staff';
  const { among } = shares.find((share) => String(share.name) === name) ?? {};
  const own = [person.name, person.group ?? []].flat().map((each) => foldName(String(each)));
  if (among !== undefined && ![among].flat().some((each) => own.includes(foldName(String(each)))))
    return 'as they are not among those who share them';
  if (person.supernumerary) return 'as they are supernumerary';
  if (person.optional) return 'as they are bank or agency';
  if (count === 'missedWishes') return 'as they have made no such wish';
  if ([...entries.values()].every(({ due }) => due === undefined)) return 'as there were none to share';
  return entries.get(id)?.done
    ? 'as their own rules or rooms allow either nothing else or none of them'
    : 'as their own rules or rooms allow none of them';
}

/** A balance that has grown for so many periods is not being worked off. */
const PERIODS_OF_GROWTH = 3;

/** What plans will do about a balance. @param entries The person's entry in each period that plans were to even out. */
export function describeOutlook(entries: readonly (Entry | undefined)[]): string {
  // A period with nothing to share, such as one without a holiday, leaves the balance as it was.
  const history = entries.filter((entry) => !entry || entry.balance !== undefined);
  const last = history.at(-1)?.balance ?? 0;
  if (Math.abs(last) < 1) return '';
  const hasGrown = ({ carried = 0, balance = 0 }: Partial<Entry> = {}): boolean =>
    Math.sign(last) * rounded(balance) > Math.max(0, Math.sign(last) * rounded(carried));
  const periods = history.length - 1 - history.findLastIndex((entry) => !hasGrown(entry));
  return periods < PERIODS_OF_GROWTH
    ? 'Later plans even this out, as far as the rules allow.'
    : `It has grown in each of the last ${periods} periods, so plans could not even it out. The usual causes are skills, rooms or their own rules.`;
}

/** How one person stands in one account, and why. */
export function describeEntry(
  account: Account,
  person: string,
  { done, due, excused, carried, balance }: Entry,
  whyNone: string,
): string {
  const isHours = account.name === 'hours';
  const did =
    account.count === 'missedWishes'
      ? `${person} has had ${amountOf(account, done)} refused`
      : `${person} has worked ${amountOf(account, done)}`;
  if (due === undefined || balance === undefined)
    return `${did}, and ${isHours ? 'has no contract of hours' : `has no share of these, ${whyNone}`}.`;
  const measure = isHours ? 'the contract' : 'a fair share';
  const also = [
    rounded(excused) !== 0 && `${rounded(excused)} for leave and sickness`,
    rounded(carried) !== 0 && `${Math.abs(rounded(carried))} ${carried > 0 ? 'over' : 'under'} from before`,
  ].filter((each) => each !== false);
  const standing =
    rounded(balance) === 0 ? 'even' : `${Math.abs(rounded(balance))} ${balance > 0 ? 'over' : 'under'}`;
  return `${did}, where ${measure} is ${rounded(due)}. ${also.length > 0 ? `With ${listed(also, 'and')}, that` : 'That'} is ${standing}.`;
}

/** Where someone stands among those who have a share. */
export function describeRank({ entries }: Account, id: string): string {
  const own = entries.get(id)?.balance;
  const others = [...entries].flatMap(([each, { balance }]) => (each === id ? [] : (balance ?? [])));
  if (own === undefined || others.length === 0 || rounded(own) === 0) return '';
  const beyond = others.filter((each) => Math.sign(own) * (rounded(each) - rounded(own)) > 0).length;
  const side = own > 0 ? 'over' : 'under';
  return beyond === 0
    ? `Nobody is further ${side}.`
    : `Of the ${counted(others.length, 'other')}, ${beyond} ${beyond === 1 ? 'is' : 'are'} further ${side}.`;
}
