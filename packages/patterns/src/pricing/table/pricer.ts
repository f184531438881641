import { patternExnr } from '@rotaguard/risk';
import type { Pattern } from '@rotaguard/scenario';
import { rememberedPoints, sumOfCells } from '@rotaguard/scenario/internal';
import type { Effort } from '@rotaguard/search/internal';
import type { Group, Problem } from '../../problem/problem.js';
import { TUNING } from '../../tuning.js';
import { NO_PATTERN, type Pricer, type Pricing, type PricingRequest } from '../pricer.js';
import { type Layout, type Layouts, layoutsOf, type TableSize } from './layout.js';
import { Multipliers } from './multipliers.js';
import { bandOf, lineOf } from './resources.js';
import { Table } from './table.js';
import { type Filled, Walk } from './walk.js';

export interface TableSettings extends TableSize {
  /** How many labels a walk keeps on each day. */
  readonly beam: number;
  /** Count nothing but the cells, as the feasibility phase does. */
  readonly ignoreCosts?: boolean;
}

/** For each size of table. */
const knownLayouts = new Map<string, WeakMap<Group, Layouts>>();
const wholeTables = new WeakMap<Layout, Table>();

/**
 * Prices with EXNR made linear, for rules of any size. A table holds the automaton and as many totals as it has room
 * for, multipliers stand in for the other totals, and a walk through the table keeps all the rules.
 */
export class TablePricer implements Pricer {
  readonly isExact = false;
  private readonly problem: Problem;
  private readonly effort: Effort;
  private readonly settings: TableSettings;
  private readonly pointCost: number;
  private readonly linear: Problem['linear'];
  private readonly multipliers = new Map<Layout, Multipliers>();
  private readonly layouts: WeakMap<Group, Layouts>;
  private readonly cells: Float64Array;

  constructor(problem: Problem, effort: Effort, settings: TableSettings) {
    this.problem = problem;
    this.effort = effort;
    this.settings = settings;
    const size = `${settings.mostSteps} ${settings.mostForOtherTotals}`;
    this.layouts = knownLayouts.get(size) ?? new WeakMap();
    knownLayouts.set(size, this.layouts);
    this.cells = new Float64Array(problem.exposure.risk.length);
    this.pointCost = settings.ignoreCosts ? 0 : problem.pointCost;
    this.linear = settings.ignoreCosts
      ? { constant: 0, error: 0, cells: this.cells.slice() }
      : problem.linear;
  }

  /** Where the first try finds nothing, each further one has better multipliers, a wider beam and a wider corridor. */
  price(group: Group, request: PricingRequest): Pricing {
    const { finding, whole } = this.layoutsOf(group);
    let least = -Infinity;
    for (let attempt = 0; attempt < (request.near ? 1 : TUNING.table.attempts); attempt++) {
      const table = finding === whole ? wholeTable(whole) : this.corridor(finding, request.near, attempt);
      const layout = table.fitsInMemory ? finding : whole;
      const pricing = this.priceIn(
        group,
        layout,
        layout === whole ? wholeTable(whole) : table,
        request,
        attempt,
      );
      if (layout === whole) least = Math.max(least, pricing.least);
      if (pricing.found.length > 0 || least === Infinity)
        return { ...pricing, least, completeBelow: layout === whole ? pricing.completeBelow : -Infinity };
    }
    return { found: [], least, completeBelow: least };
  }

  /** A cost that no pattern is under, also on a horizon that is too long to search whole. */
  leastCost(group: Group, cellCosts: Float64Array): number {
    const { whole } = this.layoutsOf(group);
    let least = -Infinity;
    for (let step = 0; step < TUNING.multipliers.stepsForABound; step++) {
      const { filled, relaxed } = this.fill(group, whole, wholeTable(whole), cellCosts);
      least = Math.max(least, relaxed + this.linear.constant - this.linear.error);
      if (
        least === Infinity ||
        !filled.multipliers.adjust(filled.table.cheapestPath(this.pointCost), this.dayCost(filled))
      )
        break;
    }
    const needsWalk =
      least < Infinity && this.isWhole(group) && whole.dualised.length + group.sideRules.length > 0;
    return needsWalk ? Math.max(least, this.price(group, { cellCosts, count: 1 }).least) : least;
  }

  /** About what one `price` takes. */
  nanosecondsFor(group: Group): number {
    const { finding, whole } = this.layoutsOf(group);
    return this.nanosecondsToFill(
      group,
      finding,
      finding === whole ? wholeTable(whole) : this.corridor(finding, undefined, 0),
    );
  }

  /** Whether `price` searches all of a group's patterns, and so gives a bound. */
  isWhole(group: Group): boolean {
    const { finding, whole } = this.layoutsOf(group);
    return finding === whole;
  }

