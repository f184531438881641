// How a sheet writes each meaning: in which code, in which of a person's cells, and what the others then hold.
import { range, REST } from '@rotaguard/scenario';
import { endOf, groupBy, ownShifts, partsOf, SATURDAY } from '@rotaguard/scenario/internal';
import { EMPTY_WEEKDAY } from '../grid/layout.js';
import { minutesOf, timesIn } from '../grid/times.js';
import { ABSENT, cellFor, type Meaning } from '../roster/codes.js';
import { type Area, type Cell, cellKey, textOf } from '../table.js';
import { cellsOf, type Filling, isStruck, type Patch, patchesOf } from './cells.js';
import { keyOf, LEAVE, OFF, together } from './days.js';
import type { Job } from './job.js';
import { weekdaysWithoutLeave } from './leave-days.js';
import { commonest, type Holder, lastOf, type Page } from './pages.js';

export type Spelling = Pick<Filling, 'values' | 'merges' | 'isInWords'>;

/** What decides between codes for a day off, such as one for the day after a night. */
export interface Occasion {
  readonly day: number;
  readonly isAfterNight: boolean;
}

interface Sample extends Spelling {
  readonly day: number;
  readonly key: string;
  readonly shape: string;
  readonly occasion: string;
}

/** The two codes of a night that is split at midnight. */
export type Halves = Readonly<Record<'evening' | 'morning', Cell>>;

const MIDNIGHT = 1440;
const DAYS_OF_A_LONG_SPELL = 14;

const shapeOf = ({ rows, slot }: Patch): string => `${rows.length} ${slot.columns.length}`;

export class Habits {
  /** By duty. */
  readonly halves = new Map<number, Halves>();
  readonly weekdaysWithoutLeave: readonly number[];
  private readonly job: Job;
  private readonly samples: ReadonlyMap<string, readonly Sample[]>;
  private readonly spellings = new Map<string, Spelling>();
  private readonly past = new Map<Holder, Map<number, Meaning | undefined>>();
  /** By name, then by day: leave in a code that is not handed out, such as one for maternity. */
  private readonly ownLeave = new Map<string, Map<number, Sample>>();
  /** What an empty cell means from Monday to Friday, where that is more than a day off. */
  private readonly emptyWeekday: Meaning | undefined;

  /** @param usual Another tab's, for the meanings that this one lacks. */
  constructor(job: Job, old: readonly Page[], usual?: Habits) {
    const { view, reading, scenario, time } = job;
    this.job = job;
    const empty = reading.meaningOf(EMPTY_WEEKDAY);
    this.emptyWeekday = empty && !empty.guess && keyOf(empty) !== OFF ? empty : undefined;
    const entries = groupBy(reading.entries, ({ row, column }) => cellKey(row, column));
    const patches = patchesOf(old);
    const texts = patches.flatMap(cellsOf).map(({ row, column }) => view.oldText(row, column));
    for (const entry of usual?.halves ?? []) this.halves.set(...entry);
    this.findHalves([...new Set(texts)]);
    const worked = new Set<number>();
    const lines = new Map<string, Map<number, string>>();

    const samples = patches.flatMap((patch): Sample | [] => {
      const { holder, rows, slot, day } = patch;
      const cells = cellsOf(patch);
      const codes = cells
        .flatMap(({ row, column }) => entries.get(cellKey(row.origin, column.origin)) ?? [])
        .map(({ code }) => code);
      const isEmpty = codes.length === 0 && time.weekday(day) < SATURDAY;
      const meaning =
        (isEmpty ? this.emptyWeekday : undefined) ??
        together(
          scenario,
          codes.map((code) => this.meaningOf(code)),
        );
      const own = this.past.get(holder) ?? new Map<number, Meaning | undefined>();
      this.past.set(holder, own.set(day, meaning));
      if (codes.length > 0 && meaning?.duty) worked.add(day);
      const isSound =
        codes.every((code) => job.isSound(code) && (meaning?.duty !== REST || !this.meaningOf(code)?.duty)) &&
        !cells.some(({ row, column }) => this.isHalf(view.oldText(row, column)));
      if (!meaning || cells.some(({ row, column }) => isStruck(job, row, column))) return [];

      const [top, left] = [rows[0].origin, slot.columns[0].origin];
      const merges = [...new Set(cells.flatMap(({ row, column }) => view.oldMerge(row, column) ?? []))]
        .map((area): Area => ({
          top: area.top - top,
          bottom: area.bottom - top,
          left: area.left - left,
          right: area.right - left,
        }))
        .filter(
          (area) =>
            area.top >= 0 &&
            area.left >= 0 &&
            area.bottom <= lastOf(rows).origin - top &&
            area.right <= lastOf(slot.columns).origin - left,
        );
      const before = own.get(day - 1)?.duty ?? REST;
      const sample = {
        day,
        key: keyOf(meaning),
        shape: shapeOf(patch),
        occasion: this.nameOf({ day, isAfterNight: before !== REST && scenario.shifts[before - 1].night }),
        values: rows.map((row) => slot.columns.map((column) => view.oldValue(row, column))),
        merges,
      };
      const { name } = holder;
      if (isSound) lines.set(name, (lines.get(name) ?? new Map<number, string>()).set(day, sample.key));
      else if (sample.key === LEAVE)
        this.ownLeave.set(name, (this.ownLeave.get(name) ?? new Map<number, Sample>()).set(day, sample));
      return isSound ? sample : [];
    });
    // A day on which nobody works has not been filled in, and says nothing of how a day off is written.
    const telling = samples.filter(({ key, day }) => key !== OFF || worked.has(day));
    this.samples = new Map([...(usual?.samples ?? []), ...groupBy(telling, ({ key }) => key)]);
    const withoutLeave = weekdaysWithoutLeave([...lines.values()], time);
    this.weekdaysWithoutLeave =
      withoutLeave.length > 0
        ? withoutLeave
        : (usual?.weekdaysWithoutLeave ?? []).filter(
            (weekday) => !samples.some(({ key, day }) => key === LEAVE && time.weekday(day) === weekday),
          );
  }

