// What the manager can say of the selected cells.
import {
  type Area,
  columnLetters,
  type FoundLine,
  type Layout,
  nameOfCells,
  type Role,
} from '@rotaguard/files/internal';
import type { JSX } from 'preact';
import { areaBetween, cornersNamed } from '../../sheet/areas.js';
import type { Reading } from '../../worker/sheets.js';
import { Typed } from '../typed.js';
import type { Selection } from './cells.js';
import type { Tab } from './own-cells.js';
import type { Study } from './study.js';

interface Props extends Study {
  readonly tab: Tab;
  readonly selection?: Selection;
  readonly onSelect: (selection: Selection) => void;
}

/** Where weeks or months are stacked, the same line comes again under each one's dates. */
function withRepeats({ lines, marks, layout }: Reading, line: FoundLine): FoundLine[] {
  const heads = marks.flatMap(({ tab, role, area }) =>
    tab === line.tab && role === 'dates' ? area[layout.days === 'down' ? 'left' : 'top'] : [],
  );
  const blockOf = ({ index }: FoundLine): number => heads.filter((head) => head < index).length;
  const isRepeat = (other: FoundLine): boolean =>
    other.tab === line.tab &&
    other.name === line.name &&
    other.role === line.role &&
    blockOf(other) !== blockOf(line);
  return line.name === '' ? [line] : [line, ...lines.filter(isRepeat)];
}

function LineRoles({ reading, correct, tab, area }: Props & { readonly area?: Area }): JSX.Element {
  const { days, cells } = reading.layout;
  const isDown = days === 'down';
  const [first, last] = !area ? [-1, -1] : isDown ? [area.left, area.right] : [area.top, area.bottom];
  const lines = reading.lines.filter(
    (line) => line.tab === tab.name && line.index >= first && line.index <= last,
  );
  const [word, nameOf] = isDown ? ['Column', columnLetters] : ['Row', (row: number) => String(row + 1)];
  const roles: readonly (readonly [Role, string])[] = [
    ['read', cells === 'names' ? 'A post or shift' : 'A person'],
    ['more', isDown ? 'Part of the one before' : 'Part of the one above'],
    ['heading', 'A heading'],
    ['skip', 'Left out'],
  ];
  const subject = !area
    ? `The ${word.toLowerCase()} is`
    : first === last
      ? `${word} ${nameOf(first)} is`
      : `${word}s ${nameOf(first)}–${nameOf(last)} are`;
  const give = (role: Role): undefined =>
    correct((before) => {
      const places = lines.flatMap((line) => (role === 'more' ? line : withRepeats(reading, line)));
      return { lines: { ...before.lines, ...Object.fromEntries(places.map(({ place }) => [place, role])) } };
    });
  return (
    <div class="buttons" role="group" aria-label={subject}>
      <span class="subject">{subject}</span>
      {roles.map(([role, words]) => (
        <button
          key={role}
          disabled={lines.length === 0}
          aria-pressed={lines.length > 0 && lines.every((line) => line.role === role)}
          onClick={() => give(role)}
        >
          {words}
        </button>
      ))}
    </div>
  );
}

export function Pointing(props: Props): JSX.Element {
  const { reading, correct, tab, selection, onSelect } = props;
  const area = selection && areaBetween(...selection);
  const name = area ? nameOfCells(area) : '';
  const isRead = reading.read.includes(tab.name);
  const point = (given: Layout): undefined => correct(() => (isRead ? given : { tab: tab.name, ...given }));
  const [height, width] = area ? [area.bottom - area.top, area.right - area.left] : [0, 0];
  const days = width === height ? undefined : width > height ? 'across' : 'down';
  const pointer = (words: string, onClick: () => void): JSX.Element => (
    <button disabled={!area} onClick={onClick}>
      {words}
    </button>
  );
  function select(text: string): string | undefined {
    const corners = cornersNamed(text);
    if (corners) onSelect(corners);
    return corners || text === '' ? undefined : 'Name a cell, such as C5, or several, such as C5:H5.';
  }
  return (
    <div class="pointing">
      <div class="line">
        <span class="subject">
          <Typed label="Selected cells" kind="short" value={name} placeholder="Such as C5" onDone={select} />
        </span>
        {pointer('These are the dates', () => point({ dates: name, days }))}
        {pointer(reading.layout.cells === 'names' ? 'These are the posts' : 'These are the names', () =>
          point({ names: name }),
        )}
        {pointer('This is the key', () => correct(() => ({ key: isRead ? name : `${tab.name}!${name}` })))}
      </div>
      <LineRoles {...props} area={area} />
    </div>
  );
}
