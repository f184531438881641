import { type Expression, type Model, ModelBuilder, sum, type Variable } from '@rotaguard/ir';
import { range, REST, TooLargeError } from '@rotaguard/scenario';
import { freeGraph, nodeCount, restrict } from './pricing/graph.js';
import { memoryOf } from './pricing/memory.js';
import type { Group, Problem } from './problem.js';

const MOST_COMPACT_ARCS = 3_000_000;

/** Stage 1 with a binary for each person, day and duty. Its size is linear in the horizon. */
export function compactModel(problem: Problem): Model {
  const { scenario, groups, cover, exposure, pointCost } = problem;
  const builder = new ModelBuilder('compact');
  const entries = cover.rows.map((): Expression[] => []);
  const costs: Expression[] = [];
  const room = { arcs: MOST_COMPACT_ARCS };

  for (const group of groups) {
    for (const { name } of group.members.map((person) => scenario.staff[person])) {
      const present = group.optional ? builder.binary(`rostered_${name}`) : sum([1]);
      const works = Array.from(group.cellPoints, (points, cell) => {
        const [day, duty] = [Math.floor(cell / exposure.duties), cell % exposure.duties];
        return points === Infinity
          ? undefined
          : builder.binary(`${name}_day${day + 1}_${duty === REST ? 'off' : scenario.shifts[duty - 1].name}`);
      });
      works.forEach((chosen, cell) => {
        if (!chosen) return;
        for (const row of group.cells[cell] ?? []) entries[row].push(chosen);
        costs.push(chosen.times(pointCost * group.cellPoints[cell]));
      });
      const byDay = range(scenario.calendar.days).map((day) =>
        works.slice(day * exposure.duties, (day + 1) * exposure.duties),
      );
      for (const today of byDay)
        builder.require(sum(today.filter((chosen) => chosen !== undefined)).equals(present));
      costs.push(
        addRules(builder, problem, group, byDay, present, room).times(pointCost),
        addInfections(builder, problem, byDay, present),
      );
    }
  }
  for (const { name, points, upper, rows, coefficients } of cover.helpers) {
    const helper = builder.integer(name, { upper });
    rows.forEach((row, index) => entries[row].push(helper.times(coefficients[index])));
    costs.push(helper.times(pointCost * points));
  }
  cover.rows.forEach(({ name, demand }, row) => builder.require(sum(entries[row]).equals(demand), name));
  builder.minimize(sum(costs));
  return builder.build();
}

type Days = readonly (readonly (Variable | undefined)[])[];

/** The chance of being healthy is linear in earlier infections, and splitting it by duty is McCormick's exact product. */
function addInfections(
  builder: ModelBuilder,
  { exposure }: Problem,
  byDay: Days,
  present: Expression,
): Expression {
  const { duties, risk, lastDay } = exposure;
  if (!risk.some(Boolean)) return sum([]);
  const { healthy } = memoryOf(exposure);
  const infections: Expression[] = [];
  byDay.forEach((today, day) => {
    const sick = range(day).filter((earlier) => lastDay[earlier] >= day);
    const { least, most } = healthy[day];
    const shares = today.map((chosen) => {
      if (!chosen) return sum([]);
      const share = builder.continuous();
      builder.require(share.atMost(chosen.times(most)));
      builder.require(share.atLeast(chosen.times(least)));
      return share;
    });
    builder.require(sum([...shares, ...sick.map((each) => infections[each])]).equals(present));
    infections.push(sum(shares, risk.subarray(day * duties, (day + 1) * duties)));
  });
  return sum(infections);
}

/** Adds the rules that have a memory, each as a count if that is all it is and otherwise as a flow. Returns their points. */
function addRules(
  builder: ModelBuilder,
  { exposure }: Problem,
  group: Group,
  byDay: Days,
  present: Expression,
  room: { arcs: number },
): Expression {
  const free = freeGraph(byDay.map((today) => range(exposure.duties).filter((duty) => today[duty])));
  const points: Expression[] = [];
  for (const rule of group.rules.filter(({ stateCount }) => stateCount > 1)) {
    if (rule.total) {
      const { amounts, least = -Infinity, most = Infinity } = rule.total;
      const total = sum(
        byDay.flatMap((today) => today.flatMap((chosen, duty) => chosen?.times(amounts[duty]) ?? [])),
      );
      builder.require(most < Infinity ? total.atMost(most) : total.atLeast(present.times(least)));
      continue;
    }
    const graph = restrict(free, rule, room.arcs);
    if (!graph)
      throw new TooLargeError(
        `the compact model would be over the limit of ${MOST_COMPACT_ARCS.toLocaleString('en')} variables`,
      );
    room.arcs -= graph.duty.length;
    // Without risk there is no continuous variable, and the model stays within what CP-SAT takes.
    const flows = Array.from(graph.duty, () =>
      exposure.risk.some(Boolean) ? builder.continuous() : builder.binary(),
    );
    const inflows = range(nodeCount(graph)).map((node): Expression[] => (node === 0 ? [present] : []));
    flows.forEach((flow, arc) => inflows[graph.head[arc]].push(flow));
    byDay.forEach((today, day) => {
      const [first, end] = nodeCount(graph) > 0 ? [graph.layers[day], graph.layers[day + 1]] : [0, 0];
      for (let node = first; node < end; node++) {
        builder.require(
          sum(flows.slice(graph.firstArc[node], graph.firstArc[node + 1])).equals(sum(inflows[node])),
        );
      }
      const arcs = range(graph.firstArc[end]).slice(graph.firstArc[first]);
      today.forEach(
        (chosen, duty) =>
          chosen &&
          builder.require(
            chosen.equals(sum(arcs.flatMap((arc) => (graph.duty[arc] === duty ? [flows[arc]] : [])))),
          ),
      );
    });
    if (graph.points.length > 0) points.push(sum(flows, graph.points));
  }
  return sum(points);
}
