import type { JSX } from 'preact';
import { periodName, periodOf } from '../month/days.js';
import { type Month, titleOf } from '../month/month.js';
import { monthOf } from '../month/new-ward.js';
import { withPastFrom } from '../month/period.js';
import { store } from '../store/store.js';
import { helper } from '../worker/client.js';
import { attempt, Lines, tell } from './messages.js';
import { planning } from './planning.js';
import { go, linkTo, open, type View, VIEWS } from './route.js';
import { finishTyping } from './typed.js';

/** Earliest first. */
export function monthsOf(ward: string): Month[] {
  const startOf = ({ input }: Month): string => periodOf(input).start ?? '';
  return [...store.months.values()]
    .filter((month) => month.ward === ward)
    .sort((a, b) => startOf(a).localeCompare(startOf(b)));
}

export function takeBack({ id }: Month, way: 'undo' | 'redo'): void {
  finishTyping();
  if (planning.run?.id === id) planning.run.cancel();
  tell();
  store.go(id, way);
}

async function openNextMonth(month: Month): Promise<void> {
  if (!periodOf(month.input).start)
    throw new Error('This period has no dates yet. Give it a first day under Ward.');
  if (!month.roster?.roster.some(({ days }) => days.some(Boolean)))
    throw new Error('The next month carries on from this one, which has no roster yet. Plan this one first.');
  const { problems } = await helper.call('check', month, false);
  if (problems.length > 0) throw new Error('Something under Ward needs putting right first.');
  const { input, lost } = await helper.call('nextMonth', month);
  const begun = monthsOf(month.ward).find((each) => periodOf(each.input).start === input.horizon.start);
  const { ward, calendarId, sheet, tests, seconds } = month;
  if (begun) {
    store.change(begun.id, (latest) => withPastFrom(latest, input));
    go(begun);
    return;
  }
  open(monthOf({ input, ward, calendarId, sheet, tests, seconds }));

  if (lost.length > 0) tell({ title: 'Not everything was carried over', body: <Lines lines={lost} /> });
}

export function Header({ month, view }: { readonly month?: Month; readonly view: View }): JSX.Element {
  const isSetUp = month !== undefined && month.step === undefined;
  return (
    <header>
      <div class="bar">
        {month && <a href={linkTo()}>All wards</a>}
        <h1>{month ? titleOf(month) : 'Rotaguard'}</h1>
        <a class="manual" href="./manual.html" target="_blank">
          Manual
        </a>
        {month && (
          <div class="buttons">
            {isSetUp && (
              <>
                <select
                  aria-label="Month"
                  value={month.id}
                  onChange={({ currentTarget }) => go({ id: currentTarget.value }, view)}
                >
                  {monthsOf(month.ward).map(({ id, input }) => (
                    <option key={id} value={id}>
                      {periodName(periodOf(input))}
                    </option>
                  ))}
                </select>
                <button onClick={() => attempt(() => openNextMonth(month))}>Next month</button>
              </>
            )}
            {(['undo', 'redo'] as const).map((way) => (
              <button
                key={way}
                aria-label={way === 'undo' ? 'Undo' : 'Redo'}
                title={way === 'undo' ? 'Undo (Ctrl+Z)' : 'Redo (Ctrl+Y)'}
                aria-disabled={!store.can(month.id, way)}
                onClick={() => takeBack(month, way)}
              >
                {way === 'undo' ? '↶' : '↷'}
                <span class="wide-only">{way === 'undo' ? ' Undo' : ' Redo'}</span>
              </button>
            ))}
          </div>
        )}
      </div>
      {isSetUp && (
        <nav class="tabs" aria-label="Pages">
          {Object.entries(VIEWS).map(([each, name]) => (
            <a
              key={each}
              href={linkTo(month, each as View)}
              aria-current={each === view ? 'page' : undefined}
            >
              {name}
            </a>
          ))}
        </nav>
      )}
    </header>
  );
}
