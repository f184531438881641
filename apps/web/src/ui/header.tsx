import { type Dates, periodAt, type Ward } from '@rotaguard/ward';
import { addDays, today } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { store } from '../store/store.js';
import { spanName } from '../ward/days.js';
import { isEqual } from '../ward/equal.js';
import { extrasOf, titleOf } from '../ward/extras.js';
import { Keeping } from './keeping.js';
import { tell } from './messages.js';
import { DateField } from './parts.js';
import { planning } from './planning.js';
import { go, linkTo, type Place, spanFault, type View, VIEWS } from './route.js';
import { finishTyping } from './typed.js';

/** A plan that is under way is the last thing that was done, so Undo ends it and leaves all else. */
export function takeBack({ id }: Ward, way: 'undo' | 'redo'): void {
  finishTyping();
  tell();
  if (planning.run?.id === id && way === 'undo') planning.run.cancel();
  else store.go(id, way);
}

function SpanForm({
  span,
  onShow,
}: {
  readonly span: Dates;
  readonly onShow: (span: Dates) => void;
}): JSX.Element {
  const [chosen, choose] = useState(span);
  const fault = spanFault(chosen);
  return (
    <form
      class="line span"
      onSubmit={(event) => {
        event.preventDefault();
        if (!fault) onShow(chosen);
      }}
    >
      <span class="line">
        From{' '}
        <DateField
          label="First day to show"
          value={chosen.from}
          onPick={(from) => choose({ ...chosen, from })}
        />
      </span>
      <span class="line">
        to{' '}
        <DateField
          label="Last day to show"
          value={chosen.until}
          onPick={(until) => choose({ ...chosen, until })}
        />
      </span>
      <button class="primary" aria-disabled={fault !== undefined}>
        Show
      </button>
      <span class="fault" role="status">
        {fault}
      </span>
    </form>
  );
}

export function Header({ ward, span, view, part }: Place): JSX.Element {
  const [isChoosing, setChoosing] = useState(false);
  const isSetUp = ward !== undefined && extrasOf(ward).step === undefined;
  function show(dates: Dates): void {
    finishTyping();
    setChoosing(false);
    if (ward && !spanFault(dates)) go({ ward, span: dates }, view, part);
  }
  return (
    <header>
      <div class="bar">
        {ward && <a href={linkTo()}>All wards</a>}
        <h1>{ward ? titleOf(ward) : 'Rotaguard'}</h1>
        <a class="manual" href="./manual.html" target="_blank">
          Manual
        </a>
        {ward && (
          <div class="buttons">
            {isSetUp && (
              <>
                <button
                  aria-label="Previous period"
                  title="Previous period"
                  data-repeats
                  onClick={() => show(periodAt(ward, addDays(span.from, -1)))}
                >
                  ‹
                </button>
                <button
                  class="dates"
                  title="Choose the dates"
                  aria-expanded={isChoosing}
                  onClick={() => setChoosing(!isChoosing)}
                >
                  {spanName(span)}
                </button>
                <button
                  aria-label="Next period"
                  title="Next period"
                  data-repeats
                  onClick={() => show(periodAt(ward, addDays(span.until, 1)))}
                >
                  ›
                </button>
                <button
                  aria-disabled={isEqual(span, periodAt(ward, today()))}
                  onClick={() => show(periodAt(ward, today()))}
                >
                  Today
                </button>
              </>
            )}
            {(['undo', 'redo'] as const).map((way) => (
              <button
                key={way}
                aria-label={way === 'undo' ? 'Undo' : 'Redo'}
                title={way === 'undo' ? 'Undo (Ctrl+Z)' : 'Redo (Ctrl+Y)'}
                aria-disabled={!store.can(ward.id, way) && !(way === 'undo' && planning.run?.id === ward.id)}
                data-repeats
                onClick={() => takeBack(ward, way)}
              >
                {way === 'undo' ? '↶' : '↷'}
                <span class="wide-only">{way === 'undo' ? ' Undo' : ' Redo'}</span>
              </button>
            ))}
          </div>
        )}
      </div>
      {isSetUp && isChoosing && <SpanForm key={span.from + span.until} span={span} onShow={show} />}
      <div class="under">
        {isSetUp && (
          <nav class="tabs" aria-label="Pages">
            {Object.entries(VIEWS).map(([each, name]) => (
              <a
                key={each}
                href={linkTo({ ward, span }, each as View)}
                aria-current={each === view ? 'page' : undefined}
              >
                {name}
              </a>
            ))}
          </nav>
        )}
        {ward && <Keeping ward={ward} />}
      </div>
    </header>
  );
}
