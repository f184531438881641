import { type Exposure, exposureOf } from '@rotaguard/risk';
import { interchangeableGroups, type Scenario } from '@rotaguard/scenario';
import type { CompiledRules } from '@rotaguard/scenario/internal';
import { compiledStaff, onceFor } from '@rotaguard/search/internal';
import { type LinearExnr, linearExnr } from '../pricing/linear.js';
import { type Cells, type Cover, coverOf } from './cover.js';
import { type Precision, precisionOf } from './precision.js';

/** Stage 1: give each member of each group a pattern, so that the cover rows hold at the least cost. */
export interface Problem {
  readonly scenario: Scenario;
  readonly exposure: Exposure;
  readonly linear: LinearExnr;
  readonly groups: readonly Group[];
  readonly cover: Cover;
  /** Costs are in replacements. This is what one penalty point adds. */
  readonly pointCost: number;
  readonly precision: Precision;
}

/** Interchangeable people. Their `cellPoints` also forbid each duty that no room has a place for. */
export interface Group extends CompiledRules {
  /** Indices into `scenario.staff`. */
  readonly members: readonly number[];
  /** If so, the pattern with no work means "left off": it is always allowed, and free. */
  readonly optional: boolean;
  readonly cells: Cells;
}

export const problemOf = onceFor((scenario): Problem => {
  const memberLists = interchangeableGroups(scenario);
  const cover = coverOf(
    scenario,
    memberLists.map(([first]) => scenario.staff[first]),
  );
  const groups = memberLists.map((members, index): Group => {
    const rules = compiledStaff(scenario)[members[0]];
    const cells = cover.cells[index];
    const cellPoints = rules.cellPoints.map((points, cell) => (cells[cell] ? points : Infinity));
    return { ...rules, cellPoints, cells, members, optional: scenario.staff[members[0]].optional };
  });
  const exposure = exposureOf(scenario);
  const linear = linearExnr(exposure);
  const precision = precisionOf(scenario, exposure, linear, cover);
  return {
    scenario,
    exposure,
    linear,
    groups,
    cover,
    pointCost: 1 / scenario.pointsPerReplacement,
    precision,
  };
});
