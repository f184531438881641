import { TUNING } from '../tuning.js';
import type { Line, Load } from './load.js';

/** The cheapest line at some prices for a person's totals, and what it costs without them. */
interface Trial {
  readonly line: Line;
  readonly slopes: Float64Array;
  readonly cost: number;
}

/**
 * The best reply of someone whose shifts add up in a total, such as the budget. At one price for all those shifts they
 * would take all or none. So this looks for the price at which they take what is left: between one that is too low and one
 * that is too high, it tries that at which the two replies cost the same.
 *
 * @param prices Those of the totals are overwritten.
 * @param known The present line first, if there is one, and then any others that may be kept.
 * @param cheapest The cheapest line at `prices`.
 */
export function replyToTotals(
  load: Load,
  group: number,
  prices: Float64Array,
  known: readonly Line[],
  cheapest: () => Line | undefined,
): Line | undefined {
  const rows = load.totalsOf(group);
  for (const row of rows) prices[row] = 0;
  const others = prices.slice();
  const lines = [...known];
  const slopesAt = (line?: Line): Float64Array =>
    Float64Array.from(rows, (row, at) => load.priceAfter(row, line?.amounts[at] ?? 0));
  function tryAt(slopes: Float64Array): Trial | undefined {
    rows.forEach((row, at) => (prices[row] = slopes[at]));
    const line = cheapest();
    if (line) lines.push(line);
    return line && { line, slopes, cost: load.reducedCost(line, others) };
  }

  let from = tryAt(slopesAt(known.at(0)));
  const due = slopesAt(from?.line);
  let to = from?.slopes.some((slope, at) => slope !== due[at]) ? tryAt(due) : undefined;
  for (let step = 0; from && to && step < TUNING.replies.mostPricesForTotals; step++) {
    const [first, last]: Float64Array[] = [from.slopes, to.slopes];
    const [lead, lag] = [costAt(to, first) - costAt(from, first), costAt(from, last) - costAt(to, last)];
    if (!(lead > 0 && lag > 0)) break;
    const slopes = first.map((slope, at) => slope + ((last[at] - slope) * lead) / (lead + lag));
    const next = tryAt(slopes);
    if (!next || costAt(next, slopes) > costAt(from, slopes) - 1e-12) break;
    const pull = slopesAt(next.line).reduce(
      (sum, slope, at) => sum + (slope - slopes[at]) * (last[at] - first[at]),
      0,
    );
    if (pull > 0) from = next;
    else to = next;
  }

  const costs = lines.map((line) =>
    rows.reduce(
      (cost, row, at) => cost + load.chargeAfter(row, line.amounts[at]),
      load.reducedCost(line, others),
    ),
  );
  return lines[costs.indexOf(Math.min(...costs))];
}

function costAt({ line: { amounts }, cost }: Trial, slopes: Float64Array): number {
  return slopes.reduce((rest, slope, at) => rest - slope * amounts[at], cost);
}
