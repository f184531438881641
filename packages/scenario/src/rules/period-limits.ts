// A limit with no `per` holds for each of the ward's periods. The horizon may have several of them, or part of one.
import type { Calendar, Span } from '../calendar.js';
import { lengthOf, overlap } from '../periods.js';
import type { Contract, Stated } from './kind.js';
import type { Total } from './totals.js';

/** Some days of one period, as they are for one person. */
export interface Stretch {
  readonly span: Span;
  /** The days on which they are employed. */
  readonly employed: number;
  /** What a least and a greatest total for the whole period are multiplied by. */
  readonly shares: Readonly<Record<'min' | 'max', number>>;
}

/** The points for each day or hour by which part of a period runs ahead of its share of a total, or behind it. */
const PACE_POINTS = { days: 10, hours: 1 };

/** A part of a total that is given for a whole period. Days and weekends are rounded in the person's favour. */
export function partOf(clause: Pick<Total, 'count' | 'side'>, total: number, share: number): number {
  if (share === 1) return total;
  if (clause.count === 'hours') return total * share;
  return clause.side === 'min' ? Math.floor(total * share + 1e-9) : Math.ceil(total * share - 1e-9);
}

/**
 * Some limits, for each period. The days before the horizon count as far as the history goes.
 * Of a period that runs on past the horizon, the most holds, and the days so far should keep pace with both limits.
 */
export function inEachPeriod<Limit extends Stated & Total>(
  { days, periods }: Calendar,
  contract: Contract<{ previous?: unknown[] }>,
  clausesFor: (stretch: Stretch) => Limit[],
): Limit[] {
  const { tenure } = contract;
  function stretchOf(period: Span, span: Span): Stretch {
    const employed = lengthOf(overlap(span, tenure));
    const elsewhere = lengthOf(overlap(period, tenure)) - employed;
    return {
      employed,
      span,
      shares: periods
        ? { min: employed / lengthOf(period), max: 1 - elsewhere / lengthOf(period) }
        : { min: 1, max: 1 },
    };
  }

  return (periods ?? [{ from: 0, to: days }]).flatMap((period) => {
    const whole = { from: Math.max(period.from, -(contract.entry.previous?.length ?? 0)), to: period.to };
    const seen = { from: whole.from, to: Math.min(period.to, days) };
    const own = clausesFor(stretchOf(period, whole));
    if (period.from === 0 && period.to === days) return own;
    const window = { ...seen, per: 'period' as const };
    const inHorizon = lengthOf({ ...seen, from: Math.max(0, seen.from) }) / lengthOf(whole);
    if (period.to <= days) return own.map((clause) => ({ ...clause, window, inHorizon }));
    const isPaced = ({ kind, path, weight }: Limit): boolean =>
      weight === undefined &&
      own.some(
        (other) =>
          other.side === 'min' &&
          (kind === 'limits' ? other.path === path : other.kind.slice(3) === kind.slice(3)),
      );
    const pace = clausesFor(stretchOf(period, seen)).flatMap((clause) =>
      (clause.count === 'days' || clause.count === 'hours') && isPaced(clause)
        ? { ...clause, window, weight: PACE_POINTS[clause.count] }
        : [],
    );
    return [
      ...own.filter(({ side }) => side === 'max').map((clause) => ({ ...clause, window, inHorizon })),
      ...pace,
    ];
  });
}
