// The sheet beside the roster that follows, under all that is doubtful in it.
import type { Warning } from '@rotaguard/files';
import { type Layout, nameOfCells } from '@rotaguard/files/internal';
import { counted } from '@rotaguard/scenario';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { areaBetween, spotAt } from '../../sheet/areas.js';
import type { Trouble } from '../../words.js';
import { sayOfFile } from '../notes.js';
import { Select } from '../parts.js';
import { Typed } from '../typed.js';
import type { Selection } from './cells.js';
import { fullText, Legend, OwnCells } from './own-cells.js';
import { Pointing } from './pointing.js';
import { Result, ResultLegend } from './result.js';
import type { Study } from './study.js';

const DOUBTS_IN_SIGHT = 3;

function Doubts({
  doubts,
  onShow,
}: {
  readonly doubts: readonly (Trouble | Warning)[];
  readonly onShow: (spot: NonNullable<ReturnType<typeof spotAt>>) => void;
}): JSX.Element {
  const items = doubts.map((doubt, index) => {
    const spot = spotAt(doubt.place ?? '');
    return (
      <li key={index}>
        {sayOfFile(doubt)}{' '}
        {spot && (
          <button class="link" onClick={() => onShow(spot)}>
            Show {doubt.place?.replace(/^sheet .*, /s, '')}
          </button>
        )}
      </li>
    );
  });
  const rest = items.splice(items.length > DOUBTS_IN_SIGHT + 1 ? DOUBTS_IN_SIGHT : items.length);
  return (
    <>
      <ul>{items}</ul>
      {rest.length > 0 && (
        <details>
          <summary>{counted(rest.length, 'more doubt')}</summary>
          <ul>{rest}</ul>
        </details>
      )}
    </>
  );
}

/** What to do about a sheet that gives no roster yet. */
function nextStep({ reading: { found, roster } }: Study): string {
  if (!found) return 'Drag over the cells that name the days, and press These are the dates.';
  if (!roster?.people.length) return 'Click the first name in your sheet, and press These are the names.';
  return found.codes.some(({ meaning }) => meaning === 'shift')
    ? 'Put that right below, and the roster follows.'
    : 'Under The codes, say which code is a shift, or add one.';
}

function Shape({ reading: { layout, found, marks }, correct }: Study): JSX.Element {
  return (
    <div class="line shape">
      <span class={`line ${found && !found.start ? 'question open' : ''}`}>
        The first day is
        <Typed
          label="First day"
          type="date"
          value={found?.start ?? ''}
          onDone={(start) =>
            /^(2\d{3}-|19|$)/.test(start)
              ? correct(() => ({ start: start || undefined }))
              : 'Give the year in full.'
          }
        />
      </span>
      <span class="line">
        The days run
        <Select<Layout['days']>
          label="The days run"
          options={[
            ['across', 'across'],
            ['down', 'down'],
          ]}
          value={layout.days}
          onChoose={(days) => correct(() => ({ days, dates: undefined, names: undefined }))}
        />
      </span>
      <span class="line">
        The cells hold
        <Select<Layout['cells']>
          label="The cells hold"
          options={[
            ['duties', 'duties'],
            ['names', "people's names"],
          ]}
          value={layout.cells}
          onChoose={(cells) => correct(() => ({ cells }))}
        />
      </span>
      {marks.some(({ role }) => role === 'key') && (
        <button onClick={() => correct(() => ({ key: 'none' }))}>There is no key</button>
      )}
    </div>
  );
}

export function Panes(study: Study): JSX.Element {
  const { tabs, read, doubts, troubles, roster, found } = study.reading;
  const [chosen, choose] = useState<{ tab?: string; selection?: Selection }>({});
  const pane = useRef<HTMLElement>(null);
  const tab = tabs.find(({ name }) => name === (chosen.tab ?? read[0])) ?? tabs[0];
  const active = chosen.selection?.[1];
  const selecting = {
    tab,
    selection: chosen.selection,
    onSelect: (selection: Selection) => choose({ tab: tab.name, selection }),
  };
  function show({ tab: name = read[0], ...spot }: NonNullable<ReturnType<typeof spotAt>>): void {
    choose({ tab: name, selection: [spot, spot] });
    pane.current?.querySelector<HTMLElement>('.cells')?.focus();
  }
  return (
    <>
      {troubles.length + doubts.length > 0 && (
        <section class={`notice doubts ${troubles.length > 0 ? 'bad' : ''}`}>
          <h3>{troubles.length > 0 ? nextStep(study) : 'Please look at these first'}</h3>
          <Doubts doubts={[...troubles, ...doubts]} onShow={show} />
          {!found && (
            <p class="help">
              If it is only a list of staff, press Cancel, then Start a ward, and paste it in.
            </p>
          )}
        </section>
      )}
      <div class="panes">
        <section ref={pane}>
          <div class="line over">
            <h3>Your sheet</h3>
            <Legend layout={study.reading.layout} />
          </div>
          <Pointing {...study} {...selecting} />
          <OwnCells key={tab.name} reading={study.reading} {...selecting} />
          <div>
            {tabs.length > 1 && (
              <div class="line over">
                <div class="pills sheet-tabs" role="group" aria-label="Tabs">
                  {tabs.map(({ name, isHidden }) => (
                    <button key={name} aria-current={name === tab.name} onClick={() => choose({ tab: name })}>
                      {name}
                      {found && read.includes(name) ? ' (read)' : isHidden && ' (hidden)'}
                    </button>
                  ))}
                </div>
                {!(read.length === 1 && read[0] === tab.name) && (
                  <button onClick={() => study.correct(() => ({ tab: tab.name }))}>
                    {read.includes(tab.name) ? 'Read only this tab' : 'Read this tab instead'}
                  </button>
                )}
                {found && !read.includes(tab.name) && (
                  <button onClick={() => study.correct(() => ({ tab: [...read, tab.name] }))}>
                    Read it too
                  </button>
                )}
              </div>
            )}
            <p class="help">
              {active
                ? `${nameOfCells(areaBetween(active))}: ${fullText(tab.rows.at(active.row)?.at(active.column)) || 'empty'}`
                : 'If a mark is wrong, click or drag over the right cells, and say what they are.'}
            </p>
          </div>
        </section>
        <section>
          <div class="line over">
            <h3>The roster that follows</h3>
            <ResultLegend />
          </div>
          <Shape {...study} />
          {roster?.people.length && roster.dates.length ? (
            <Result roster={roster} codes={found?.codes ?? []} />
          ) : (
            <p class="cells help nothing">It shows here once the dates and the names are known.</p>
          )}
        </section>
      </div>
    </>
  );
}
