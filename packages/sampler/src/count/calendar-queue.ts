/**
 * Orders lanes by the offset, within a bucket, at which each stores its next item.
 *
 * The bucket is cut into as many days as there are lanes. Only today's lanes, about two, are in a heap; the
 * others wait in unsorted lists. So a step costs O(1) on average and O(log k) at worst.
 */
export class CalendarQueue {
  /** Each lane's offset. One at the bucket's length or beyond is not queued. */
  readonly due: Float64Array;
  /** The first lane of each day, and the lane after each lane; -1 for none. */
  private readonly heads: Int32Array;
  private readonly links: Int32Array;
  private readonly heap: Int32Array;
  private heapSize = 0;
  private today = -1;

  constructor(
    lanes: number,
    private readonly length: number,
  ) {
    this.due = new Float64Array(lanes);
    this.heads = new Int32Array(lanes + 1).fill(-1);
    this.links = new Int32Array(lanes);
    this.heap = new Int32Array(lanes);
  }

  /** Starts the days again. The queue must be empty. */
  rewind(): void {
    this.today = -1;
  }

  schedule(lane: number, offset: number): void {
    this.due[lane] = offset;
    if (offset >= this.length) return;
    const day = ((offset / this.length) * this.links.length) | 0;
    if (day <= this.today) return this.insert(lane);
    this.links[lane] = this.heads[day];
    this.heads[day] = lane;
  }

  /** The earliest offset, or the bucket's length when no lane is queued. */
  earliest(): number {
    const { heads, links } = this;
    while (this.heapSize === 0) {
      if (this.today === links.length) return this.length;
      for (let lane = heads[++this.today]; lane >= 0; lane = links[lane]) this.insert(lane);
      heads[this.today] = -1;
    }
    return this.due[this.heap[0]];
  }

  /** Removes the lane that `earliest` has just found. */
  pop(): number {
    const { heap } = this;
    const first = heap[0];
    const size = --this.heapSize;
    const lane = heap[size];
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && this.precedes(heap[child + 1], heap[child])) child++;
      if (this.precedes(lane, heap[child])) break;
      heap[at] = heap[child];
    }
    heap[at] = lane;
    return first;
  }

  private insert(lane: number): void {
    const { heap } = this;
    let at = this.heapSize++;
    for (; at > 0 && this.precedes(lane, heap[(at - 1) >> 1]); at = (at - 1) >> 1)
      heap[at] = heap[(at - 1) >> 1];
    heap[at] = lane;
  }

  /** Ties go by lane, so that a restored queue gives the same order. */
  private precedes(a: number, b: number): boolean {
    return this.due[a] < this.due[b] || (this.due[a] === this.due[b] && a < b);
  }
}
