/** One rule for one person, as plain data.  One with a `weight` is soft. */
export type Clause =
  | EmploymentClause
  | LimitClause
  | RunsClause
  | SequenceClause
  | PlaceClause
  | RoomChangeClause
  | AbsenceClause
  | AmountClause
  | FairShareClause
  | FixedClause
  | KeepClause
  | RunClause
  | ShiftCapClause
  | SuccessionClause
  | WeekendsClause
  | WishClause;

/** The points that a soft clause costs for each unit by which it is missed. A hard one has none. */
export function weightOf(clause: Clause): number | undefined {
  return 'weight' in clause ? clause.weight : undefined;
}

/** The scenario's key for a clause. */
export function keyOf({ kind }: Clause): string {
  return kind === 'with' || kind === 'notWith' ? 'pairs' : kind === 'roomChanges' ? 'changePoints' : kind;
}

/** The days from `from` up to, but not including, `to`. Those before day 0 lie in someone's history. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** One limit on one total. A limit for each week, or for any days running, is a clause for each of its windows. */
export interface LimitClause {
  readonly kind: 'limits';
  readonly count: 'days' | 'hours' | 'weekends';
  /** Without it, every shift counts, and a day counts by its shift's `worth`. */
  readonly duties?: readonly number[];
  /** Without it, the whole horizon. */
  readonly window?: Span & { readonly per: 'week' | number };
  readonly side: 'min' | 'max';
  readonly limit: number;
  /** What paid leave counts towards the limit. */
  readonly credit: number;
  readonly weight?: number;
}

/** The shortest or the longest run of some duties, or the days off that must follow one. */
export interface RunsClause {
  readonly kind: 'runs';
  readonly duties: readonly number[];
  readonly side: 'min' | 'max' | 'restAfter';
  readonly limit: number;
  /** Set if only these days count towards a longest run. */
  readonly within?: Span;
  readonly weight?: number;
}

/** Duties that may not come on days running: one from the first list, then one from the second, and so on. */
export interface SequenceClause {
  readonly kind: 'avoid' | 'overlap' | 'minRestHours' | 'completeWeekends' | 'changePoints';
  readonly sequence: readonly (readonly number[])[];
  /** Set if it matters only where it ends on one of these days. */
  readonly lastDays?: readonly number[];
  /** For `minRestHours`. */
  readonly hours?: number;
  readonly weight?: number;
}

/** The first or the last day on which someone may work. */
export interface EmploymentClause {
  readonly kind: 'from' | 'until';
  readonly edge: number;
}

/** The rooms in which someone may work, people of whom one must be with them, or one person who must not be. */
export type PlaceClause = (
  | { readonly kind: 'rooms'; readonly rooms: readonly number[] }
  | { readonly kind: 'with' | 'notWith'; readonly others: readonly number[]; readonly weight?: number }
) & {
  /** The first day for which it holds, where a replan takes the past as it was. */
  readonly since?: number;
};

/** Points for each day of work in another room than on the day before. */
export interface RoomChangeClause {
  readonly kind: 'roomChanges';
  readonly weight: number;
}

/** A day on which someone cannot work, or cannot work one shift. */
export interface AbsenceClause {
  readonly kind: 'leave' | 'paidLeave' | 'unavailable';
  readonly day: number;
  /** Without it, every shift. */
  readonly duty?: number;
}

/** A least or greatest amount of work over the horizon. */
export interface AmountClause {
  readonly kind: 'minDays' | 'maxDays' | 'minHours' | 'maxHours';
  readonly limit: number;
  /** What paid leave counts towards the limit. */
  readonly credit: number;
}

/** Points for each night, each Saturday or Sunday, or each shift that someone works beyond their share. */
export interface FairShareClause {
  readonly kind: 'fairNights' | 'fairWeekends' | 'fairTotal';
  readonly share: number;
  /** With `min`, the points are for each one short of the share. */
  readonly side?: 'min';
  readonly weight: number;
}

/** An assignment that is already decided. Its room is a matter for cover, since a pattern has no rooms. */
export interface FixedClause {
  readonly kind: 'fixed';
  readonly day: number;
  /** Without it, any shift. */
  readonly duty?: number;
  readonly room?: number;
}

/** A day of a published roster, which it costs points to change. Replanning makes these; no file has them. */
export interface KeepClause {
  readonly kind: 'keep';
  readonly day: number;
  readonly duty: number;
  /** Working the same shift in another room costs the same points. */
  readonly room: number;
  readonly weight: number;
}

/** A longest or shortest run of work or of rest, in calendar days. */
export interface RunClause {
  readonly kind:
    'maxConsecutiveDays' | 'minConsecutiveDays' | 'maxConsecutiveRestDays' | 'minConsecutiveRestDays';
  readonly limit: number;
  readonly within?: Span;
}

/** A cap on one shift type over the horizon. */
export interface ShiftCapClause {
  readonly kind: 'maxShifts';
  readonly duty: number;
  readonly limit: number;
}

/** Duties that may not come on the day after another. */
export interface SuccessionClause {
  readonly kind: 'notFollowedBy';
  readonly duty: number;
  readonly banned: readonly number[];
}

/** A cap on weekends worked. Saturday or Sunday makes a weekend count. */
export interface WeekendsClause {
  readonly kind: 'maxWeekends';
  readonly limit: number;
}

/** A request for or against a duty on one day. */
export interface WishClause {
  readonly kind: 'wish';
  readonly day: number;
  /** Without it, any shift. */
  readonly duty?: number;
  readonly want: boolean;
  /** The points that it costs to refuse. */
  readonly weight: number;
}
