import type { Warning } from '@rotaguard/files';
import { counted, REST } from '@rotaguard/scenario';
import { apply, changeSettings, type Edit, settingsOf, type Ward } from '@rotaguard/ward';
import { today } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import { store } from '../../store/store.js';
import { toBytes } from '../../store/workbook.js';
import { type Away, AWAY_NAMES } from '../../ward/codes.js';
import { spanName } from '../../ward/days.js';
import { extrasOf, keepExtras, type OwnSheet } from '../../ward/extras.js';
import { isSameName } from '../../ward/settings.js';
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
          {say(note)} {!isOfWholeSheet(note) && note.place && <span class="help">({note.place})</span>}
        </li>
      ))}
    </ul>
  );
}

const named = (ward: Ward, title: string | undefined): Edit =>
  changeSettings(ward, { ...settingsOf(ward, today()), title });

/** It is given the sheet and the ward as the corrections before it have left them. */
type Correction = (old: OwnSheet, latest: Ward) => Partial<OwnSheet>;

/** The ward keeps its id and its name, and all else is read afresh. */
async function readAgain(id: string, change: Correction): Promise<void> {
  const before = store.wards.get(id);
  const { sheet, workbook } = before ? extrasOf(before) : {};
  if (!before || !sheet || workbook === undefined)
    throw new Error('The sheet is no longer in this browser. Choose it again under All wards.');
  const { ward } = await helper.call('openSheet', toBytes(workbook), { ...sheet, ...change(sheet, before) });
  const latest = store.wards.get(id);
  // Another tab may have confirmed the guesses meanwhile, and gone on from there.
  if (!latest || extrasOf(latest).step !== 'guesses') return;
  store.remove(id);
  store.add({ ...apply(ward, named(ward, settingsOf(latest, today()).title)), id });
}

/** What was made of a ward's own sheet. A correction reads the sheet again, since all the other guesses rest on it. */
export function Guesses({ ward, span, view: { input }, board, edit }: Desk): JSX.Element {
  const { sheet, notes = [] } = extrasOf(ward);
  function inTurn(step: () => Promise<void> | void): undefined {
    attempt(() => (queue = queue.then(step, step)));
  }
  function correct(change: Correction): undefined {
    inTurn(() => readAgain(ward.id, change));
  }
  function accept(view: View): void {
    inTurn(() => {
      edit((latest) => keepExtras(latest, { step: undefined }));
      go({ ward }, view);
    });
  }

  const rows = (board?.frame.codes ?? []).map(({ code, duty, absence = 'off' }) => {
    const shift = duty === REST ? undefined : input.shifts?.[duty - 1];
    const isUnpaid = notes.some(
      (note) => isOfACode(note) && note.params?.code === code && note.params.isUnpaid,
    );
    const mean = (meaningIn: (latest: Ward) => string): undefined =>
      correct(({ key }, latest) => ({
        key: [...key.filter((each) => !isSameName(each.code, code)), { code, meaning: meaningIn(latest) }],
      }));
    const { start = '', end = '' } = shift ?? {};
    // A key gives both times or none, so the other one is put a usual shift away until it is set too.
    const time = (given: { start: string } | { end: string }): undefined =>
      mean((latest) => {
        const own = settingsOf(latest, span.from).shifts.find(({ name }) => name === shift?.name);
        const { start: from = '', end: to = '' } = { ...own, ...given };
        return `${shift?.name ?? code} ${from || to ? `${from || hoursLater(to, 16)}-${to || hoursLater(from, 8)}` : ''}`;
      });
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
          onChoose={(kind) => mean(() => (kind === 'shift' ? `Shift ${code}` : AWAY_NAMES[kind]))}
        />
        {shift && (
          <span class="line">
            <span class="line">
              from{' '}
              <Typed
                label={`${code}: start`}
                type="time"
                value={start}
                onDone={(text) => time({ start: text })}
              />
            </span>
            <span class="line">
              to{' '}
              <Typed label={`${code}: end`} type="time" value={end} onDone={(text) => time({ end: text })} />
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
        {sheet?.name} has a roster for {counted(input.staff.length, 'person', 'people')}, for {spanName(span)}
        . A sheet does not say everything, so please check these guesses.
      </p>
      <section class="card">
        <h3>The ward and its dates</h3>
        <p class="line">
          The ward is called{' '}
          <Typed
            label="Name of the ward"
            kind="long"
            value={input.title ?? ''}
            onDone={(title) => edit((latest) => named(latest, title.slice(0, 200) || undefined))}
          />
        </p>
        <p class="line">
          The roster starts on{' '}
          <Typed
            label="First day"
            type="date"
            value={span.from}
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
