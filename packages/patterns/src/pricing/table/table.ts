import type { Pattern } from '@rotaguard/scenario';
import { counterPoints } from '@rotaguard/scenario/internal';
import { TUNING } from '../../tuning.js';
import { loadKernel, NEVER } from './kernel.js';
import { BYTES_A_WORD } from './kernel-loader.js';
import type { Layout } from './layout.js';
import { amountsOn } from './network.js';
import type { Band } from './resources.js';

/** What each step costs. */
export interface StepCosts {
  /** At `day * duties + duty`. `Infinity` forbids it. */
  readonly cells: Float64Array;
  /** By day, at `followsWork * duties + duty`. */
  readonly multipliers: readonly Float64Array[];
  readonly pointCost: number;
}

/** The kernel works on this many lanes at once. */
const LANES = 16;
/** No sum of costs is further from 0 than this many units. */
const LARGEST_SUM = NEVER / 4;

const roundUp = (size: number, unit: number): number => unit * Math.ceil(size / unit);

/**
 * The cheapest way to finish a pattern, by dynamic programming over the day, the automaton's node and the tabled totals.
 *
 * A node's entries lie side by side, one *lane* for each combination of totals, so an arc adds its cost to a whole row
 * of lanes, shifted by what it adds to the totals. A shift that leaves a band lands in a gap that says "never".
 * Costs are rounded down to whole units, so an entry never overstates the truth.
 */
export class Table {
  /** What one unit of an entry costs. */
  unit = 1;
  /** Of the last `fill`: the size of a day's largest cell, on average. */
  meanLargestCell = 0;
  /** By kind of day, at `followsWork * duties + duty`, and for each day: a step moves by the first less the second. */
  readonly dutyShifts: readonly Int32Array[];
  readonly dayShifts: Int32Array;
  /** Arcs times lanes, over all days. */
  readonly steps: number = 0;
  readonly words: number;

  private readonly layout: Layout;
  private readonly bands: readonly Band[];
  /** For each total, the lanes between two of its values. The first total's is the longest. */
  private readonly strides: number[];
  /** For each day: its lanes, the gap before each node's lanes, and where it starts in memory. */
  private readonly lanes: Int32Array;
  private readonly gaps: Int32Array;
  private readonly starts: Int32Array;
  /** Memory holds the mask, today's classes, room for one node's arcs, the network, the choices, and then the days. */
  private readonly mask: Int32Array;
  /** The choices are each class's least cost, and the duty that has it, on each day. */
  private readonly choicesAt: number;
  private memory: Int32Array = new Int32Array(0);

  constructor(layout: Layout, bands: readonly Band[]) {
    const { network, tabled } = layout;
    const days = network.kinds.length;
    const widths = bands.map((band) => band.widths.reduce((a, b) => Math.max(a, b)));
    const strides = tabled.map(() => 1);
    for (let axis = tabled.length - 1; axis > 0; axis--)
      strides[axis - 1] = strides[axis] * (widths[axis] + tabled[axis].step);
    const longestShift = tabled.reduce((sum, { step }, axis) => sum + step * strides[axis], 0);
    [this.layout, this.bands, this.strides] = [layout, bands, strides];

    [this.lanes, this.gaps, this.starts, this.dayShifts] = [0, 1, 2, 3].map(() => new Int32Array(days + 1));
    this.mask = new Int32Array(roundUp(tabled.length > 0 ? widths[0] * strides[0] : 1, LANES)).fill(-NEVER);
    for (let axis = 1; axis < tabled.length; axis++) {
      for (let lane = 0; lane < this.mask.length; lane++)
        if (lane % strides[axis - 1] >= widths[axis] * strides[axis]) this.mask[lane] = NEVER;
    }
    const networkWords = network.steps.length * (network.nodes + 3 * network.mostArcs);
    this.choicesAt = this.mask.length + 6 * network.classes + 2 + networkWords;
    let words = roundUp(this.choicesAt + 4 * network.classes * days, LANES);
    for (let day = 0; day <= days; day++) {
      const lanes = (this.lanes[day] = roundUp(
        tabled.length > 0 ? bands[0].widths[day] * strides[0] : 1,
        LANES,
      ));
      const overhang = day > 0 ? Math.max(0, this.lanes[day - 1] - lanes) : 0;
      this.gaps[day] = roundUp(longestShift + overhang || 1, 4);
      this.starts[day] = words;
      words += network.nodes * (lanes + this.gaps[day]) + this.gaps[day];
      this.steps += lanes * network.mostArcs;
      for (let axis = 0; day < days && axis < tabled.length; axis++)
        this.dayShifts[day] += (bands[axis].lowest[day + 1] - bands[axis].lowest[day]) * strides[axis];
    }
    this.words = words;
    this.dutyShifts = network.steps.map(({ day }) => {
      const shifts = new Int32Array(2 * network.classOf.length);
      tabled.forEach(({ counter }, axis) =>
        amountsOn(counter, day).forEach((amount, at) => (shifts[at] += amount * strides[axis])),
      );
      return shifts;
    });
  }

