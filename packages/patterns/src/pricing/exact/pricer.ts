import type { Effort } from '@rotaguard/search/internal';
import type { Group, Problem } from '../../problem/problem.js';
import { TUNING } from '../../tuning.js';
import { type Graph, nodeCount } from '../graph.js';
import { NO_PATTERN, type Pricer, type Pricing, type PricingRequest } from '../pricer.js';
import { Labels } from './labels.js';
import { cheapestPatterns } from './walk.js';

/** Prices with the true EXNR, for rules that fit in a small graph. */
export class ExactPricer implements Pricer {
  readonly isExact = true;
  private readonly problem: Problem;
  private readonly graphs: ReadonlyMap<Group, Graph>;
  private readonly effort: Effort;
  private readonly labels: Labels;
  /** A node with no more labels than this keeps them all, whatever the allowance. */
  private readonly few: number;
  /** The cell costs from which exact labels were last grown. */
  private grownFrom: Float64Array | undefined;

  constructor(problem: Problem, graphs: ReadonlyMap<Group, Graph>, effort: Effort) {
    this.problem = problem;
    this.graphs = graphs;
    this.effort = effort;
    this.labels = new Labels(problem.exposure, effort);
    this.few = TUNING.labels.fewInAll / [...graphs.values()].reduce((sum, each) => sum + nodeCount(each), 0);
  }

  /** A second request with the same array of cell costs must be for the same group, and reuses the labels. */
  price(group: Group, request: PricingRequest): Pricing {
    const { problem, labels, effort } = this;
    const { cellCosts, allowance = 0 } = request;
    const graph = this.graphs.get(group) as Graph;
    if (nodeCount(graph) === 0) return NO_PATTERN;
    if (cellCosts !== this.grownFrom) labels.grow(graph, cellCosts, problem.pointCost, allowance, this.few);
    this.grownFrom = allowance === 0 ? cellCosts : undefined;

    const { found, cheapestLeft } = cheapestPatterns(problem, graph, labels, request);
    effort.spent += TUNING.nanoseconds.exactWalkStep * found.length * problem.exposure.risk.length;
    const completeBelow = cheapestLeft - labels.error;
    return { found, least: Math.min(found.at(0)?.cost ?? Infinity, completeBelow), completeBelow };
  }
}
