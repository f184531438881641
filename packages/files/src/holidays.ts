// The public holidays of a country, or of a part of one.
import { foldName, range } from '@rotaguard/scenario';
import { groupBy, hintFor } from '@rotaguard/scenario/internal';
import type Holidays from 'date-holidays';
import { refuse } from './errors.js';
import { dateAfter } from './grid/dating.js';

export interface HolidayRegion {
  /** Such as DE, or DE-BY for a part of it. */
  readonly code: string;
  readonly name: string;
}

export interface Holiday {
  readonly date: string;
  readonly name: string;
}

const LANGUAGE = 'en';
const DAY_MS = 86_400_000;

/** It is large, so it is loaded only when it is asked for. */
const loadLibrary = async (): Promise<typeof Holidays> => (await import('date-holidays')).default;

/** Each country is followed by its parts. */
export async function holidayRegions(): Promise<HolidayRegion[]> {
  const library = new (await loadLibrary())();
  const within = (parts: Record<string, string> | undefined, whole?: HolidayRegion): HolidayRegion[] =>
    Object.entries(parts ?? {})
      .map(([code, name]) =>
        whole ? { code: `${whole.code}-${code}`, name: `${whole.name}: ${name}` } : { code, name },
      )
      .sort((a, b) => a.name.localeCompare(b.name, LANGUAGE));
  return within(library.getCountries(LANGUAGE)).flatMap((country) => [
    country,
    ...within(library.getStates(country.code, LANGUAGE), country).flatMap((state) => [
      state,
      ...within(library.getRegions(country.code, state.code.split('-')[1], LANGUAGE), state),
    ]),
  ]);
}

/** By its code, its whole name, or the last part of its name if no other has that. Throws `InputError` for any other text. */
export async function holidayRegionOf(given: string): Promise<HolidayRegion> {
  const regions = await holidayRegions();
  const ownName = ({ name }: HolidayRegion): string => name.replace(/^.*: /, '');
  const isGiven = (text: string): boolean => foldName(text) === foldName(given);
  const parts = regions.filter((each) => isGiven(ownName(each)));
  const found =
    regions.find(({ code, name }) => isGiven(code) || isGiven(name)) ??
    (parts.length === 1 ? parts[0] : undefined);
  if (found) return found;
  const isCode = /^[a-z]{2}(-.*)?$/i.test(given);
  const own = regions.filter(({ code }) => code.startsWith(given.slice(0, 2).toUpperCase()));
  const hint = hintFor(
    given,
    isCode ? (own.length > 0 ? own : regions).map(({ code }) => code) : regions.map(ownName),
  );
  // The United Kingdom's code is not the one that most people try.
  const nearest = isGiven('UK') ? 'GB' : 'nearest' in hint ? hint.nearest : undefined;
  const near =
    parts.length > 0 ? parts : regions.filter((each) => [each.code, ownName(each)].includes(nearest ?? ''));
  return refuse('holidays', undefined, 'holidays.region', { given, near });
}

/** One entry for each date, in order. A day off in place of a holiday that falls at a weekend is one too. */
export async function holidaysOf(region: string, from: string, until: string): Promise<Holiday[]> {
  const [country, ...parts] = (await holidayRegionOf(region)).code.split('-');
  const Library = await loadLibrary();
  const library = new Library({ country, state: parts.at(0), region: parts.at(1) });
  // A holiday of several days may have begun in the year before.
  const [first, last] = [Number(from.slice(0, 4)) - 1, Number(until.slice(0, 4))];
  const all = range(Math.max(0, last - first + 1)).flatMap((year) =>
    library.getHolidays(first + year, LANGUAGE),
  );
  const names = [...new Set(all.flatMap(({ type, name }) => (type === 'public' ? name : [])))];
  const days = all
    .filter(
      ({ type, substitute, name }) =>
        type === 'public' || (substitute && names.some((each) => name.startsWith(each))),
    )
    .flatMap(({ date, start, end, name }) =>
      range(Math.max(1, Math.round((end.getTime() - start.getTime()) / DAY_MS))).map((day) => ({
        date: dateAfter(date.slice(0, 10), day),
        name,
      })),
    )
    .filter(({ date }) => date >= from && date <= until)
    .sort((a, b) => a.date.localeCompare(b.date));
  return [...groupBy(days, ({ date }) => date)].map(([date, own]) => ({
    date,
    name: [...new Set(own.map(({ name }) => name))].join(' and '),
  }));
}
