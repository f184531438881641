import { holidayRegions, holidaysOf } from '@rotaguard/files/internal';
import { counted } from '@rotaguard/scenario';
import { groupBy } from '@rotaguard/scenario/internal';
import { includes, isDate } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import {
  datesName,
  datesOfItem,
  type DayItem,
  type DayList,
  fullDateName,
  itemsOf,
} from '../../ward/days.js';
import { attempt, tell } from '../messages.js';
import { DateField, type Options, Select } from '../parts.js';
import { holidayHours } from './contract.js';
import { Chip } from './controls.js';
import { useValue } from './form.js';
import { Faults } from './sentences.js';

const AT = ['horizon', 'holidays'];

export function Holidays(): JSX.Element {
  const [value, set, { when }] = useValue<DayList>(AT);
  const [date, setDate] = useState('');
  const [regions, setRegions] = useState<Options<string | undefined>>();
  const [region, setRegion] = useState<string>();
  const [items, year] = [itemsOf(value), Number(when.on.slice(0, 4))];
  const isNew = (day: string): boolean =>
    !items.some((item) => includes(datesOfItem(item) ?? { from: '', until: '' }, day));
  const keep = (all: DayItem[]): undefined => set(all.length > 0 ? all.toSorted() : undefined);

  function addDate(): void {
    if (!isDate(date)) return;
    if (isNew(date)) keep([...items, date]);
    setDate('');
  }
  async function addRegion(code: string): Promise<void> {
    const found = await holidaysOf(code, `${year}-01-01`, `${year + 1}-12-31`);
    const fresh = found.filter((each) => isNew(each.date));
    keep([...items, ...fresh.map((each) => each.date)]);
    setRegions(undefined);
    tell({
      title: `${counted(fresh.length, 'holiday was', 'holidays were')} added. Remove any that your ward does not keep`,
      body: <p>{fresh.map((each) => `${each.name} (${fullDateName(each.date)})`).join(', ')}</p>,
    });
  }
  return (
    <section aria-label="Holidays">
      <h3>Holidays</h3>
      <p class="help">
        They are marked in the roster, and counted under Fairness. You can choose them wherever you choose
        days, as for lighter cover.
      </p>
      {[...groupBy(items, (item) => datesOfItem(item)?.from.slice(0, 4))].map(([heading, own]) => (
        <p class="line" key={heading}>
          <b>{heading}</b>
          {own.map((item) => {
            const dates = datesOfItem(item);
            const name = dates ? datesName(dates) : String(item);
            return (
              <Chip
                key={item}
                name={`${name} ${heading ?? ''}`}
                onRemove={() => keep(items.filter((each) => each !== item))}
              >
                {name}
              </Chip>
            );
          })}
        </p>
      ))}
      <p class="line">
        <DateField label="Date of a holiday" value={date} onPick={setDate} />
        <button aria-disabled={!isDate(date)} onClick={addDate}>
          Add this date
        </button>
        {!regions && (
          <button
            onClick={() =>
              attempt(async () => setRegions((await holidayRegions()).map(({ code, name }) => [code, name])))
            }
          >
            Add a country's holidays
          </button>
        )}
        <Faults under={AT} />
      </p>
      {regions && (
        <p class="line">
          <Select label="Country" options={regions} value={region} onChoose={setRegion} />
          <button
            class="primary"
            aria-disabled={!region}
            onClick={() => region && attempt(() => addRegion(region))}
          >
            Add those of {year} and {year + 1}
          </button>
          <span class="help">From date-holidays (CC BY-SA 4.0)</span>
        </p>
      )}
      <p class="line">{holidayHours(['everyone', 'holidayHours'])}</p>
    </section>
  );
}
