// The roster that follows from a sheet.
import { EMPTY_WEEKDAY, type FoundCode } from '@rotaguard/files/internal';
import { foldName } from '@rotaguard/scenario';
import { isDate } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { meaningOf } from '../../sheet/corrections.js';
import { fullDateName, partsOf } from '../../ward/days.js';
import type { Reading } from '../../worker/sheets.js';
import { Cells, type Selection } from './cells.js';
import { MEANING_NAMES } from './codes.js';
import { widthFor } from './own-cells.js';

const WIDEST_DAY = 76;
/** It has room for "Wed". */
const NARROWEST_DAY = 32;

function wordsOf(code: FoundCode): string {
  const meaning = meaningOf(code);
  if (meaning === undefined) return 'not known yet';
  return (meaning === 'shift' && code.name) || MEANING_NAMES[meaning];
}

export function Result({
  roster: { dates, people },
  codes,
}: {
  readonly roster: NonNullable<Reading['roster']>;
  readonly codes: readonly FoundCode[];
}): JSX.Element {
  const [selection, select] = useState<Selection>();
  const known = useMemo(() => new Map(codes.map((each) => [foldName(each.code), each])), [codes]);
  const textOf = (code: string): string => (code === EMPTY_WEEKDAY ? '•' : code);
  const widths = useMemo(() => {
    const width = widthFor(people.flatMap(({ days }) => days.map((each) => each.map(textOf).join(' '))));
    return dates.map(() => Math.max(NARROWEST_DAY, Math.min(WIDEST_DAY, width)));
  }, [dates, people]);
  return (
    <Cells
      label="The roster that follows"
      rows={people.length}
      widths={widths}
      corner={[116, 46]}
      selection={selection}
      onSelect={select}
      rowName={(row) => people[row].name}
      columnName={(day) => {
        if (!isDate(dates[day])) return dates[day];
        const { weekday, number, month } = partsOf(dates[day]);
        return `${day === 0 || number === 1 || weekday === 'Mon' ? month.slice(0, 3) : ''}\n${number}\n${weekday}`;
      }}
      looksIn={() =>
        ({ top: row, left: day }) => {
          const { name, days } = people[row];
          const own = days[day].flatMap((code) => known.get(foldName(code)) ?? []);
          const isOpen = own.some(({ sure }) => !sure);
          const { meaning = 'off' } = own.find((each) => each.meaning !== 'off') ?? {};
          return {
            text: days[day].map(textOf).join(' '),
            words: `${name}, ${isDate(dates[day]) ? fullDateName(dates[day]) : `day ${day + 1}`}: ${own.map((each) => `${each.code}, ${wordsOf(each)}`).join('; ') || 'Day off'}${isOpen ? '. It needs your answer' : ''}`,
            class: `means-${meaning}${isOpen ? ' unsure' : ''}`,
          };
        }}
    />
  );
}

export function ResultLegend(): JSX.Element {
  return (
    <ul class="plain line legend" aria-label="What the roster's marks mean">
      <li class="means-shift">Shift</li>
      <li class="means-leave">Leave</li>
      <li class="means-sick">Sick</li>
      <li class="means-off">Off</li>
      <li class="unsure">To answer</li>
    </ul>
  );
}
