/** The one-day extensions of a walk's labels, in a binary heap with the lowest estimate on top. */
export class Candidates {
  size = 0;
  private estimates = new Float64Array(64);
  private ids = new Int32Array(64);

  /** Of the top one, or `Infinity` if there is none. */
  get estimate(): number {
    return this.size > 0 ? this.estimates[0] : Infinity;
  }

  get id(): number {
    return this.ids[0];
  }

  /** Empties the heap, and makes room. */
  reset(room: number): void {
    this.size = 0;
    if (room <= this.ids.length) return;
    this.estimates = new Float64Array(2 * room);
    this.ids = new Int32Array(2 * room);
  }

  /** Call `order` after the last one. */
  add(id: number, estimate: number): void {
    this.ids[this.size] = id;
    this.estimates[this.size++] = estimate;
  }

  order(): void {
    for (let place = (this.size >> 1) - 1; place >= 0; place--)
      this.sink(place, this.ids[place], this.estimates[place]);
  }

  pop(): void {
    this.size--;
    this.sink(0, this.ids[this.size], this.estimates[this.size]);
  }

  /** Gives the top one a higher estimate. */
  raise(estimate: number): void {
    this.sink(0, this.ids[0], estimate);
  }

  private sink(from: number, id: number, estimate: number): void {
    const { estimates, ids, size } = this;
    let place = from;
    for (let child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && estimates[child + 1] < estimates[child]) child++;
      if (estimates[child] >= estimate) break;
      estimates[place] = estimates[child];
      ids[place] = ids[child];
      place = child;
    }
    estimates[place] = estimate;
    ids[place] = id;
  }
}
