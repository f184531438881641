import type { Change } from '@rotaguard/planner';
import { byRoom } from '@rotaguard/report';
import type { Finding } from '@rotaguard/scenario';
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Board } from '../../month/board.js';
import { shiftName } from '../../month/codes.js';
import { todayIn } from '../../month/days.js';
import type { Cell } from '../../month/month.js';
import { finderOf } from '../../month/policy.js';
import { say } from '../../words.js';
import type { RosterDesk } from '../desk.js';
import { Lines } from '../messages.js';
import { Markup } from '../parts.js';
import { Problems } from '../ward/view.js';
import { Editor } from './editor.js';
import { focusGrid, Grid } from './grid.js';
import { type Selection, within } from './selection.js';
import { Key } from './table.js';
import { PlanOptions, Toolbar } from './toolbar.js';

const MOST_LISTED = 200;

/** What someone asked for comes before what a soft rule does. */
const byImportance = (a: Finding, b: Finding): number =>
  Number(b.rule === 'wish') - Number(a.rule === 'wish') || (b.points ?? 0) - (a.points ?? 0);

export function describeChange({ frame, dayNames }: Board, { name, day, before, after }: Change): string {
  const [old, fresh] = [before, after].map((cell: Cell) => cell && shiftName(frame, cell));
  const what = !fresh
    ? `is off instead of working ${old ?? ''}`
    : `works ${fresh} instead of ${old ?? 'being off'}`;
  return `${dayNames[day - 1]}: ${name} ${what}.`;
}

export function RosterView(desk: RosterDesk): JSX.Element {
  const { month, board, check, edit } = desk;
  const start = { person: 0, day: todayIn(board.frame.calendar) ?? 0 };
  const [chosen, onSelect] = useState<Selection>({ from: start, to: start });
  const selection = { from: within(board, chosen.from), to: within(board, chosen.to) };
  // A new list of changes opens by itself.
  const [opened, setOpened] = useState<{ name?: string; changes: unknown }>({ changes: month.changes });
  const shown = month.changes && opened.changes !== month.changes ? 'Changes' : opened.name;
  const show = (name?: string): void => setOpened({ name, changes: month.changes });

  const { broken = [], gaps = [], wishes = [] } = (board.hasRoster ? check.value : undefined) ?? {};
  const warnings = check.value?.warnings ?? [];
  function list(items: readonly Pick<Finding, 'message' | 'person' | 'day'>[], none: string): JSX.Element {
    function point({ person, day }: (typeof items)[number]): void {
      const place = {
        person: finderOf(board.frame.staff)(person ?? '') ?? selection.from.person,
        day: day ? day - 1 : selection.from.day,
      };
      onSelect({ from: place, to: place });
      focusGrid();
    }
    return (
      <ul class="plain findings">
        {items.slice(0, MOST_LISTED).map((item, index) => (
          <li key={index}>
            <button onClick={() => point(item)}>{item.message}</button>
          </li>
        ))}
        {items.length > MOST_LISTED && <li>And {items.length - MOST_LISTED} more.</li>}
        {items.length === 0 && <li>{none}</li>}
      </ul>
    );
  }
  const changes = board.changes.map((each) => ({
    message: describeChange(board, each),
    person: each.name,
    day: each.day,
  }));
  const verdict = month.verdict && !desk.planning.run && <p class="help">{month.verdict}</p>;
  const panels: Record<
    string,
    false | undefined | [count: number | undefined, body: () => ComponentChildren]
  > = {
    Problems: board.hasRoster && [
      broken.length + gaps.length,
      () => list([...broken, ...gaps], 'No rule is broken, and no shift is short.'),
    ],
    'Wishes missed': board.hasRoster && [
      wishes.length,
      () => [list(wishes.toSorted(byImportance), 'Every wish is met.'), !month.changes && verdict],
    ],
    Changes: month.changes && [
      board.changes.length,
      () => (
        <>
          {list(changes, 'Nothing was changed.')}
          {verdict}
          <button onClick={() => edit((latest) => ({ ...latest, changes: undefined }))}>
            Clear this list
          </button>
        </>
      ),
    ],
    Warnings: warnings.length > 0 && [warnings.length, () => <Lines lines={warnings.map(say)} />],
    'By room': board.hasRoster && [
      undefined,
      () => <Markup make={() => byRoom(board.frame, { roster: board.lines }, 'By room')} inputs={[board]} />,
    ],
    Key: [undefined, () => <Help board={board} />],
    Options: [undefined, () => <PlanOptions {...desk} />],
  };
  const panel = shown === undefined ? undefined : panels[shown];
  const gridProps = { ...desk, selection, onSelect };
  return (
    <main class="workspace">
      <div class="top">
        <Toolbar {...desk} />
        <div class="pills" role="group" aria-label="Lists">
          {Object.entries(panels).map(
            ([name, each]) =>
              each && (
                <button
                  key={name}
                  aria-expanded={name === shown}
                  onClick={() => show(name === shown ? undefined : name)}
                >
                  {name}
                  {each[0] !== undefined && ` (${each[0]})`}
                </button>
              ),
          )}
        </div>
      </div>
      <Problems {...desk} />
      <div class={`middle ${shown === 'By room' && panel ? 'rooms' : ''}`}>
        {panel && (
          <section class="panel" aria-label={shown} tabIndex={0}>
            {shown !== 'By room' && <h2>{shown}</h2>}
            {panel[1]()}
          </section>
        )}
        <Grid {...gridProps} />
      </div>
      {!(shown === 'By room' && panel) && <Editor {...gridProps} />}
    </main>
  );
}

function Help({ board }: { readonly board: Board }): JSX.Element {
  const marks = {
    pinned: 'Pinned, so that it stays',
    wish: 'A wish',
    'wish missed': 'A wish that is not met',
    unavailable: 'Cannot work',
    positive: 'Tested positive, or fell ill',
    changed: 'Changed by Mend, or as cover',
    broken: 'Breaks a rule',
  };
  return (
    <>
      <Key board={board} />
      <ul class="key plain">
        {Object.entries(marks).map(([mark, words]) => (
          <li key={mark}>
            <b class={mark} /> {words}
          </li>
        ))}
      </ul>
      <Lines
        lines={[
          'Type a code and press Enter. What you type is pinned.',
          'Drag across days, or hold Shift with the arrow keys, to select several.',
          'Delete makes a day off, and the space bar pins or unpins.',
          'Ctrl+Z undoes, and Ctrl+Y redoes. Ctrl+C and Ctrl+V copy and paste, also from Excel.',
        ]}
      />
    </>
  );
}