  costOf(group: Group, cellCosts: Float64Array, pattern: Pattern): number {
    const points = rememberedPoints(group, pattern);
    if (points === Infinity) return points;
    const exnr = this.settings.ignoreCosts ? 0 : patternExnr(this.problem.exposure, pattern);
    return sumOfCells(cellCosts, pattern) + this.pointCost * points + exnr;
  }

  private priceIn(
    group: Group,
    layout: Layout,
    table: Table,
    request: PricingRequest,
    attempt: number,
  ): Pricing {
    const { cellCosts, count, below = Infinity, isListing = false } = request;
    const { constant, error } = this.linear;
    const { filled, relaxed } = this.fill(group, layout, table, cellCosts);
    if (relaxed === Infinity) return NO_PATTERN;
    const priced = (pattern: Pattern): Pricing['found'][0] => ({
      pattern,
      cost: this.costOf(group, cellCosts, pattern),
    });

    const path = filled.table.cheapestPath(this.pointCost);
    let found = [priced(path)].filter(({ cost }) => cost < Infinity);
    let completeBelow = relaxed + constant - error;
    const rounding = 3 * table.unit * (path.length + 1);
    if (
      count > 1 ||
      isListing ||
      !(found.length > 0 && found[0].cost <= completeBelow + 2 * error + rounding)
    ) {
      const hasOtherRules = layout.dualised.length + group.sideRules.length > 0;
      const beam =
        hasOtherRules && !isListing ? Math.ceil(this.settings.beam * TUNING.table.widening ** attempt) : 1;
      const walk = new Walk(filled, Math.max(count, beam), isListing || !hasOtherRules);
      const walked = walk.run(Math.max(count, isListing ? 0 : 1), below - constant + error).map(priced);
      // The walk ends with its cheapest first, but only by the linear EXNR.
      if (walked.length > 0) found = walked.sort((a, b) => a.cost - b.cost);
      const dropped = walk.cheapestDropped + constant - error;
      completeBelow = Math.max(
        completeBelow,
        isListing ? dropped : Math.min(dropped, (found.at(0)?.cost ?? Infinity) - 2 * error - rounding),
      );
      this.effort.spent += TUNING.nanoseconds.walkStep * walk.steps;
    }
    filled.multipliers.adjust(path, this.dayCost(filled));
    return { found, least: Math.min(completeBelow, found.at(0)?.cost ?? Infinity), completeBelow };
  }

  private fill(
    group: Group,
    layout: Layout,
    table: Table,
    cellCosts: Float64Array,
  ): { filled: Filled; relaxed: number } {
    const { cells, linear, pointCost } = this;
    const multipliers = this.multipliers.get(layout) ?? new Multipliers(layout, pointCost);
    this.multipliers.set(layout, multipliers);
    cells.set(cellCosts);
    if (linear.constant > 0) addTo(cells, linear.cells);
    const costs = { cells, multipliers: multipliers.byDuty(), pointCost };
    this.effort.spent += this.nanosecondsToFill(group, layout, table);
    return {
      filled: { layout, table, costs, multipliers, sideRules: group.sideRules },
      relaxed: table.fill(costs) + multipliers.leastOwedInAll(),
    };
  }

  private nanosecondsToFill({ counters }: Group, { network, dualisedOn }: Layout, table: Table): number {
    const { pricing, tableStep, arc, cell, counterDay, windowDay } = TUNING.nanoseconds;
    const aDay = arc * network.mostArcs + counterDay * (counters.filter(({ window }) => !window).length + 1);
    const windows = counters.some(({ window }) => window)
      ? windowDay * dualisedOn.reduce((sum, { indices }) => sum + indices.length, 0)
      : 0;
    return (
      pricing + windows + tableStep * table.steps + cell * this.cells.length + aDay * network.kinds.length
    );
  }

  /** About what one day cost in the last table. */
  private dayCost({ table }: Filled): number {
    return table.meanLargestCell || this.problem.pointCost;
  }

  private corridor(layout: Layout, near: Pattern | undefined, attempt: number): Table {
    const { days, leastUnits } = TUNING.table.corridor;
    const bands = layout.tabled.map((resource, axis) => {
      const halfWidth = axis === 0 ? Math.max(leastUnits, days * resource.step - 1) : resource.step;
      return bandOf(resource, lineOf(resource, near), halfWidth * 2 ** attempt);
    });
    return new Table(layout, bands);
  }

  private layoutsOf(group: Group): Layouts {
    const layouts = this.layouts.get(group) ?? layoutsOf(group, this.settings);
    this.layouts.set(group, layouts);
    return layouts;
  }
}

function addTo(sums: Float64Array, amounts: Float64Array): void {
  for (let at = 0; at < sums.length; at++) sums[at] += amounts[at];
}

function wholeTable(layout: Layout): Table {
  const table = wholeTables.get(layout) ?? new Table(layout, layout.bands ?? []);
  wholeTables.set(layout, table);
  return table;
}
