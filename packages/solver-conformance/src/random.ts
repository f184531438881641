import { checkSolution, type Expression, type Model, type Rows, sum } from '@rotaguard/ir';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import { modelOf, objectiveAt } from './case.js';

/** Draws whole numbers from `least` to `most`. */
export function dice(seed: number): (least: number, most: number) => number {
  const generator = mersenne(seed);
  return (least, most) => uniformInt(generator, least, most);
}

/** A small model with finite bounds, every kind of row, and quarters and tenths in its data. Some are infeasible. */
export function randomModel(seed: number, kind: 'continuous' | 'integer' | 'mixed'): Model {
  const roll = dice(seed);
  return modelOf((m) => {
    const point = Array.from({ length: roll(2, 5) }, () => roll(-2, 3));
    const variables = point.map((value, index) => {
      const isInteger = kind === 'integer' || (kind === 'mixed' && index % 2 === 0);
      return m[isInteger ? 'integer' : 'continuous']('', {
        lower: value - roll(0, 2),
        upper: value + roll(0, 2),
      });
    });
    const weighted = (draw: () => number): Expression => sum(variables, point.map(draw));
    for (let rows = roll(1, 5); rows > 0; rows--) {
      const expression = weighted(() => roll(-8, 8) / 4);
      const centre = expression.valueIn(point) + roll(-1, 1) * roll(0, 1);
      const [below, above] = [
        [Infinity, roll(0, 2)],
        [roll(0, 2), Infinity],
        [1, 1.5],
        [0, 0],
      ][roll(0, 3)];
      m.require(expression.between(centre - below, centre + above));
    }
    m[roll(0, 1) ? 'minimize' : 'maximize'](weighted(() => roll(-30, 30) / 10).plus(roll(-5, 5)));
  });
}

/** The optimum of a small bounded model, by trying every whole point, and at each every vertex of the continuous variables. */
export function bruteForce(model: Model): number | undefined {
  const { lower, upper, integer } = model.columns;
  let points: number[][] = [[]];
  lower.forEach((least, column) => {
    const length = integer[column] ? upper[column] - least + 1 : 1;
    points = points.flatMap((point) => Array.from({ length }, (_, step) => [...point, least + step]));
  });
  const free = [...integer.keys()].filter((column) => !integer[column]);
  const planes = free.length > 0 ? planesOf(model) : [];
  const values = points
    .flatMap((point) => verticesOf(planes, free, point))
    .filter((point) => checkSolution(model, point).length === 0)
    .map((point) => objectiveAt(model, point));
  return values.length === 0 ? undefined : Math[model.sense === 'minimize' ? 'min' : 'max'](...values);
}

/** The coefficients row by row, with the zeros. */
export function matrixOf({ columns, rows }: Model): number[][] {
  const matrix = Array.from(rows.lower, () => Array.from(columns.cost, () => 0));
  columns.cost.forEach((_, column) => {
    for (let entry = columns.starts[column]; entry < columns.starts[column + 1]; entry++)
      matrix[columns.rowIndices[entry]][column] = columns.coefficients[entry];
  });
  return matrix;
}

/** An equation: these coefficients, then what they come to. */
type Plane = readonly number[];

/** One for each finite side of a bound or a row. */
function planesOf(model: Model): Plane[] {
  const places = [...model.columns.cost.keys()];
  const bounds = places.map((column) => places.map((each) => Number(each === column)));
  const sidesOf = (lines: readonly number[][], { lower, upper }: Rows): Plane[] =>
    lines.flatMap((line, index) =>
      [lower[index], upper[index]].filter(Number.isFinite).map((side) => [...line, side]),
    );
  return [...sidesOf(bounds, model.columns), ...sidesOf(matrixOf(model), model.rows)];
}

/** Where enough planes meet to fix the `free` columns of a point, by eliminating one column at a time. */
function verticesOf(planes: readonly Plane[], free: readonly number[], point: number[]): number[][] {
  if (free.length === 0) return [point];
  const [column, ...others] = free;
  return planes
    .filter((pivot) => Math.abs(pivot[column]) > 1e-9)
    .flatMap((pivot) => {
      const rest = planes.map((plane) =>
        plane.map((each, at) => each - (plane[column] / pivot[column]) * pivot[at]),
      );
      return verticesOf(rest, others, point).map((vertex) => {
        const short = vertex.reduce((left, value, at) => left - pivot[at] * value, pivot[vertex.length]);
        return vertex.with(column, vertex[column] + short / pivot[column]);
      });
    });
}

/** The bound that some duals prove for an LP. It equals the optimum only if they are optimal, signs and all. */
export function dualBound(model: Model, duals: Float64Array): number {
  const { sense, offset, columns, rows } = model;
  const matrix = matrixOf(model);
  const reducedCosts = columns.cost.map((cost, column) =>
    duals.reduce((left, dual, row) => left - dual * matrix[row][column], cost),
  );
  const best = (prices: Float64Array, { lower, upper }: Rows): number =>
    prices.reduce((total, price, at) => {
      const side = price > 0 === (sense === 'minimize') ? lower : upper;
      return Math.abs(price) < 1e-9 ? total : total + price * side[at];
    }, 0);
  return offset + best(duals, rows) + best(reducedCosts, columns);
}