  /** What a line had on a day, if that can be told. */
  before(holder: Holder, day: number): Meaning | undefined {
    return this.past.get(holder)?.get(day);
  }

  /**
   * How the sheet had someone's leave on a day, if that was in a code that is not handed out.
   *
   * @param goesOn Whether they have been on leave since the first day, so that a long spell just before it may go on.
   */
  leaveOf(holder: Holder, patch: Patch, day: number, goesOn: boolean): Spelling | undefined {
    const own = this.ownLeave.get(holder.name);
    const before = range(DAYS_OF_A_LONG_SPELL).flatMap((back) => own?.get(-1 - back) ?? []);
    const isLong = goesOn && before.length >= (5 / 7) * DAYS_OF_A_LONG_SPELL;
    const sample = own?.get(day) ?? (isLong ? before[0] : undefined);
    if (!sample) return undefined;
    return sample.shape === shapeOf(patch) ? sample : { values: sample.values.slice(0, patch.rows.length) };
  }

  /** @param meaning Without a room if the line's section gives it. */
  spell(meaning: Meaning, patch: Patch, occasion: Occasion): Spelling {
    const key = `${keyOf(meaning)}, ${shapeOf(patch)}, ${this.nameOf(occasion)}`;
    const spelling = this.spellings.get(key) ?? this.choose(meaning, patch, occasion);
    this.spellings.set(key, spelling);
    return spelling;
  }

  hasCodeFor(meaning: Meaning): boolean {
    return this.samples.has(keyOf(meaning));
  }

  private nameOf({ day, isAfterNight }: Occasion): string {
    return `${this.job.time.weekday(day) >= SATURDAY ? 'weekend' : 'weekday'}${isAfterNight ? ' after a night' : ''}`;
  }

  private isHalf(code: string): boolean {
    return [...this.halves.values()].some(({ evening, morning }) => evening === code || morning === code);
  }

  /** A night's first half stands for all of it, and its second for nothing. */
  private meaningOf(code: string): Meaning | undefined {
    const halves = [...this.halves];
    const [night] = halves.find(([, { evening }]) => evening === code) ?? [];
    if (halves.some(([, { morning }]) => morning === code)) return { duty: REST };
    return night === undefined ? this.job.reading.meaningOf(code) : { duty: night };
  }

  private findHalves(codes: readonly string[]): void {
    const between = (from: number, to: number): string | undefined =>
      codes.find((code) => {
        const times = timesIn(code);
        return times && minutesOf(times.start) === from && minutesOf(times.end) % MIDNIGHT === to;
      });
    ownShifts(this.job.scenario).forEach((shift, index) => {
      const end = endOf(shift) ?? 0;
      if (shift.start === undefined || end <= MIDNIGHT) return;
      const [evening, morning] = [between(shift.start, 0), between(0, end - MIDNIGHT)];
      if (evening && morning) this.halves.set(index + 1, { evening, morning });
    });
  }

