// What a ward holds for each person and date. A change writes some days of a layer as a key and rows of numbers.
import { dayOfDate, groupBy, onceFor } from '@rotaguard/scenario/internal';
import { addDays, ALWAYS, type Dates, earliest, latest, lengthOf, meets } from './dates.js';
import { type Change, undoneIn, type Ward } from './record.js';
import type { Block } from './schema.js';

/** A shift in a room, by their ids. The room of a day before the record began may not be known. */
export interface Duty {
  readonly shift: string;
  readonly room?: string;
}

interface Layers {
  /** As planned or typed, beneath any facts. An empty list is a day off, and a day with no value has not been rostered. */
  duties: Duty[];
  /** What no plan may change. It holds over `duties`, so not even a plan from another copy can. */
  pins: Duty[] | null;
  /** The tests that a plan has placed. Those of the whole ward are under `EVERYONE`. */
  tests: boolean;
  /** What the staff have seen. */
  published: Duty[];
  /** To compare with: the roster as it came from the ward's own file, and one planned without regard to spread. */
  own: Duty[];
  twoStage: Duty[];
  /** The last events that went out in a calendar. `as` is the end of their ids, where those were made of names. */
  sent: { duty?: Duty; call?: Duty; test?: boolean; as?: string };
}

export type Layer = keyof Layers;
export const EVERYONE = 'everyone';

/** For each person's id, a value for each day of a span. */
export type Grid<Value> = Map<string, (Value | undefined)[]>;

export interface Cell<Value> {
  readonly person: string;
  readonly date: string;
  readonly value: Value;
}

/** The dates that a block has values for. */
export const reachOf = onceFor(({ people }: Block): Dates => {
  const longest = new Map<string, number>();
  for (const runs of Object.values(people))
    for (const [from, text] of Object.entries(runs))
      longest.set(from, Math.max(longest.get(from) ?? 0, countOf(text)));
  const spans = [...longest].map(([from, length]) => ({ from, until: addDays(from, length - 1) }));
  return {
    from: spans.reduce((first, { from }) => earliest(first, from), ALWAYS.until),
    until: spans.reduce((last, { until }) => latest(last, until), ALWAYS.from),
  };
});

function countOf(text: string): number {
  let count = 1;
  for (let at = text.indexOf(' '); at >= 0; at = text.indexOf(' ', at + 1)) count++;
  return count;
}

/** For each layer, the blocks that stand. */
const standingBlocks = onceFor((ward: Ward) => {
  const [layers, undone] = [new Map<Layer, { change: Change; block: Block }[]>(), undoneIn(ward)];
  for (const change of ward.changes)
    for (const block of undone.has(change.id) ? [] : (change.days ?? [])) {
      if (!layers.has(block.layer)) layers.set(block.layer, []);
      layers.get(block.layer)?.push({ change, block });
    }
  return layers;
});

function blocksOf(ward: Ward, layer: Layer, counts?: (change: Change) => boolean): Block[] {
  const standing = standingBlocks(ward).get(layer) ?? [];
  return standing.filter(({ change }) => counts?.(change) ?? true).map(({ block }) => block);
}

/** An edit is drawn from the same few blocks as the one before it. */
const runsOf = onceFor(({ people }: Block) =>
  Object.entries(people).flatMap(([person, runs]) =>
    Object.entries(runs).map(([from, text]) => ({
      person,
      start: dayOfDate(ALWAYS.from, from),
      places: text.split(' ').map(Number),
    })),
  ),
);

/** @param counts Which changes to heed, if not all that stand. */
export function readLayer<Name extends Layer>(
  ward: Ward,
  layer: Name,
  span: Dates,
  counts?: (change: Change) => boolean,
): Grid<Layers[Name]> {
  const grid: Grid<Layers[Name]> = new Map();
  const length = lengthOf(span);
  const origin = dayOfDate(ALWAYS.from, span.from);
  for (const block of blocksOf(ward, layer, counts).filter((each) => meets(reachOf(each), span))) {
    for (const { person, start, places } of runsOf(block)) {
      const line =
        grid.get(person) ?? new Array<Layers[Name] | undefined>(Math.max(0, length)).fill(undefined);
      grid.set(person, line);
      const first = start - origin;
      for (let at = Math.max(0, -first); at < Math.min(places.length, length - first); at++)
        line[first + at] = block.key[places[at]] as Layers[Name];
    }
  }
  return grid;
}

/** The first and last date of a layer, if it has any. */
export function extentOf(
  ward: Ward,
  layer: Layer = 'duties',
  counts?: (change: Change) => boolean,
): Dates | undefined {
  const spans = blocksOf(ward, layer, counts).map(reachOf);
  return spans.length === 0
    ? undefined
    : spans.reduce((a, b) => ({ from: earliest(a.from, b.from), until: latest(a.until, b.until) }));
}

/** Some cells as they stand in an edit. */
export function writeLayer<Name extends Layer>(layer: Name, cells: readonly Cell<Layers[Name]>[]): Block[] {
  const places = new Map<string, number>();
  const following = new Map(
    [...new Set(cells.map(({ date }) => date))].map((date) => [date, addDays(date, 1)]),
  );
  const people = [...groupBy(cells, ({ person }) => person)].map(([person, own]) => {
    const runs: Record<string, string> = {};
    let [from, next] = ['', ''];
    for (const [date, value] of [...new Map(own.map((cell) => [cell.date, cell.value]))].sort(([a], [b]) =>
      a < b ? -1 : 1,
    )) {
      const text = JSON.stringify(value);
      const place = places.get(text) ?? places.set(text, places.size).size - 1;
      if (date === next) runs[from] += ` ${place}`;
      else runs[(from = date)] = String(place);
      next = following.get(date) ?? '';
    }
    return [person, runs] as const;
  });
  const key = [...places.keys()].map((text) => JSON.parse(text) as unknown);
  return cells.length === 0 ? [] : [{ layer, key, people: Object.fromEntries(people) } as Block];
}

export function isSame(a: readonly Duty[] = [], b: readonly Duty[] = []): boolean {
  return (
    a.length === b.length &&
    a.every(({ shift, room }, place) => shift === b[place].shift && room === b[place].room)
  );
}