  get fitsInMemory(): boolean {
    return this.words <= TUNING.table.mostWords;
  }

  /** The cheapest ending from a node and lane at the start of a day. It holds until any table is filled again. */
  toGo(day: number, node: number, lane: number): number {
    const entry = this.memory[this.addressOf(day, node) + lane];
    return entry > NEVER / 2 ? Infinity : this.unit * entry;
  }

  /** Returns what the cheapest pattern costs. */
  fill(costs: StepCosts): number {
    const days = this.layout.network.kinds.length;
    // The first lane must stand for totals of 0.
    if (this.bands.some(({ lowest }) => lowest[0] > 0)) return Infinity;
    const { memory, functions } = loadKernel(this.words);
    this.memory = memory;
    this.memory.set(this.mask);
    const endings = this.endings(costs.pointCost);
    this.unit = this.largestSum(costs, endings) / LARGEST_SUM || 1;
    this.fillLastDay(endings);

    const networks = this.writeNetworks(costs.pointCost);
    const { nodes, kinds } = this.layout.network;
    for (let day = days - 1; day >= 0; day--) {
      this.writeClasses(day, costs);
      functions.fillDay(
        BYTES_A_WORD * this.starts[day],
        nodes,
        BYTES_A_WORD * this.lanes[day],
        BYTES_A_WORD * this.gaps[day],
        BYTES_A_WORD * networks[kinds[day]],
        BYTES_A_WORD * (this.addressOf(day + 1, 0) - this.dayShifts[day]),
        BYTES_A_WORD * (this.lanes[day + 1] + this.gaps[day + 1]),
        BYTES_A_WORD * (this.mask.length + 4 * this.layout.network.classes),
      );
    }
    return this.toGo(0, 0, 0);
  }

  /** The cheapest pattern of the last `fill`. It may break the rules that the table does not hold. */
  cheapestPath(pointCost: number): Pattern {
    const { memory } = this;
    const { kinds, steps, classes, followsWork, classOf } = this.layout.network;
    const pattern = new Uint8Array(kinds.length);
    for (let day = 0, node = 0, lane = 0; day < pattern.length; day++) {
      const { arcEnds, heads, arcClasses, arcPoints } = steps[kinds[day]];
      const shifts = this.dutyShifts[kinds[day]];
      const flag = followsWork[node] * classOf.length;
      const first = this.addressOf(day + 1, 0) + lane - this.dayShifts[day];
      const stride = this.lanes[day + 1] + this.gaps[day + 1];
      let least = Infinity;
      for (let arc = node > 0 ? arcEnds[node - 1] : 0, end = arcEnds[node]; arc < end; arc++) {
        const choice = this.choicesAt + 2 * (2 * classes * day + arcClasses[arc]);
        if (memory[choice] === NEVER) continue;
        const duty = memory[choice + 1];
        const toGo = memory[first + heads[arc] * stride + shifts[flag + duty]];
        const cost = (memory[choice] + toGo) * this.unit + pointCost * arcPoints[arc];
        if (cost >= least) continue;
        least = cost;
        pattern[day] = duty;
        node = heads[arc];
      }
      lane += shifts[flag + pattern[day]] - this.dayShifts[day];
    }
    return pattern;
  }

  private addressOf(day: number, node: number): number {
    return this.starts[day] + this.gaps[day] + node * (this.lanes[day] + this.gaps[day]);
  }

