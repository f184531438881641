// From the codes that mean work to a scenario's shifts.
import { foldName, LIMITS, type ScenarioInput } from '@rotaguard/scenario';
import { isNightByName } from '@rotaguard/scenario/internal';
import type { Remark } from '../catalogue/index.js';
import { hoursBetween, minutesOf } from '../grid/times.js';
import { isNight } from '../grid/vocabulary.js';
import { USUAL_HOURS } from '../usual-rules.js';
import { hoursOf, type Meant } from './meanings.js';

export interface Shift {
  readonly name: string;
  readonly start?: string;
  readonly end?: string;
  readonly hours: number;
  readonly isNight: boolean;
  readonly booked?: boolean;
  readonly onCall?: boolean;
  /** Set for on-call on top of a shift, which is none of the scenario's own. */
  readonly isJoined?: boolean;
  /** For two that one person works on one day, each of them. */
  readonly parts?: readonly Shift[];
}

/** What someone does on a day. It is a day off if it has neither a shift nor an absence. */
export interface Duty {
  readonly shift?: Shift;
  readonly room?: string;
  readonly absence?: 'leave' | 'unpaid leave' | 'sick';
}

const timesOf = ({ start, end }: Pick<Shift, 'start' | 'end'>): string =>
  start ? `${start}-${end ?? ''}` : '';

const rankOf = ({ isNight: night, onCall, booked }: Shift): number =>
  booked ? 3 : onCall ? 2 : Number(night);

export const longestOf = (shifts: readonly Shift[]): number =>
  Math.max(...shifts.map(({ hours, isJoined }) => (isJoined ? 0 : hours)));

export class Shifts {
  private readonly ofCode = new Map<string, Shift>();
  private readonly doubles = new Map<string, Shift>();
  private readonly meanings: ReadonlyMap<string, Meant>;
  private readonly areAtOnce: boolean;
  private readonly say: (...remark: Remark) => void;
  private readonly told = new Set<string>();

  /** @param areAtOnce Whether two shifts without times on one day are taken to be covered at the same time, as posts are. */
  constructor(meanings: ReadonlyMap<string, Meant>, areAtOnce: boolean, say: (...remark: Remark) => void) {
    [this.meanings, this.areAtOnce, this.say] = [meanings, areAtOnce, say];
    const working = [...meanings.values()].filter(({ meaning }) => meaning === 'shift');
    const roots = working.filter(({ as }) => as === undefined);
    const nameOf = ({ name, code, basis, start }: Meant): string | undefined =>
      name ?? (basis === 'times' || (start && !/\p{L}/u.test(code)) ? undefined : code);
    const shifts = new Map<string, Shift>();
    const cells = new Map<Shift, number>();
    for (const own of roots) {
      // Times alone are the shift that has them.
      const model =
        nameOf(own) === undefined
          ? (roots.find((each) => timesOf(each) === timesOf(own) && nameOf(each) !== undefined) ??
            roots.find((each) => timesOf(each) === timesOf(own)) ??
            own)
          : own;
      const given = (nameOf(model) ?? model.code).replaceAll('@', 'at').slice(0, 60);
      const namesakes = roots.filter((each) => foldName(nameOf(each) ?? '') === foldName(given));
      const differs = (of: (each: Meant) => unknown): boolean =>
        namesakes.some((each) => of(each) !== of(model));
      const name = [
        /^(off|sick|(unpaid )?leave)$/i.test(given) ? `${given} shift` : given,
        differs(timesOf) ? timesOf(model) : differs(hoursOf) ? `${hoursOf(model)}h` : '',
      ]
        .join(' ')
        .trim();
      const { start, end, booked, onCall } = model;
      const runsOn =
        start !== undefined && end !== undefined && end <= start && minutesOf(end) >= 180 && end < '24';
      const shift = shifts.get(foldName(name)) ?? {
        name,
        start,
        end: start && end,
        hours: hoursOf(model),
        isNight:
          !booked &&
          !onCall &&
          (start && end ? runsOn || (isNight(name) && start >= '18') || start < '03' : isNight(name)),
        booked: booked || undefined,
        onCall: onCall || undefined,
      };
      shifts.set(foldName(name), shift);
      this.ofCode.set(foldName(own.code), shift);
    }
    for (const { code, as = code, cells: count } of working) {
      const shift = this.ofCode.get(foldName(as)) as Shift;
      this.ofCode.set(foldName(code), shift);
      cells.set(shift, (cells.get(shift) ?? 0) + count);
    }

    const kept = [...cells]
      .sort((a, b) => b[1] - a[1])
      .slice(0, LIMITS.periods)
      .map(([shift]) => shift);
    const apart = (a: Shift, b: Shift): number =>
      Math.abs(a.hours - b.hours) +
      Math.abs(minutesOf(a.start ?? '08:00') - minutesOf(b.start ?? '08:00')) / 60 +
      24 * Number(a.isNight !== b.isNight) +
      48 * Number(a.booked !== b.booked || a.onCall !== b.onCall);
    const moved = [...this.ofCode].filter(([, shift]) => !kept.includes(shift));
    for (const [code, shift] of moved)
      this.ofCode.set(code, kept.toSorted((a, b) => apart(a, shift) - apart(b, shift))[0]);
    if (moved.length > 0)
      say('import.rareShifts', {
        most: LIMITS.periods,
        codes: moved.map(([code]) => ({
          code: meanings.get(code)?.code ?? code,
          shift: this.ofCode.get(code)?.name ?? '',
        })),
      });
  }

