// Accounts as JSON has them, with names in place of indices or ids.
import type { Policy, Scenario } from '@rotaguard/scenario';
import { accountsOf, type AccountEntry } from '@rotaguard/scenario/internal';

/** To a hundredth, which is finer than any share can be met. */
export function namedEntry(name: string, { done, due, excused, carried, balance }: AccountEntry): object {
  const figures = Object.entries({ done, due, excused, carried, balance }).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, Math.round(100 * value) / 100 + 0] as const],
  );
  return { name, ...Object.fromEntries(figures) };
}

/** Missing where nobody has a contract, and nothing is shared. */
export function namedAccounts(scenario: Scenario, policy: Policy): object[] | undefined {
  const accounts = accountsOf(scenario, policy);
  const isKept =
    accounts.some(({ isShared }) => isShared) || accounts[0].entries.some(({ due }) => due !== undefined);
  if (!isKept) return undefined;
  return accounts.map(({ name, count, isShared, entries }) => ({
    name,
    count,
    isShared,
    entries: entries.map((entry, person) => namedEntry(scenario.staff[person].name, entry)),
  }));
}
