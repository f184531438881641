// Public holidays, into a ward's settings.
import { readDays } from '@rotaguard/scenario';
import { groupBy } from '@rotaguard/scenario/internal';
import { changeSettings, type Edit, settingsOf, type Ward } from '@rotaguard/ward';
import { together } from '@rotaguard/ward/internal';

const listOn = (ward: Ward, date: string): string[] =>
  [settingsOf(ward, date).horizon.holidays ?? []].flat().map(String);

function isKnown(ward: Ward, start: string): boolean {
  const { dateOrder } = settingsOf(ward, start).horizon;
  const reading = readDays({ start, days: 1, dateOrder, holidays: listOn(ward, start) }, 'holidays');
  return reading.fault === undefined && reading.value.length > 0;
}

/** Adds those of some dates that are not yet holidays in a ward, each to the list that holds on that date. */
export function withHolidays(
  ward: Ward,
  dates: readonly string[],
  today: string,
): { edit: Edit; added: string[] } {
  const added = dates.filter((date) => !isKnown(ward, date));
  const steps = [...groupBy(added, (date) => listOn(ward, date).join()).values()].map(
    (own) =>
      (each: Ward): Edit => {
        const settings = settingsOf(each, own[0]);
        const horizon = { ...settings.horizon, holidays: [...listOn(each, own[0]), ...own] };
        return changeSettings(each, { ...settings, horizon }, { on: own[0], today });
      },
  );
  return { edit: together(ward, 'settings', ...steps), added };
}
