import type { Warning } from '@rotaguard/files';
import { counted, REST } from '@rotaguard/scenario';
import type { JSX } from 'preact';
import { type Away, AWAY_NAMES } from '../../month/codes.js';
import { periodName, periodOf } from '../../month/days.js';
import { isSameName, type OwnSheet } from '../../month/month.js';
import { readSheet } from '../../store/database.js';
import { store } from '../../store/store.js';
import { say } from '../../words.js';
import { helper } from '../../worker/client.js';
import type { Desk } from '../desk.js';
import { attempt } from '../messages.js';
import { type Options, Select } from '../parts.js';
import { go, type View } from '../route.js';
import { Typed } from '../typed.js';

const MEANINGS: Options<Away | 'shift'> = [
  ['shift', 'A shift'],
  ...(Object.entries(AWAY_NAMES) as [Away, string][]),
];
/** Corrections are read in the order in which they were made. */
let queue = Promise.resolve();

const hoursLater = (time: string, hours: number): string =>
  String((parseInt(time) + hours) % 24).padStart(2, '0') + time.slice(2);

const isOfWholeSheet = ({ code }: Warning): boolean => code?.startsWith('guess.') ?? false;
const isOfACode = ({ code }: Warning): boolean => code === 'import.code';

export function Notes({ notes }: { readonly notes: readonly Warning[] }): JSX.Element {
  return (
    <ul>
      {notes.map((note, index) => (
        <li key={index}>
          {say(note)} {!isOfWholeSheet(note) && <span class="help">({note.place})</span>}
        </li>
      ))}
    </ul>
  );
}

/** What was made of a ward's own sheet. A correction reads the sheet again, since all the other guesses rest on it. */
export function Guesses({ month, board, edit }: Desk): JSX.Element {
  const { id, input, sheet, notes = [] } = month;
  const period = periodOf(input);
  function correct(change: (old: OwnSheet) => Partial<OwnSheet>): undefined {
    const reread = async (): Promise<void> => {
      const [bytes, old] = [await readSheet(month.ward), store.months.get(id)?.sheet];
      if (!bytes || !old)
        throw new Error('The sheet is no longer in this browser. Choose it again under All wards.');
      const opened = await helper.call('openSheet', bytes, { ...old, ...change(old) });
      edit((latest) => ({ ...latest, ...opened, input: { ...opened.input, title: latest.input.title } }));
    };
    attempt(() => (queue = queue.then(reread, reread)));
  }
  function accept(view: View): void {
    edit((latest) => ({ ...latest, step: undefined }));
    go(month, view);
  }

  const rows = (board?.frame.codes ?? []).map(({ code, duty, absence = 'off' }) => {
    const shift = duty === REST ? undefined : input.shifts?.[duty - 1];
    const isUnpaid = notes.some(
      (note) => isOfACode(note) && note.params?.code === code && note.params.isUnpaid,
    );
    const mean = (meaning: string): undefined =>
      correct(({ key }) => ({
        key: [...key.filter((each) => !isSameName(each.code, code)), { code, meaning }],
      }));
    const { start = '', end = '' } = shift ?? {};
    // A key gives both times or none, so the other one is put a usual shift away until it is set too.
    const time = (from: string, to: string): undefined =>
      mean(
        `${shift?.name ?? code} ${from || to ? `${from || hoursLater(to, 16)}-${to || hoursLater(from, 8)}` : ''}`,
      );
    return (
      <li key={code} class="line">
        <span>
          <b>{code}</b> means
        </span>
        <Select<Away | 'shift'>
          label={`What ${code} means`}
          options={MEANINGS.map(
            ([kind, words]) => [kind, kind === 'shift' && shift ? `The shift ${shift.name}` : words] as const,
          )}
          value={shift ? 'shift' : absence !== 'leave' ? (absence as Away) : isUnpaid ? 'leave' : 'paidLeave'}
          onChoose={(kind) => mean(kind === 'shift' ? `Shift ${code}` : AWAY_NAMES[kind])}
        />
        {shift && (
          <span class="line">
            <span class="line">
              from{' '}
              <Typed label={`${code}: start`} type="time" value={start} onDone={(text) => time(text, end)} />
            </span>
            <span class="line">
              to <Typed label={`${code}: end`} type="time" value={end} onDone={(text) => time(start, text)} />
            </span>
          </span>
        )}
      </li>
    );
  });
  return (
    <main class="page">
      <h2>Is this right?</h2>
      <p class="lead">
        {sheet?.name} has a roster for {counted(input.staff.length, 'person', 'people')}, for{' '}
        {periodName(period)}. A sheet does not say everything, so please check these guesses.
      </p>
      <section class="card">
        <h3>The ward and its dates</h3>
        <p class="line">
          The ward is called{' '}
          <Typed
            label="Name of the ward"
            kind="long"
            value={input.title ?? ''}
            onDone={(title) =>
              edit((latest) => ({
                ...latest,
                input: { ...latest.input, title: title.slice(0, 200) || undefined },
              }))
            }
          />
        </p>
        <p class="line">
          The roster starts on{' '}
          <Typed
            label="First day"
            type="date"
            value={period.start ?? ''}
            onDone={(start) => correct(() => ({ start: start || undefined }))}
          />
        </p>
        {sheet && sheet.tabs.length > 1 && (
          <p class="line">
            It is on{' '}
            <Select<string | undefined>
              label="Tab"
              options={[
                [undefined, 'the latest tab that is filled in'],
                ...sheet.tabs.map((tab) => [tab, `the tab ${tab}`] as const),
              ]}
              value={sheet.tab}
              onChoose={(tab) => correct(() => ({ tab, start: undefined }))}
            />
          </p>
        )}
      </section>
      <section class="card">
        <h3>The codes</h3>
        <ul class="plain">{rows}</ul>
      </section>
      <section class="card">
        <h3>The cover and the rules</h3>
        <Notes notes={notes.filter(isOfWholeSheet)} />
      </section>
      <section class="card">
        <h3>Everything else</h3>
        <Notes notes={notes.filter((note) => !isOfWholeSheet(note) && !isOfACode(note))} />
      </section>
      <div class="buttons">
        <button class="primary" onClick={() => accept('roster')}>
          Yes, show the roster
        </button>
        <button onClick={() => accept('ward')}>Change the staff, cover or rules</button>
      </div>
    </main>
  );
}
