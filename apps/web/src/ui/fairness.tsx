// How hours, nights and the other burdens have fallen over a year.
import { range } from '@rotaguard/scenario';
import type { AccountEntry } from '@rotaguard/scenario/internal';
import { type Accounts, type Dates, periodAt, type Ward, type WardAccount } from '@rotaguard/ward';
import { addDays } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import {
  accountName,
  describeEntry,
  describeOutlook,
  describeRank,
  rounded,
  signed,
  whyNoShare,
} from '../ward/accounts.js';
import { spanName } from '../ward/days.js';
import { nameIn } from '../ward/words.js';
import { helper } from '../worker/client.js';
import { type Desk, useAnswer } from './desk.js';
import { Awaited, Table } from './parts.js';
import { linkTo } from './route.js';

/** The whole periods of the year that ends with the dates on show. */
function yearTo(ward: Ward, span: Dates): Dates {
  const { until } = periodAt(ward, span.until);
  return { from: addDays(periodAt(ward, addDays(until, -366)).until, 1), until };
}

/** A bar is at its longest for the largest balance, but a small one stays small. */
function scaleOf({ count, entries }: WardAccount): number {
  return Math.max(
    count === 'hours' ? 24 : 3,
    ...[...entries.values()].map(({ balance = 0 }) => Math.abs(balance)),
  );
}

function Standing({
  entry,
  scale,
}: {
  readonly entry?: AccountEntry;
  readonly scale: number;
}): JSX.Element | false {
  if (!entry) return false;
  const { done, excused, due, balance } = entry;
  if (due === undefined || balance === undefined)
    return (
      <span class="standing">
        {rounded(done)} <span class="help">none due</span>
      </span>
    );
  return (
    <span class="standing">
      <span>
        {rounded(done + excused)} of {rounded(due)}
      </span>{' '}
      <b
        class={balance < 0 ? 'below' : 'above'}
        style={`--share:${Math.min(1, Math.abs(rounded(balance)) / scale)}`}
      >
        <small>balance</small> {signed(balance)}
      </b>
    </span>
  );
}

/** A ward without nights, say, needs no column for them. */
const isUsed = ({ isShared, entries }: WardAccount): boolean =>
  isShared || [...entries.values()].some(({ done, carried }) => done !== 0 || carried !== 0);

/** So many columns fit across any screen that has a table. */
const MOST_COLUMNS = 6;

/** The accounts in as few tables as they fit in. */
function inTables(accounts: readonly WardAccount[]): WardAccount[][] {
  const size = Math.ceil(accounts.length / Math.ceil(accounts.length / MOST_COLUMNS));
  return range(Math.ceil(accounts.length / size)).map((table) =>
    accounts.slice(table * size, (table + 1) * size),
  );
}

function Everyone({ accounts, ...desk }: Desk & Pick<Accounts, 'accounts'>): JSX.Element {
  const unshared = accounts.filter(({ name, isShared }) => !isShared && name !== 'hours').map(accountName);
  const scales = new Map(accounts.map((account) => [account, scaleOf(account)]));
  return (
    <>
      {inTables(accounts).map((columns, table) => (
        <Table
          key={table}
          headings={['Name', ...columns.map(accountName)]}
          rows={[...accounts[0].entries.keys()].map((id) => [
            <a href={linkTo(desk, 'fairness', id)}>{nameIn(desk.ward, id)}</a>,
            ...columns.map((account) => (
              <Standing entry={account.entries.get(id)} scale={scales.get(account) ?? 1} />
            )),
          ])}
        />
      ))}
      {unshared.length > 0 && (
        <p class="help">
          These are counted, but plans do not even them out: {unshared.join(', ')}. To have them evened out,
          add them under Fair shares in <a href={linkTo(desk, 'ward', 'Rules')}>Rules</a>.
        </p>
      )}
    </>
  );
}

function One({ id, accounts, periods, ...desk }: Desk & Accounts & { readonly id: string }): JSX.Element {
  const name = nameIn(desk.ward, id);
  const own = periods.filter((period) => period.accounts.some(({ entries }) => entries.has(id)));
  return (
    <section aria-label={name}>
      <h3>{name}</h3>
      <ul class="reasons">
        {accounts.map((account) => {
          const entry = account.entries.get(id);
          const evened = own.map((period) =>
            period.accounts
              .find((each) => each.name === account.name && (each.isShared || each.name === 'hours'))
              ?.entries.get(id),
          );
          return (
            entry && (
              <li key={account.name}>
                <b>{accountName(account)}.</b>{' '}
                {describeEntry(account, name, entry, whyNoShare(desk.settings, account, id))}{' '}
                {describeRank(account, id)} {describeOutlook(evened)}
              </li>
            )
          );
        })}
      </ul>
      <p class="help">
        “3 of 4” counts that period alone. The balance runs on from the periods before, so it can be over
        though the period was under.
      </p>
      {inTables(accounts).map((columns, table) => (
        <Table
          key={table}
          headings={['Period', ...columns.map(accountName)]}
          rows={own.map((period) => [
            <a href={linkTo({ ward: desk.ward, span: period })}>{spanName(period)}</a>,
            ...columns.map((account) => (
              <Standing
                entry={period.accounts.find((each) => each.name === account.name)?.entries.get(id)}
                scale={scaleOf(account)}
              />
            )),
          ])}
        />
      ))}
      <p>
        <a href={linkTo(desk, 'fairness')}>Show everyone</a>
      </p>
    </section>
  );
}

export function FairnessView({ part, ...desk }: Desk & { readonly part?: string }): JSX.Element {
  const { ward, span } = desk;
  const answer = useAnswer(() => helper.call('accountsIn', ward, yearTo(ward, span)), [ward, span]);
  function show({ periods, accounts: all }: Accounts): JSX.Element {
    const accounts = all.filter(isUsed);
    if (periods.length === 0 || accounts.length === 0)
      return <p>There is no roster in the year up to these dates, so there is nothing to count yet.</p>;
    const isOne = part !== undefined && accounts[0].entries.has(part);
    return (
      <>
        <p>
          This counts the rosters of{' '}
          {spanName({ from: periods[0].from, until: periods[periods.length - 1].until })}, worked or planned.
          “9 of 7” means that someone has had 9 where their fair share is 7. The balance is how far over or
          under they stand, with whatever they carried from before. A share goes by their contract and the
          days on which they were there, so leave and sickness are never repaid. Hours include paid leave and
          sickness. {!isOne && 'Choose a name to see why.'}
        </p>
        {isOne ? (
          <One {...desk} {...{ accounts, periods }} id={part} />
        ) : (
          <Everyone {...desk} accounts={accounts} />
        )}
      </>
    );
  }
  return (
    <main class="page fairness">
      <h2>Fairness</h2>
      <Awaited answer={answer}>{show}</Awaited>
    </main>
  );
}
