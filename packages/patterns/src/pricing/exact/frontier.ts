/** The partial patterns that a walk has reached on one day, in flat arrays. */
export class Frontier {
  count = 0;
  node = new Int32Array(0);
  /** The last duty, and the step of the walk's trail that it follows. */
  duty = new Uint8Array(0);
  previous = new Int32Array(0);
  cost = new Float64Array(0);
  /** `cost` plus the cheapest ending. */
  estimate = new Float64Array(0);
  /** For each in turn, its memory of infections. */
  memories = new Float64Array(0);
  /** The lowest estimate of one that was left behind. */
  cheapestDropped = Infinity;

  /** Empties the list, and makes room for `size`. */
  reset(size: number, depth: number): void {
    this.count = 0;
    this.cheapestDropped = Infinity;
    if (this.node.length < size) {
      this.node = new Int32Array(2 * size);
      this.duty = new Uint8Array(2 * size);
      this.previous = new Int32Array(2 * size);
      this.cost = new Float64Array(2 * size);
      this.estimate = new Float64Array(2 * size);
    }
    if (this.memories.length < size * depth) this.memories = new Float64Array(2 * size * depth);
  }

  /** The indices of the `width` with the lowest estimates under `below`, or else of the lowest alone. */
  cheapest(width: number, below: number): number[] {
    const { count, estimate } = this;
    let lowest = 0;
    let wanted = 0;
    for (let index = 0; index < count; index++) {
      if (estimate[index] < estimate[lowest]) lowest = index;
      if (estimate[index] < below) wanted++;
    }
    // All that are under the edge are chosen, and some that are on it.
    let edge = below;
    let roomOnEdge = 0;
    if (count > 0 && (wanted === 0 || width === 1)) {
      edge = estimate[lowest];
      roomOnEdge = 1;
    } else if (wanted > width) {
      const sorted = estimate.slice(0, count).sort();
      edge = sorted[width];
      roomOnEdge = width - sorted.indexOf(edge);
    }
    const chosen: number[] = [];
    for (let index = 0; index < count; index++) {
      const value = estimate[index];
      if (value < edge || (value === edge && roomOnEdge-- > 0)) chosen.push(index);
      else if (value < this.cheapestDropped) this.cheapestDropped = value;
    }
    return chosen;
  }
}
