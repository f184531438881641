// How hours, nights, weekends, holidays and refusals have fallen over time, so that a manager can answer "why me?".
import type { AccountEntry } from '@rotaguard/scenario/internal';
import { accountsIn, type Dates, personNamed } from '@rotaguard/ward';
import { addDays, extentOf, latest } from '@rotaguard/ward/internal';
import { namedEntry } from '../../accounts.js';
import { misuse, refuseFile } from '../../exit.js';
import type { Program } from '../../options.js';
import { answer, commandText, type Paragraphs } from '../../terminal.js';
import { table } from '../../text/table.js';
import { datesIn } from '../../ward/dates.js';
import type { WardFile } from '../../ward/file.js';
import { datesText, nameOf } from '../../ward/text.js';
import { wardCommand, type WardFlags } from './command.js';

type Account = ReturnType<typeof accountsIn>['accounts'][number];
/** The label of a row, with the entry that it has in an account. */
type Row = readonly [label: string, entryIn: (name: string) => AccountEntry | undefined];

const TITLES: Partial<Record<string, string>> = {
  nights: 'Nights',
  weekends: 'Weekend days',
  holidays: 'Holidays',
  refusals: 'Refusals',
  total: 'Shifts',
};

export function addBalances(program: Program): void {
  wardCommand(program, 'balances', "show each person's hours and fair shares in a ward", run)
    .argument('[name]', "only this person's, period by period")
    .option('--from <date>', 'the first day (default: twelve months before the last)')
    .option('--until <date>', 'the last day (default: the last that is rostered)');
}

function spanOf({ ward, today }: WardFile, flags: WardFlags): Dates {
  const [given, extent] = [datesIn(flags), extentOf(ward)];
  const until = given.until ?? latest(extent?.until ?? today, given.from ?? '');
  const yearBefore = `${Number(until.slice(0, 4)) - 1}${until.slice(4).replace('02-29', '02-28')}`;
  return { from: given.from ?? addDays(yearBefore, 1), until };
}

function run(file: WardFile, name: string | undefined, flags: WardFlags): void {
  const { ward } = file;
  const only = name === undefined ? name : personNamed(ward, name);
  const asked = spanOf(file, flags);
  const { periods, accounts } = accountsIn(ward, asked);
  if (periods.length === 0) refuseFile(file.name, 'ward.noRoster', { dates: datesText(asked) });
  const span = { from: periods[0].from, until: periods[periods.length - 1].until };
  const people = [...accounts[0].entries.keys()].filter((id) => id === (only ?? id));
  if (only !== undefined && people.length === 0)
    misuse('usage.notOnStaff', { person: nameOf(ward, only), dates: datesText(span) });

  const named = (list: readonly Account[]): object[] =>
    list.map(({ entries, ...account }) => ({
      ...account,
      entries: [...entries].flatMap(([id, entry]) =>
        people.includes(id) ? namedEntry(nameOf(ward, id), entry) : [],
      ),
    }));
  const rowOf = (label: string, list: readonly Account[], id: string): Row => [
    label,
    (account) => list.find((each) => each.name === account)?.entries.get(id),
  ];
  const rows =
    only === undefined
      ? people.map((id) => rowOf(nameOf(ward, id), accounts, id))
      : [
          ...periods.flatMap((each) =>
            each.accounts[0].entries.has(only) ? [rowOf(datesText(each), each.accounts, only)] : [],
          ),
          ...(periods.length > 1 ? [rowOf('In all', accounts, only)] : []),
        ];
  const json = {
    ...span,
    accounts: named(accounts),
    periods: periods.map(({ from, until, accounts: own }) => ({ from, until, accounts: named(own) })),
  };
  answer(flags, json, () => [
    `Balances${only === undefined ? '' : ` of ${nameOf(ward, only)}`}, ${datesText(span)}.`,
    ...tablesOf(accounts, rows),
    only === undefined &&
      people.length > 0 &&
      `For one person, period by period, run: ${commandText('balances', file.name, nameOf(ward, people[0]))}`,
  ]);
}

const figure = (value: number | undefined): string =>
  value === undefined ? '' : String(Math.round(10 * value) / 10 + 0);
const signed = (value: number | undefined): string => figure(value).replace(/^(?=[\d.]*[1-9])/, '+');

function tablesOf([hours, ...others]: readonly Account[], rows: readonly Row[]): Paragraphs {
  const ofHours = rows.map(([label, entryIn]) => {
    const { due, done, excused, carried, balance } = entryIn(hours.name) ?? {};
    const account = [figure(excused), signed(carried), signed(balance)];
    return [label, figure(due), figure(done), ...(due === undefined ? [] : account)];
  });
  const hasAny = (entry: AccountEntry | undefined): boolean =>
    [entry?.done, entry?.due, entry?.carried].some(Boolean);
  const shown = others.filter(
    ({ name, isShared }) => isShared || rows.some(([, entryIn]) => hasAny(entryIn(name))),
  );
  const ofShares = rows.map(([label, entryIn]) => [
    label,
    ...shown.map(({ name }) => {
      const { done, due, balance, excused = 0 } = entryIn(name) ?? {};
      const sick = figure(excused) === '0' ? '' : ` + ${figure(excused)} sick`;
      return due === undefined
        ? figure(done)
        : `${figure(done)}${sick} of ${figure(due)} (${signed(balance)})`;
    }),
  ]);
  const titleOf = ({ name }: Account): string => (Object.hasOwn(TITLES, name) ? TITLES[name] : name) ?? name;
  const unshared = shown.filter(({ isShared }) => !isShared).map(titleOf);
  return [
    table([['Hours', 'Contract', 'Worked', 'Leave', 'Carried', 'Balance'], ...ofHours]),
    shown.length > 0 && table([['Shares', ...shown.map(titleOf)], ...ofShares]),
    [
      'Leave is paid leave and sickness. A balance includes what was carried from before.',
      shown.length > 0 &&
        '"5 of 4.2 (+0.8)" is what someone had, their fair share, and their balance. "Sick" is what sickness excused. A figure alone is of someone with no share.',
      unshared.length > 0 &&
        `No plan evens these out, unless you add them to shares: ${unshared.join(', ')}.`,
    ]
      .filter(Boolean)
      .join('\n'),
  ];
}
