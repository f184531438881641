import type { Source } from '@rotaguard/files';
import { calendarIdOf } from '@rotaguard/files/internal';
import { rosterReport } from '@rotaguard/report';
import type { JSX } from 'preact';
import { periodName, periodOf } from '../month/days.js';
import { cellAt, type Month, NO_ROSTER, titleOf } from '../month/month.js';
import { readSheet } from '../store/database.js';
import { isEqual } from '../store/merge.js';
import { store } from '../store/store.js';
import { helper } from '../worker/client.js';
import type { Desk } from './desk.js';
import { attempt, tell } from './messages.js';
import { FileButton } from './parts.js';
import { print } from './print.js';
import { go, type View } from './route.js';
import { Notes } from './start/guesses.js';
import { Problems } from './ward/view.js';

function download(month: Month, ending: string, content: Uint8Array | string): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  const name = `${titleOf(month)}, ${periodName(periodOf(month.input))}`.replace(/[\\/:*?"<>|]/g, ' ');
  Object.assign(document.createElement('a'), { href, download: name + ending }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function downloadOwn(month: Month): Promise<void> {
  const bytes = await readSheet(month.ward);
  if (!bytes || !month.sheet) throw new Error('Your workbook is no longer in this browser.');
  const written = await helper.call('ownWorkbook', month, { name: month.sheet.name, bytes });
  download(month, '.xlsx', written.bytes);
  tell({ title: 'Your workbook has been downloaded as a copy', body: <Notes notes={written.notes} /> });
}

async function downloadCalendars({ month, board }: Desk): Promise<void> {
  const usual = board ? calendarIdOf(board.frame) : '';
  const isTaken = [...store.months.values()].some(
    (other) => other.ward !== month.ward && other.calendarId === usual,
  );
  const { calendarId = isTaken ? month.ward : usual, roster = NO_ROSTER } = month;
  download(month, ', calendars.zip', await helper.call('calendars', { ...month, calendarId }));
  const handedOut = roster.roster.map(({ name, days }) => ({
    name,
    days: days.map((cell, day) => cell ?? cellAt(month.previous, { name, day: day + 1 })),
  }));
  const latest = store.months.get(month.id);
  if (latest) store.put(month.id, { ...latest, calendarId, previous: { ...NO_ROSTER, roster: handedOut } });
}

const entry = (control: JSX.Element, help: string): JSX.Element => (
  <li>
    {control}
    <span class="help">{help}</span>
  </li>
);

export function FilesView(desk: Desk): JSX.Element {
  const { month, board, check, edit } = desk;
  const isValid = board !== undefined && !check.value?.problems.length;
  const row = (label: string, help: string, isPossible: boolean, action: () => Promise<void>): JSX.Element =>
    entry(
      <button disabled={!isPossible} onClick={() => attempt(action)}>
        {label}
      </button>,
      help,
    );
  const saving =
    (job: 'rosterWorkbook' | 'wardWorkbook' | 'wardText', ending: string) => async (): Promise<void> =>
      download(month, ending, await helper.call(job, month));
  const opening =
    (job: 'openRoster' | 'openStaffList', view: View) =>
    async (source: Source): Promise<void> => {
      const opened = await helper.call(job, month, source);
      edit((latest) => ({ ...latest, ...opened }));
      go(month, view);
      if (opened.notes?.length)
        tell({ title: 'Some things were guessed or skipped', body: <Notes notes={opened.notes} /> });
    };
  function restoreOwn(): void {
    edit((latest) => ({
      ...latest,
      roster: latest.current,
      settled: latest.current,
      pins: [],
      changes: undefined,
    }));
    go(month);
  }
  async function downloadReport(): Promise<void> {
    const { scenario, result } = await helper.call('evaluation', month);
    download(month, ', report.html', rosterReport({ document }, scenario, result));
  }
  return (
    <main class="page">
      <Problems {...desk} />
      <h2>Print</h2>
      <ul class="plain actions">
        {row(
          'Print the wall roster',
          'Everyone and every day, with a key. Sickness shows only as an absence.',
          board !== undefined,
          () => print(month, false),
        )}
        {row(
          'Print the report',
          'The roster first, then its risks, its changes, the wishes missed and who is in each room.',
          isValid,
          () => print(month, true),
        )}
      </ul>
      <h2>Download</h2>
      <ul class="plain actions">
        {!!month.sheet?.tabs.length &&
          row(
            'Your own workbook',
            `A copy of ${month.sheet.name} with this roster in it, in your layout and codes.`,
            isValid,
            () => downloadOwn(month),
          )}
        {row(
          'Roster for Excel',
          'The roster with the whole ward. Keep it as a backup: it opens again from the first screen, on any computer.',
          isValid,
          saving('rosterWorkbook', ', roster.xlsx'),
        )}
        {row(
          'Calendars',
          'One for each person, for their phone. A later one updates the earlier. The period needs dates.',
          isValid && board.frame.calendar.start !== undefined,
          () => downloadCalendars(desk),
        )}
        {row('Technical report', 'A web page with every score, for an analyst.', isValid, downloadReport)}
        {row(
          'Ward for Excel',
          'The staff and rules without a roster, to edit in Excel and open again.',
          isValid,
          saving('wardWorkbook', ', ward.xlsx'),
        )}
        {row('Ward as text', 'The same for the rotaguard command.', true, saving('wardText', '.yaml'))}
      </ul>
      <h2>Open into this month</h2>
      <ul class="plain actions">
        {isValid &&
          entry(
            <FileButton onOpen={opening('openRoster', 'roster')}>Open a roster</FileButton>,
            'An Excel or CSV file for these days and people. It takes the place of the roster here, and later plans are compared with it.',
          )}
        {month.current &&
          !isEqual(month.current, month.roster) &&
          entry(
            <button onClick={restoreOwn}>Go back to your own</button>,
            'The roster as it came from your file, in place of the one here. Undo takes you back.',
          )}
        {entry(
          <FileButton onOpen={opening('openStaffList', 'ward')}>Open a staff list</FileButton>,
          'An Excel or CSV file with a row for each person. It takes the place of the staff here.',
        )}
      </ul>
    </main>
  );
}
