import { byRoom } from '@rotaguard/report';
import { range } from '@rotaguard/scenario';
import { type JSX, render } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Board } from '../month/board.js';
import { dayName, periodName, today } from '../month/days.js';
import { type Month, titleOf } from '../month/month.js';
import { sentence } from '../month/plain-words.js';
import { helper } from '../worker/client.js';
import type { Jobs } from '../worker/jobs.js';
import type { Desk } from './desk.js';
import { Risks } from './helps.js';
import { Lines } from './messages.js';
import { Markup } from './parts.js';
import { classOf, Columns, CoverRows, Head, Key, totalCells } from './roster/table.js';
import { describeChange } from './roster/view.js';

/** What fits on a sheet of A4 or Letter on its side, and can still be read on a wall. */
const PAGE = { days: 35, rows: 46, millimetresForRows: 150, tallestRow: 8 };
/** A wall is no place to say why someone is away. */
const ABSENT = ['✕', 'Absent'] as const;

/** Evenly, into as few parts as there can be. */
function split(count: number, most: number, unit = 1): number[][] {
  const size = unit * Math.ceil(count / Math.ceil(count / most) / unit);
  return range(Math.ceil(count / size)).map((part) => range(count).slice(part * size, (part + 1) * size));
}

function Wall({ month, board }: { readonly month: Month; readonly board: Board }): JSX.Element {
  const { staff, calendar } = board.frame;
  const blocks = split(calendar.days, PAGE.days, 7);
  const groups = split(staff.length, Math.max(10, PAGE.rows - board.cover.length));
  const height = Math.min(PAGE.tallestRow, PAGE.millimetresForRows / (groups[0].length + board.cover.length));
  const pages = blocks.flatMap((days) =>
    groups.map((people) => ({ days, people, hasTotals: days === blocks.at(-1) })),
  );
  const printed = dayName({ start: today(), days: 1 }, 0);
  return (
    <>
      {pages.map(({ days, people, hasTotals }, page) => (
        <section key={page} class="sheet" style={`--row:${height}mm`}>
          <h1>
            {titleOf(month)}: {periodName(calendar)}
            <small>
              Printed on {printed}
              {pages.length > 1 && `, page ${page + 1} of ${pages.length}`}
            </small>
          </h1>
          <table class="roster">
            <Columns days={days} hasTotals={hasTotals} />
            <Head board={board} days={days} hasTotals={hasTotals} />
            <tbody>
              {people.map((person) => (
                <tr key={person}>
                  <th scope="row">
                    <span>{staff[person].name}</span>
                  </th>
                  {days.map((day) => {
                    const shown = board.row(person).days[day];
                    return (
                      <td
                        key={day}
                        class={classOf(
                          { ...shown, marks: shown.marks.filter(({ mark }) => mark === 'test') },
                          board.isShaded[day],
                        )}
                        style={{ backgroundColor: shown.tint }}
                      >
                        {shown.away === 'sick' ? ABSENT[0] : shown.code}
                      </td>
                    );
                  })}
                  {hasTotals && totalCells(board.row(person).totals)}
                </tr>
              ))}
            </tbody>
            <CoverRows board={board} days={days} hasTotals={hasTotals} isShort={() => false} />
          </table>
          <Key board={board} sick={ABSENT} />
        </section>
      ))}
    </>
  );
}

function Report({
  month,
  check,
  board,
  scores,
}: Desk & { readonly board: Board; readonly scores: ReturnType<Jobs['risks']> }): JSX.Element {
  const { broken = [], gaps = [], wishes = [] } = check.value ?? {};
  const part = (title: string, lines: readonly string[]): JSX.Element | false =>
    lines.length > 0 && (
      <>
        <h2>{title}</h2>
        <Lines lines={lines} />
      </>
    );
  const [ofRules, ofGaps, ofWishes] = [broken, gaps, wishes].map((findings) =>
    findings.map(({ message }) => sentence(message)),
  );
  return (
    <>
      <h2>In short</h2>
      <p>
        {broken.length + gaps.length === 0 && 'The roster keeps every rule, and no shift is short.'}{' '}
        {month.verdict}
      </p>
      <Risks scores={scores} />
      <p>The figures compare rosters. They are no forecast, and no medical advice.</p>
      {part('Broken rules', ofRules)}
      {part('Shifts that are short', ofGaps)}
      {part(
        'Changes',
        board.changes.map((change) => describeChange(board, change)),
      )}
      {part('Wishes missed', ofWishes)}
      <Markup make={() => byRoom(board.frame, { roster: board.lines })} inputs={[board]} />
    </>
  );
}

/** Set from when a report is asked for until it has been printed. */
let scores: ReturnType<Jobs['risks']> | undefined;

export async function print(month: Month, isReport: boolean): Promise<void> {
  scores = isReport ? await helper.call('risks', month) : undefined;
  window.print();
}

/** However printing is started, and on whatever page, it gives the whole roster and not what is on the screen. */
export function usePrinting(desk: Desk): void {
  useEffect(() => {
    const [paper, { board }] = [document.getElementById('paper') as HTMLElement, desk];
    const before = (): void =>
      render(
        board && (
          <>
            <Wall month={desk.month} board={board} />
            {scores && <Report {...desk} board={board} scores={scores} />}
          </>
        ),
        paper,
      );
    const after = (): void => {
      scores = undefined;
      render(null, paper);
    };
    addEventListener('beforeprint', before);
    addEventListener('afterprint', after);
    return () => {
      removeEventListener('beforeprint', before);
      removeEventListener('afterprint', after);
    };
  });
}