  private choose(meaning: Meaning, patch: Patch, occasion: Occasion): Spelling {
    const { reading, time } = this.job;
    const key = keyOf(meaning);
    const emptyKey =
      time.weekday(occasion.day) < SATURDAY && this.emptyWeekday ? keyOf(this.emptyWeekday) : OFF;
    const usual = (samples: readonly Sample[]): Sample | undefined =>
      commonest(samples, ({ values, merges }) => JSON.stringify([values, merges]));
    const ofShape = (samples: readonly Sample[] = []): Sample[] =>
      samples.filter(({ shape }) => shape === shapeOf(patch));
    const says =
      (wanted: string) =>
      (value: Cell): boolean => {
        const own = textOf(value) === '' ? undefined : reading.meaningOf(textOf(value));
        return own !== undefined && keyOf(own) === wanted;
      };

    const all = (this.samples.get(key) ?? []).filter(
      ({ values }) => key === emptyKey || values.flat().some(textOf),
    );
    const alike = ofShape(all).filter((sample) => key === OFF && sample.occasion === this.nameOf(occasion));
    const own = usual(ofShape(all));
    // The usual code for a day off gives way where it is hardly ever used.
    const isUnusual =
      alike.filter(({ values }) => String(values) === String(own?.values)).length < alike.length / 5;
    if (own) return (isUnusual ? usual(alike) : undefined) ?? own;

    // The code takes the place that the likes of it have among the day's cells.
    const known =
      usual(all)?.values.flat().find(says(key)) ??
      (key === emptyKey && key !== OFF ? '' : this.statedFor(key)) ??
      this.joinedFor(meaning) ??
      (key === emptyKey ? '' : undefined);
    const [code, isInWords] = [known ?? this.wordsFor(meaning, patch), known === undefined];
    const work = [...this.samples].flatMap(([other, samples]) => (/^\d/.test(other) ? samples : []));
    const model = [meaning.duty === REST && key !== OFF ? this.samples.get(LEAVE) : [], work]
      .map((samples) =>
        usual(ofShape(samples).filter((sample) => sample.values.flat().some(says(sample.key)))),
      )
      .find(Boolean);
    if (!model) return { values: [[code]], isInWords };
    // A number beside a code is its hours.
    const hours = meaning.duty === REST ? '' : this.job.scenario.shifts[meaning.duty - 1].hours;
    const replaced = (value: Cell): Cell =>
      says(model.key)(value) ? code : typeof value === 'number' && value !== 0 ? hours : value;
    return { ...model, isInWords, values: model.values.map((cells) => cells.map(replaced)) };
  }

  /** A code that the sheet's cells do not have, from its key or its layout. */
  private statedFor(key: string): string | undefined {
    const { reading, statedCodes } = this.job;
    return statedCodes.find((code) => keyOf(reading.meaningOf(code) ?? { duty: REST }) === key);
  }

  /** On-call on top of a shift, in the codes of the two. */
  private joinedFor(meaning: Meaning): string | undefined {
    const { scenario, reading } = this.job;
    if (meaning.duty === REST || !scenario.shifts[meaning.duty - 1].parts) return undefined;
    const means = (code: string, key: string): boolean =>
      keyOf(reading.meaningOf(code) ?? { duty: REST }) === key;
    const codeFor = (key: string): string | undefined => {
      const used = (this.samples.get(key) ?? []).flatMap(({ values }) => values.flat().map(textOf));
      return commonest(used.filter((code) => means(code, key))) ?? this.statedFor(key);
    };
    const code = partsOf(scenario, meaning.duty)
      .map((duty) => [meaning.room, undefined, 0].map((room) => codeFor(keyOf({ duty, room }))).find(Boolean))
      .join('+');
    return means(code, keyOf(meaning)) ? code : undefined;
  }

  private wordsFor(meaning: Meaning, { rows, slot }: Patch): string {
    const words = plainWords(this.job, meaning);
    this.job.view.say(rows[0], slot.columns[0], 'layout.plainWords', { words });
    return words;
  }
}

export function plainWords({ scenario }: Job, meaning: Meaning): string {
  if (meaning.duty !== REST) return cellFor(scenario, meaning.duty, meaning.room ?? 0);
  return meaning.absence === 'sick' ? ABSENT : keyOf(meaning);
}
