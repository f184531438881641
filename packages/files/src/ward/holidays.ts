// Public holidays, into a ward's settings.
import { readDays } from '@rotaguard/scenario';
import { changeSettings, type Edit, settingsOf, type Ward } from '@rotaguard/ward';

/** Adds those of some dates that the ward does not yet have as holidays. */
export function withHolidays(
  ward: Ward,
  dates: readonly string[],
  today: string,
): { edit: Edit; added: string[] } {
  const settings = settingsOf(ward, today);
  const { horizon } = settings;
  const known = [horizon.holidays ?? []].flat();
  function isKnown(start: string): boolean {
    const reading = readDays(
      {
        start,
        days: 1,
        dateOrder: horizon.dateOrder,
        holidays: known.filter((each) => typeof each === 'string'),
      },
      'holidays',
    );
    return reading.fault === undefined && reading.value.length > 0;
  }
  const added = dates.filter((date) => !isKnown(date));
  if (added.length === 0) return { edit: { name: 'settings' }, added };
  const holidays = [...known, ...added];
  return { edit: changeSettings(ward, { ...settings, horizon: { ...horizon, holidays } }, { today }), added };
}
