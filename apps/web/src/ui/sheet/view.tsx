import { counted } from '@rotaguard/scenario';
import { listed } from '@rotaguard/scenario/internal';
import { apply, changeSettings, type Edit, settingsOf, type Ward } from '@rotaguard/ward';
import { today } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import { corrected, questionsIn } from '../../sheet/corrections.js';
import { draftOf, keepDraft } from '../../sheet/draft.js';
import { store } from '../../store/store.js';
import { spanName } from '../../ward/days.js';
import { extrasOf } from '../../ward/extras.js';
import { helper } from '../../worker/client.js';
import type { Reading } from '../../worker/sheets.js';
import { useAnswer } from '../desk.js';
import { attempt } from '../messages.js';
import { isOfWholeSheet, Notes } from '../notes.js';
import { go, type View } from '../route.js';
import { finishTyping, Typed } from '../typed.js';
import { Codes } from './codes.js';
import { showTaken } from './later.js';
import { Panes } from './panes.js';
import { People } from './people.js';
import type { Study } from './study.js';

const named = (ward: Ward, title: string | undefined): Edit =>
  changeSettings(ward, { ...settingsOf(ward, today()), title });

/** What stands between a reading and a ward, if anything does. */
function stillToDo(reading: Reading): string | undefined {
  const { codes, contracts } = questionsIn(reading);
  if (reading.found && !reading.found.start) return 'The sheet has no dates, so give its first day.';
  if (reading.troubles.length > 0 && codes.length === 0) return 'The sheet gives no roster yet.';
  const open = [
    ...(codes.length > 0 ? [counted(codes.length, 'code')] : []),
    ...(contracts.length > 0 ? [counted(contracts.length, 'contract')] : []),
  ];
  if (open.length === 0) return undefined;
  return `${listed(open, 'and')} still ${codes.length + contracts.length > 1 ? 'need' : 'needs'} your answer.`;
}

function showFirstQuestion(): void {
  const first = document.querySelector('.question.open') ?? document.querySelector('.doubts');
  first?.scrollIntoView({ block: 'center' });
  first?.querySelector<HTMLElement>('select, input.number, [type=date]')?.focus({ preventScroll: true });
}

/** A new ward takes the draft's id and name. A later sheet goes into the ward that it was dropped on. */
async function finish(id: string, view: View): Promise<void> {
  finishTyping();
  const draft = store.wards.get(id);
  if (!draft) return;
  const target = store.wards.get(extrasOf(draft).into ?? '');
  if (stillToDo(await helper.call('readDraft', draft, target))) {
    showFirstQuestion();
    return;
  }
  if (target) {
    const taken = await helper.call('takeDraft', draft, target);
    store.remove(id);
    showTaken(target, taken);
    return;
  }
  const ward = await helper.call('wardOfDraft', draft);
  const latest = store.wards.get(id);
  // Another tab may have finished it meanwhile, and gone on from there.
  if (!latest || extrasOf(latest).step !== 'guesses') return;
  store.remove(id);
  store.add({ ...apply(ward, named(ward, settingsOf(latest, today()).title)), id });
  go({ ward: draft }, view);
}

function summaryOf(name: string, { roster, found }: Reading): string {
  if (!roster?.people.length) return `No roster has been found in ${name} yet.`;
  const { people, dates } = roster;
  const span = { from: dates[0], until: dates[dates.length - 1] };
  return `${name} has a roster for ${counted(people.length, 'person', 'people')}, for ${found?.start ? spanName(span) : counted(dates.length, 'day')}.`;
}

/** A ward's own sheet, and what was made of it. Each correction reads it again. */
export function SheetView({ ward }: { readonly ward: Ward }): JSX.Element {
  const { name, ...draft } = draftOf(ward);
  const target = store.wards.get(extrasOf(ward).into ?? '');
  const answer = useAnswer(() => helper.call('readDraft', ward, target), [JSON.stringify(draft)]);
  const { value: reading, fault, isStale } = answer;
  const latest = (): Ward => store.wards.get(ward.id) ?? ward;
  const correct: Study['correct'] = (make) => {
    const before = draftOf(latest());
    const shown = isStale || latest() !== ward ? undefined : reading;
    store.apply(ward.id, keepDraft(latest(), corrected(before, make(before.corrections), shown)));
  };
  function rename(title: string): undefined {
    store.apply(ward.id, named(latest(), title.slice(0, 200) || undefined));
  }
  function giveUp(): void {
    store.remove(ward.id);
    go(target && { ward: target });
  }
  const study = reading && { reading, corrections: draft.corrections, correct };
  const todo = reading && stillToDo(reading);
  const notes = reading?.notes.filter(({ code }) => code !== 'import.code') ?? [];
  return (
    <>
      <main class="page sheet" aria-busy={isStale}>
        <div class="line over">
          <h2>Is this right?</h2>
          <p class="grow" role="status">
            {reading ? summaryOf(name, reading) : !fault && `Reading ${name}…`}
          </p>
          {!target && (
            <span class="line">
              The ward is called
              <Typed label="Name of the ward" value={settingsOf(ward, today()).title ?? ''} onDone={rename} />
            </span>
          )}
          {target && (
            <button onClick={() => correct(() => ({ tab: undefined }))}>
              This sheet is laid out differently
            </button>
          )}
        </div>
        {fault && <p class="notice bad">{fault} Undo takes back your last correction.</p>}
        {study && <Panes {...study} />}
        {study?.reading.found && <Codes {...study} />}
        {study?.reading.roster && <People {...study} />}
        {!target && notes.some(isOfWholeSheet) && (
          <section class="card">
            <h3>The cover and the rules</h3>
            <p class="help">These are guessed from the roster. You can change them later, under Ward.</p>
            <Notes notes={notes.filter(isOfWholeSheet)} />
          </section>
        )}
        {!notes.every(isOfWholeSheet) && (
          <section class="card">
            <h3>Everything else</h3>
            <Notes notes={notes.filter((note) => !isOfWholeSheet(note))} />
          </section>
        )}
      </main>
      <footer class="buttons verdict">
        <p class="grow" role="status">
          {todo}
        </p>
        <button onClick={giveUp}>Cancel</button>
        {!target && !todo && (
          <button class="wide-only" onClick={() => attempt(() => finish(ward.id, 'ward'))}>
            Change the staff, cover or rules
          </button>
        )}
        <button class="primary" onClick={() => attempt(() => finish(ward.id, 'roster'))}>
          {todo ? 'Show what is needed' : 'Yes, show the roster'}
        </button>
      </footer>
    </>
  );
}
