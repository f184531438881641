import { type Expression, type Model, ModelBuilder, sum } from '@rotaguard/ir';
import { range, REST } from '@rotaguard/scenario';
import { memoryOf } from '../pricing/memory.js';
import type { Problem } from '../problem.js';
import { type Line, RuleRows } from './rules.js';

/** Stage 1 with a binary for each person, day and duty. Its size is linear in the horizon. */
export function compactModel(problem: Problem): Model {
  const { scenario, groups, cover, exposure, pointCost } = problem;
  const builder = new ModelBuilder('compact');
  const entries = cover.rows.map((): Expression[] => []);
  const costs: Expression[] = [];
  // Without risk there is no continuous variable, and the model stays within what CP-SAT takes.
  const ruleRows = new RuleRows(builder, exposure.risk.some(Boolean) ? 'continuous' : 'binary');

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
        ruleRows.add(group.rules, { byDay, present }).times(pointCost),
        addInfections(builder, problem, { byDay, present }),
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

/** The chance of being healthy is linear in earlier infections, and splitting it by duty is McCormick's exact product. */
function addInfections(builder: ModelBuilder, { exposure }: Problem, { byDay, present }: Line): Expression {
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