  /** After the days come nights, on-call, booked duties, and then those that are two in one. */
  get all(): Shift[] {
    const single = [...new Set(this.ofCode.values())].sort(
      (a, b) => rankOf(a) - rankOf(b) || timesOf(a).localeCompare(timesOf(b)),
    );
    return [...single, ...this.doubles.values()];
  }

  /** Of several codes on a day, sickness counts first. Leave counts before a shift but not before a post. */
  dutyOf(codes: readonly string[]): Duty {
    const meanings = codes.flatMap((code) => this.meanings.get(foldName(code)) ?? []);
    const absence = (['sick', 'unpaid leave', 'leave'] as const).find((kind) =>
      meanings.some(({ meaning }) => meaning === kind),
    );
    const shifts = [...new Set(codes.flatMap((code) => this.ofCode.get(foldName(code)) ?? []))];
    if (shifts.length === 0 || absence === 'sick' || (absence && !this.areAtOnce)) return { absence };
    return {
      shift: shifts.length === 1 ? shifts[0] : this.together(shifts),
      room: meanings.find(({ room }) => room)?.room,
    };
  }

  /** One on-call can come on top of a day's work. A booked duty gives way to a shift, which covers something. */
  private together(given: readonly Shift[]): Shift {
    const [work, call] = [given.filter((each) => rankOf(each) < 2), given.find(({ onCall }) => onCall)];
    const main = work.length > 1 ? this.doubleOf(work) : (work.at(0) ?? given.find(({ booked }) => booked));
    const taken = main && call ? this.joinedOf(main, call) : (main ?? given[0]);
    const shifts = given.map(({ name }) => name);
    const isWhole = given.every((each) => (taken.parts ?? [taken]).includes(each));
    if (!isWhole && this.told.size < this.told.add(shifts.join()).size)
      this.say('import.notTogether', { shifts, taken: taken.name });
    return taken;
  }

  private joinedOf(main: Shift, call: Shift): Shift {
    const name = `${main.name} + ${call.name}`;
    const parts = [...(main.parts ?? [main]), call];
    const joined = this.doubles.get(name) ?? {
      ...main,
      name,
      hours: main.hours + call.hours,
      parts,
      isJoined: true,
    };
    this.doubles.set(name, joined);
    return joined;
  }

  private doubleOf(given: readonly Shift[]): Shift {
    const parts = this.all.filter((shift) => given.includes(shift));
    const name = parts
      .map((part) => part.name)
      .join(' + ')
      .slice(0, 200);
    if (this.doubles.has(name) || this.all.length >= LIMITS.shifts) return this.doubles.get(name) ?? given[0];
    const spans = parts.flatMap(({ start, end }) =>
      start && end ? { start, end, until: minutesOf(start) / 60 + hoursBetween(start, end) } : [],
    );
    const [first, last] = [
      spans.toSorted((a, b) => a.start.localeCompare(b.start)).at(0),
      spans.toSorted((a, b) => a.until - b.until).at(-1),
    ];
    const length =
      first && last && spans.length === parts.length ? last.until - minutesOf(first.start) / 60 : undefined;
    const each = parts.map(({ hours }) => hours);
    const hours = Math.min(
      24,
      length ?? Infinity,
      length === undefined && this.areAtOnce ? Math.max(...each) : each.reduce((a, b) => a + b),
    );
    const times = length !== undefined && length <= 24 ? { start: first?.start, end: last?.end } : {};
    const double = { name, ...times, hours, isNight: parts.some((part) => part.isNight), parts };
    this.doubles.set(name, double);
    return double;
  }
}

/** Hours that follow from the times are left out, so that they go on doing so when the times are changed. */
export function inputOf({
  name,
  start,
  end,
  hours,
  isNight: night,
  booked,
  onCall,
  parts,
}: Shift): NonNullable<ScenarioInput['shifts']>[number] {
  const usual = start && end ? hoursBetween(start, end) : USUAL_HOURS;
  return {
    name,
    start,
    end,
    hours: Math.abs(hours - usual) < 0.01 ? undefined : hours,
    night: night === isNightByName(name) ? undefined : night,
    booked,
    onCall,
    periods: parts?.map((part) => part.name),
  };
}
