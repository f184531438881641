// Each person's accounts, from one period to the next.
import { foldName, type ScenarioInput } from '@rotaguard/scenario';
import {
  type Account,
  type AccountEntry,
  carriedOf,
  HOURS,
  settle,
  sharesIn,
} from '@rotaguard/scenario/internal';
import { checkDates } from './checks.js';
import { addDays, ALWAYS, type Dates } from './dates.js';
import type { Ward } from './record.js';
import { tablesOf } from './tables.js';
import { talliesIn } from './tallies.js';
import type { View } from './view.js';

/** An account whose entries are by each person's id. */
export interface WardAccount extends Omit<Account, 'entries'> {
  readonly entries: ReadonlyMap<string, AccountEntry>;
}

export interface Accounts {
  /** For the days of each period that have been rostered. */
  readonly periods: readonly (Dates & { readonly accounts: readonly WardAccount[] })[];
  /** For those together. `carried` is the balance before them, with any that was set meanwhile. */
  readonly accounts: readonly WardAccount[];
}

const CARRIED = 'carried.';

/** A share is the same account as a usual one of its name, but a share called Hours is not the contracts'. */
const keyOf = (name: string): string => (name === HOURS ? '' : foldName(name));

/** Everyone's balances, as the periods are gone through in order. A balance that the settings give holds from its date. */
class Ledger {
  private readonly balances = new Map<string, number>();
  private readonly given: { from: string; key: string; value: number }[];

  constructor(ward: Ward) {
    this.given = [...tablesOf(ward).rules.values()]
      .flatMap(({ of, key = '', value, from = ALWAYS.from, removed }) =>
        key.startsWith(CARRIED) && !removed && typeof value === 'number'
          ? { from, key: `${of ?? ''} ${keyOf(key.slice(CARRIED.length))}`, value }
          : [],
      )
      .sort((a, b) => Number(a.from > b.from) - Number(a.from < b.from));
  }

  /** Takes in the balances that were set up to a date. */
  reach(date: string): void {
    while (this.given.length > 0 && this.given[0].from <= date) {
      const [{ key, value }] = this.given.splice(0, 1);
      this.balances.set(key, value);
    }
  }

  balanceOf(person: string, name: string): number {
    return this.balances.get(`${person} ${keyOf(name)}`) ?? 0;
  }

  /** Goes through the periods of a span. One is cut in two where a balance is set within it. */
  enter(ward: Ward, { from, until }: Dates): Accounts['periods'] {
    const starts = [
      ...new Set([
        from,
        ...this.given.flatMap((each) => (each.from > from && each.from <= until ? each.from : [])),
      ]),
    ];
    return starts
      .flatMap((start, place) =>
        talliesIn(ward, {
          from: start,
          until: place + 1 < starts.length ? addDays(starts[place + 1], -1) : until,
        }),
      )
      .map(({ people, tallies, ...span }) => {
        this.reach(span.from);
        const accounts = tallies.map((tally) => {
          const { entries, ...account } = settle(
            tally,
            people.map((id) => this.balanceOf(id, tally.name)),
          );
          entries.forEach(({ carried, balance = carried }, person) =>
            this.balances.set(`${people[person]} ${keyOf(tally.name)}`, balance),
          );
          return { ...account, entries: new Map(entries.map((entry, person) => [people[person], entry])) };
        });
        return { ...span, accounts };
      });
  }
}

function ledgerOn(ward: Ward, date: string): Ledger {
  const ledger = new Ledger(ward);
  ledger.enter(ward, { from: ALWAYS.from, until: addDays(date, -1) });
  ledger.reach(date);
  return ledger;
}

/**
 * How hours, nights, weekend days, holidays, refusals and the ward's shares have fallen in some dates. Throws `WardError`.
 *
 * @example
 * const [hours] = accountsIn(ward, { from: '2027-01-01', until: '2027-12-31' }).accounts;
 * console.log(hours.entries.get(personNamed(ward, 'Ann'))?.balance);
 */
export function accountsIn(ward: Ward, span: Dates): Accounts {
  checkDates(span);
  const periods = ledgerOn(ward, span.from).enter(ward, span);
  const sums = new Map<string, WardAccount & { entries: Map<string, AccountEntry> }>();
  for (const { entries: own, ...account } of periods.flatMap(({ accounts }) => accounts)) {
    const entries = sums.get(keyOf(account.name))?.entries ?? new Map<string, AccountEntry>();
    sums.set(keyOf(account.name), { ...account, entries });
    for (const [person, entry] of own) entries.set(person, added(entries.get(person), entry));
  }
  return { periods, accounts: [...sums.values()] };
}

/** What someone did while they had no part in an account is shown, and is due too, so that it moves no balance. */
function added(before: AccountEntry | undefined, entry: AccountEntry): AccountEntry {
  if (!before) return entry;
  const [done, excused] = [before.done + entry.done, before.excused + entry.excused];
  if ((before.due ?? entry.due) === undefined) return { carried: entry.carried, done, excused };
  const due = [before, entry].reduce((sum, each) => sum + (each.due ?? each.done + each.excused), 0);
  const balance = entry.balance ?? entry.carried;
  return { carried: Number((balance + due - done - excused).toFixed(9)) + 0, done, excused, due, balance };
}

type Entry = ScenarioInput['staff'][number];

const hasHours = (entry: Entry, { everyone }: ScenarioInput): boolean =>
  (entry.fte ?? everyone?.fte ?? entry.minHours ?? everyone?.minHours) !== undefined;

/** A ward keeps everyone's hours, on the days to which nothing is carried too. */
export function keepingHours(input: ScenarioInput): ScenarioInput {
  const staff = input.staff.map((entry) =>
    hasHours(entry, input) ? { ...entry, carried: { [HOURS]: 0, ...entry.carried } } : entry,
  );
  return { ...input, staff };
}

/** For each person of a view, their balances of hours and of the ward's shares before its first day. */
export function carriedInto(ward: Ward, { from, input, ids }: View): Entry['carried'][] {
  const shares = sharesIn(input);
  if (shares.length === 0 && !input.staff.some((entry) => hasHours(entry, input)))
    return ids.staff.map(() => undefined);
  const ledger = ledgerOn(ward, from);
  return ids.staff.map((id, person) => {
    const names = hasHours(input.staff[person], input) ? [HOURS, ...shares] : shares;
    return carriedOf(Object.fromEntries(names.map((name) => [name, ledger.balanceOf(id, name)])));
  });
}
