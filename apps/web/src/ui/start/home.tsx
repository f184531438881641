import type { Source } from '@rotaguard/files';
import { counted } from '@rotaguard/scenario';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import clinicRoster from '../../../../../examples/clinic-current.csv?raw';
import clinic from '../../../../../examples/clinic.yaml?raw';
import sheetUrl from '../../../../../examples/linden-ward.xlsx?url';
import ward from '../../../../../examples/ward.yaml?raw';
import { periodName, periodOf } from '../../month/days.js';
import { type Month, titleOf } from '../../month/month.js';
import { monthOf, newWard } from '../../month/new-ward.js';
import { writeSheet } from '../../store/database.js';
import { store } from '../../store/store.js';
import { helper } from '../../worker/client.js';
import { monthsOf } from '../header.js';
import { attempt } from '../messages.js';
import { FileButton, sourceOf } from '../parts.js';
import { planning } from '../planning.js';
import { linkTo, open } from '../route.js';

const textFile = (name: string, text: string): Source => ({ name, bytes: new TextEncoder().encode(text) });

async function openFile(source: Source): Promise<void> {
  const month = monthOf(await helper.call('openFile', source));
  if (month.sheet) await writeSheet(month.ward, source.bytes);
  open(month);
}

async function openWardExample(): Promise<void> {
  const month = monthOf(await helper.call('openFile', textFile('ward.yaml', ward)));
  open(month);
  planning.plan(month);
}

async function openClinicExample(): Promise<void> {
  const month = monthOf(await helper.call('openFile', textFile('clinic.yaml', clinic)));
  open({
    ...month,
    ...(await helper.call('openRoster', month, textFile('clinic-current.csv', clinicRoster))),
  });
}

function deleteMonth(month: Month): void {
  if (!confirm(`Delete ${periodName(periodOf(month.input))} of ${titleOf(month)}? This cannot be undone.`))
    return;
  store.put(month.id, undefined);
  if (monthsOf(month.ward).length === 0) void writeSheet(month.ward);
}

export function Home(): JSX.Element {
  const [isOver, setOver] = useState(false);
  const wards = [...new Set([...store.months.values()].map((month) => month.ward))]
    .map(monthsOf)
    .map((months) => ({ months, title: titleOf(months[months.length - 1]) }))
    .sort((a, b) => a.title.localeCompare(b.title));
  return (
    <main
      class="page"
      onDragOver={() => setOver(true)}
      onDragLeave={() => setOver(false)}
      onDrop={({ dataTransfer }) => {
        const file = dataTransfer?.files.item(0);
        setOver(false);
        if (file) attempt(() => sourceOf(file).then(openFile));
      }}
    >
      {wards.length > 0 ? (
        <section>
          <h2>Your wards</h2>
          {wards.map(({ months, title }) => (
            <div class="card" key={months[0].ward}>
              <h3>{title}</h3>
              <ul class="plain">
                {months.map((month) => (
                  <li key={month.id} class="line">
                    <a href={linkTo(month)}>{periodName(periodOf(month.input))}</a>
                    <span class="help">
                      {counted(month.input.staff.length, 'person', 'people')},{' '}
                      {month.step !== undefined
                        ? 'still being set up'
                        : month.settled
                          ? 'with a roster'
                          : 'no roster yet'}
                    </span>
                    <button
                      aria-label={`Delete ${periodName(periodOf(month.input))} of ${title}`}
                      onClick={() => deleteMonth(month)}
                    >
                      Delete
                    </button>
                  </li>
                ))}
              </ul>
            </div>
          ))}
        </section>
      ) : (
        <p class="lead">
          Rotaguard makes your ward's roster. It keeps your rules, respects leave and wishes, and arranges the
          teams so that an outbreak takes out as few of your staff as possible.
        </p>
      )}
      <section>
        <h2>{wards.length > 0 ? 'Add a ward' : 'How would you like to start?'}</h2>
        <div class="cards">
          <div class={`card target ${isOver ? 'over' : ''}`}>
            <h3>From your own roster</h3>
            <p>
              Drop last month's Excel or CSV file here. Rotaguard works out your staff, shifts and rules, and
              you confirm them.
            </p>
            <FileButton isPrimary onOpen={openFile}>
              Choose a file
            </FileButton>
          </div>
          <div class="card">
            <h3>From scratch</h3>
            <p>
              Give the dates, shifts, staff, cover and rules in five short steps. You can paste the names from
              Excel.
            </p>
            <button class="primary" onClick={() => open(newWard())}>
              Start a ward
            </button>
          </div>
          <div class="card">
            <h3>From an example</h3>
            <p>
              Look around a made-up ward, or{' '}
              <a href={sheetUrl} download="linden-ward.xlsx">
                download a roster sheet
              </a>{' '}
              to drop in. Your own wards stay as they are.
            </p>
            <div class="buttons">
              <button class="primary" onClick={() => attempt(openWardExample)}>
                A ward of 41
              </button>
              <button onClick={() => attempt(openClinicExample)}>A clinic of 16</button>
            </div>
          </div>
        </div>
        <p class="help">Everything stays in this browser. No name or file is sent anywhere.</p>
      </section>
    </main>
  );
}
