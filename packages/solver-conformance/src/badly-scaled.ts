import { type Expression, type Model, sum } from '@rotaguard/ir';
import { modelOf } from './case.js';
import { bruteForce, dice, randomModel } from './random.js';

/** A model with its optimum, which no solver had a part in. An infeasible model has none. */
export interface KnownModel {
  readonly model: Model;
  readonly optimum: number | undefined;
}

type Roll = ReturnType<typeof dice>;

/** Seeded families of models whose numbers span many orders of size. */
export const FAMILIES: Record<string, (seed: number) => KnownModel> = {
  'LPs in odd units': (seed) => inOddUnits(lpAroundItsOptimum(dice(seed)), seed),
  'integer models in odd units': (seed) => inOddUnits(tried(randomModel(seed, 'integer')), seed),
  'fixed charges with a big M': (seed) => fixedCharges(dice(seed), 10 ** (5 + (seed % 8))),
  'mixed models in odd units': (seed) => inOddUnits(fixedCharges(dice(seed), 10 ** (3 + (seed % 6))), seed),
  'either-or rows with a big M': (seed) => jobsInTurn(dice(seed), 10 ** (4 + (seed % 8))),
  'tiny costs on huge amounts': (seed) => bulkKnapsack(dice(seed)),
  'huge penalties beside small costs': (seed) =>
    tried(withPenalty(randomModel(seed, 'integer'), dice(-seed))),
};

/** The data are in tenths, and so is the optimum. */
function tried(model: Model): KnownModel {
  const optimum = bruteForce(model);
  return { model, optimum: optimum && Math.round(10 * optimum) / 10 };
}

const many = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** Each variable times a figure of the item that it stands for. */
function sumBy<Key extends string>(
  variables: Expression[],
  items: Record<Key, number>[],
  key: Key,
): Expression {
  return sum(items.map((item, index) => variables[index].times(item[key])));
}

/** Multiplies each row, each continuous column and the objective by something from 1e-9 to 1e9. */
function inOddUnits({ model, optimum }: KnownModel, seed: number): KnownModel {
  const roll = dice(-seed);
  const unit = (): number => [1, 1, 2.5, Math.PI][roll(0, 3)] * 10 ** roll(-9, 9);
  const { columns, rows } = model;
  const ofRows = rows.lower.map(unit);
  const ofColumns = columns.cost.map((_, at) => (columns.integer[at] ? 1 : unit()));
  const factor = unit();
  const coefficients = columns.coefficients.slice();
  ofColumns.forEach((size, column) => {
    for (let entry = columns.starts[column]; entry < columns.starts[column + 1]; entry++)
      coefficients[entry] *= size * ofRows[columns.rowIndices[entry]];
  });
  const [lower, upper] = [columns.lower, columns.upper].map((each) =>
    each.map((bound, at) => bound / ofColumns[at]),
  );
  const sides = [rows.lower, rows.upper].map((each) => each.map((side, row) => side * ofRows[row]));
  const cost = columns.cost.map((each, column) => each * ofColumns[column] * factor);
  return {
    model: {
      sense: model.sense,
      offset: factor * model.offset,
      columns: { ...columns, cost, lower, upper, coefficients },
      rows: { lower: sides[0], upper: sides[1] },
    },
    optimum: optimum && factor * optimum,
  };
}

/** Draws a point and its duals first, and then the sides and costs that make them optimal. One in five is made infeasible. */
function lpAroundItsOptimum(roll: Roll): KnownModel {
  const point = many(roll(2, 8), () => roll(0, 1) * roll(1, 9));
  const rows = many(roll(2, 8), () => ({
    entries: point.map(() => roll(0, 1) * roll(-5, 9)),
    dual: roll(0, 1) * roll(1, 5),
  }));
  const costs = point.map((value, column) =>
    rows.reduce((cost, { entries, dual }) => cost + dual * entries[column], value > 0 ? 0 : roll(0, 6)),
  );
  const optimum = costs.reduce((total, cost, column) => total + cost * point[column], 1);
  const isInfeasible = roll(1, 5) === 1;
  const model = modelOf((m) => {
    const variables = point.map(() => m.continuous());
    for (const { entries, dual } of rows) {
      const row = sum(variables, entries);
      m.require(row.atLeast(row.valueIn(point) - (dual > 0 ? 0 : roll(0, 4))));
    }
    if (isInfeasible) m.require(sum(variables, costs).atMost(optimum - 2));
    m.minimize(sum(variables, costs).plus(1));
  });
  return { model, optimum: isInfeasible ? undefined : optimum };
}

