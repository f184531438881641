import type { Month } from '../month/month.js';
import { store } from '../store/store.js';

export const VIEWS = {
  roster: 'Roster',
  sickness: 'Sickness',
  tracing: 'Positive tests',
  helps: 'What helps',
  ward: 'Ward',
  files: 'Print and files',
};
export type View = keyof typeof VIEWS;

const LAST_OPENED = 'rotaguard-last';

/** The address says what a tab shows, so that each tab has its own place and Back works. */
export function linkTo(month?: Pick<Month, 'id'>, view: View = 'roster', part = ''): string {
  return month ? `#${month.id}/${view}${part && `/${part}`}` : '#wards';
}

export function go(...place: Parameters<typeof linkTo>): void {
  location.hash = linkTo(...place);
  store.onChange();
}

/** Without a month, it is the first screen. */
export type Place = Readonly<{ month?: Month; view: View; part?: string }>;

/** A bare address opens the month that was opened last. */
export function currentPlace(): Place {
  const [id, view, part] = location.hash.slice(1).split('/');
  const month =
    id === ''
      ? (store.months.get(remembered() ?? '') ?? [...store.months.values()].at(0))
      : store.months.get(id);
  if (month && id === '') history.replaceState(undefined, '', linkTo(month));
  return { month, view: Object.hasOwn(VIEWS, view) ? (view as View) : 'roster', part };
}

/** With an id, it remembers that one instead. */
export function remembered(id?: string): string | null {
  try {
    if (id) localStorage.setItem(LAST_OPENED, id);
    return localStorage.getItem(LAST_OPENED);
  } catch {
    return null;
  }
}

export function open(month: Month): void {
  store.put(month.id, month);
  go(month);
}
