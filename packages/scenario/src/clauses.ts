/** One rule for one person, as plain data. */
export type Clause =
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

/** Points for each night, or each Saturday or Sunday, that someone works beyond their share. */
export interface FairShareClause {
  readonly kind: 'fairNights' | 'fairWeekends';
  readonly share: number;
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