/** Some demands, each to be met from plants that cost something to open. The optimum tries every set of open plants. */
function fixedCharges(roll: Roll, big: number): KnownModel {
  const demands = many(roll(1, 3), () => roll(1, 40));
  const plants = many(roll(2, 6), () => ({
    charge: roll(1, 90),
    yields: roll(1, 4),
    prices: demands.map(() => roll(0, 20)),
  }));
  const model = modelOf((m) => {
    const made = plants.map(() => demands.map(() => m.continuous()));
    const open = plants.map(() => m.binary());
    demands.forEach((demand, at) =>
      m.require(sum(made.map((own, plant) => own[at].times(plants[plant].yields))).atLeast(demand)),
    );
    made.forEach((own, plant) => m.require(sum(own).atMost(open[plant].times(big))));
    const running = plants.map(({ prices }, plant) => sum(made[plant], prices));
    m.minimize(sum(running).plus(sumBy(open, plants, 'charge')));
  });
  const totals = many(2 ** plants.length, (set) => {
    const open = plants.filter((_, plant) => set & (1 << plant));
    const cheapest = (at: number): number =>
      Math.min(...open.map(({ prices, yields }) => prices[at] / yields));
    return demands.reduce(
      (total, demand, at) => total + demand * cheapest(at),
      open.reduce((all, { charge }) => all + charge, 0),
    );
  });
  return { model, optimum: Math.min(...totals) };
}

/** Jobs on one machine, for the least weighted time of finishing. Smith's rule gives the optimum. */
function jobsInTurn(roll: Roll, big: number): KnownModel {
  const jobs = many(roll(2, 4), () => ({ length: roll(1, 30) / 4, weight: roll(1, 9) }));
  const model = modelOf((m) => {
    const ends = jobs.map(({ length }) => m.continuous('', { lower: length }));
    jobs.forEach((one, a) =>
      jobs.slice(0, a).forEach((other, b) => {
        const isFirst = m.binary().times(big);
        m.require(ends[a].minus(ends[b]).plus(isFirst).atLeast(one.length));
        m.require(sum([ends[b], ends[a], isFirst], [1, -1, -1]).atLeast(other.length - big));
      }),
    );
    m.minimize(sumBy(ends, jobs, 'weight'));
  });
  let [time, optimum] = [0, 0];
  for (const { length, weight } of jobs.toSorted((a, b) => a.length / a.weight - b.length / b.weight))
    optimum += weight * (time += length);
  return { model, optimum };
}

/** One row, filled greedily. Some goods come by the billion, and are worth next to nothing each. */
function bulkKnapsack(roll: Roll): KnownModel {
  const goods = many(roll(2, 7), () => {
    const bulk = 10 ** (roll(0, 1) * roll(6, 11));
    return { stock: bulk * roll(1, 9), worth: roll(1, 20) / bulk, size: roll(1, 5) };
  });
  const capacity = (goods.reduce((all, { stock, size }) => all + stock * size, 0) * roll(1, 9)) / 8;
  const model = modelOf((m) => {
    const taken = goods.map(({ stock }) => m.continuous('', { upper: stock }));
    m.require(sumBy(taken, goods, 'size').atMost(capacity));
    m.maximize(sumBy(taken, goods, 'worth'));
  });
  let [room, optimum] = [capacity, 0];
  for (const { stock, worth, size } of goods.toSorted((a, b) => b.worth / b.size - a.worth / a.size)) {
    const amount = Math.min(stock, room / size);
    [room, optimum] = [room - amount * size, optimum + amount * worth];
  }
  return { model, optimum };
}

/** Makes the first variable one that is best kept at 0, whatever the rest would gain. */
function withPenalty(model: Model, roll: Roll): Model {
  const { cost, lower, upper } = model.columns;
  const penalty = (model.sense === 'minimize' ? 1 : -1) * 10 ** roll(6, 14);
  const changed = { cost: cost.with(0, penalty), lower: lower.with(0, 0), upper: upper.with(0, 3) };
  return { ...model, columns: { ...model.columns, ...changed } };
}