  /** What each lane's totals cost at the end. */
  private endings(pointCost: number): Float64Array {
    const { bands, strides, mask } = this;
    const { tabled, network } = this.layout;
    const days = network.kinds.length;
    const endings = new Float64Array(this.lanes[days]);
    for (let lane = 0; lane < endings.length; lane++) {
      let points = mask[lane] === NEVER ? Infinity : 0;
      for (let axis = 0, rest = lane; axis < tabled.length; rest %= strides[axis++])
        points += counterPoints(
          tabled[axis].counter,
          bands[axis].lowest[days] + Math.floor(rest / strides[axis]),
        );
      endings[lane] = points === Infinity ? points : pointCost * points;
    }
    return endings;
  }

  private largestSum({ cells, multipliers, pointCost }: StepCosts, endings: Float64Array): number {
    const { kinds, mostPoints, classOf } = this.layout.network;
    let sum = 0;
    for (let at = 0; at < cells.length; at += classOf.length) sum += largest(cells, at, at + classOf.length);
    this.meanLargestCell = sum / kinds.length;
    const multiplier = Math.max(...[...new Set(multipliers)].map((each) => largest(each, 0, each.length)));
    return sum + kinds.length * (pointCost * mostPoints + multiplier) + largest(endings, 0, endings.length);
  }

  private fillLastDay(endings: Float64Array): void {
    const { nodes, accepts, kinds } = this.layout.network;
    const entries = new Int32Array(endings.length);
    for (let lane = 0; lane < entries.length; lane++)
      entries[lane] = Math.min(NEVER, endings[lane] / this.unit);
    this.memory.fill(NEVER, this.starts[kinds.length], this.words);
    for (let node = 0; node < nodes; node++)
      if (accepts[node]) this.memory.set(entries, this.addressOf(kinds.length, node));
  }

  /** Writes each kind of day's arcs as the kernel reads them, and returns where they are. */
  private writeNetworks(pointCost: number): number[] {
    const { memory } = this;
    const { steps, classes } = this.layout.network;
    const starts: number[] = [];
    const firstClass = this.mask.length;
    const unitsAPoint = pointCost / this.unit;
    let at = firstClass + 6 * classes + 2;
    for (const { arcEnds, heads, arcClasses, arcPoints } of steps) {
      starts.push(at);
      for (let node = 0, arc = 0; node < arcEnds.length; node++) {
        memory[at++] = arcEnds[node] - arc;
        for (; arc < arcEnds[node]; arc++) {
          memory[at++] = heads[arc];
          memory[at++] = BYTES_A_WORD * (firstClass + 2 * arcClasses[arc]);
          memory[at++] = unitsAPoint * arcPoints[arc];
        }
      }
    }
    return starts;
  }

  /** Finds each class's cheapest duty on a day, after a day off and after a day of work. */
  private writeClasses(day: number, { cells, multipliers: allMultipliers }: StepCosts): void {
    const { memory } = this;
    const { kinds, members, classes, classOf } = this.layout.network;
    const multipliers = allMultipliers[day];
    const shifts = this.dutyShifts[kinds[day]];
    const width = classOf.length;
    const perUnit = 1 / this.unit;
    let at = this.mask.length;
    let choice = this.choicesAt + 4 * classes * day;
    for (let flag = 0; flag <= width; flag += width) {
      for (let index = 0; index < classes; index++) {
        const duties = members[index];
        let best = duties[0];
        let least = cells[day * width + best] + multipliers[flag + best];
        for (let place = 1; place < duties.length; place++) {
          const cost = cells[day * width + duties[place]] + multipliers[flag + duties[place]];
          if (cost >= least) continue;
          least = cost;
          best = duties[place];
        }
        // Truncating a sum that is made positive rounds down.
        memory[at++] = memory[choice++] =
          least === Infinity ? NEVER : ((least * perUnit + NEVER) | 0) - NEVER;
        memory[at++] = BYTES_A_WORD * shifts[flag + best];
        memory[choice++] = best;
      }
    }
  }
}

/** The largest size among some numbers that is finite. */
function largest(numbers: Float64Array, from: number, to: number): number {
  let most = 0;
  for (let at = from; at < to; at++) {
    const size = Math.abs(numbers[at]);
    if (size > most && size < Infinity) most = size;
  }
  return most;
}
