/** Ranges this short are searched point by point. */
const LEAF = 12;

/** A balanced kd-tree with no nodes: each range of the reordered points is split at its middle. */
export class KdTree {
  /** The points in tree order, in which those that are close together are mostly neighbours. */
  readonly coordinates: Float64Array;
  /** For each point in tree order, its place in the input. */
  readonly order: Int32Array;
  /** By middle: the axis and the coordinate at which that range is split. */
  private readonly axes: Uint8Array;
  private readonly splits: Float64Array;
  /** The least squared distances of the search under way, ascending. */
  private nearest = new Float64Array(0);
  private readonly target: Float64Array;
  /** An exact search would visit most points in many dimensions. This prunes more there, and little is lost. */
  private readonly slack: number;

  /** O(n log n). */
  constructor(
    points: Float64Array,
    private readonly dimensions: number,
  ) {
    const length = points.length / dimensions;
    this.coordinates = points.slice();
    this.order = new Int32Array(length).map((_, at) => at);
    this.axes = new Uint8Array(length);
    this.splits = new Float64Array(length);
    this.target = new Float64Array(dimensions);
    this.slack = Math.max(1, (dimensions / 2) ** 2);
    this.build(0, length);
  }

  /**
   * For each of `points`, the distance to its `rank`-th nearest other point in the tree. That to its third
   * nearest goes in `third`. O(rank · log n) each.
   */
  radii(points: Float64Array, rank: number, third?: Float64Array): Float64Array {
    const { dimensions, target } = this;
    const nearest = (this.nearest = new Float64Array(rank));
    const radii = new Float64Array(points.length / dimensions);
    for (let at = 0; at < radii.length; at++) {
      for (let axis = 0; axis < dimensions; axis++) target[axis] = points[at * dimensions + axis];
      for (let slot = 0; slot < rank; slot++) nearest[slot] = Infinity;
      this.search(0, this.order.length);
      // Points too close to tell apart count as one, which can leave fewer than `rank`.
      let last = rank - 1;
      while (last >= 0 && nearest[last] === Infinity) last--;
      if (third) third[at] = Math.sqrt(nearest[2] ?? Infinity);
      radii[at] = last < 0 ? 0 : Math.sqrt(nearest[last]);
    }
    return radii;
  }

  private search(from: number, to: number): void {
    const { coordinates, dimensions, nearest, target } = this;
    const last = nearest.length - 1;
    while (to - from > LEAF) {
      const middle = (from + to) >>> 1;
      const gap = target[this.axes[middle]] - this.splits[middle];
      if (gap < 0) this.search(from, (from = middle));
      else {
        this.search(middle, to);
        to = middle;
      }
      if (gap * gap * this.slack >= nearest[last]) return;
    }
    for (let offset = from * dimensions; offset < to * dimensions; offset += dimensions) {
      let squared = 0;
      for (let axis = 0; axis < dimensions; axis++) {
        const gap = coordinates[offset + axis] - target[axis];
        squared += gap * gap;
      }
      if (squared >= nearest[last] || squared === 0) continue;
      let slot = last;
      for (; slot > 0 && nearest[slot - 1] > squared; slot--) nearest[slot] = nearest[slot - 1];
      nearest[slot] = squared;
    }
  }

  private build(from: number, to: number): void {
    if (to - from <= LEAF) return;
    const middle = (from + to) >>> 1;
    const axis = this.widestAxis(from, to);
    this.select(from, to - 1, middle, axis);
    this.axes[middle] = axis;
    this.splits[middle] = this.coordinates[middle * this.dimensions + axis];
    this.build(from, middle);
    this.build(middle, to);
  }

  private widestAxis(from: number, to: number): number {
    const { coordinates, dimensions } = this;
    let widest = 0;
    for (let axis = 0, width = 0; axis < dimensions; axis++) {
      let min = Infinity;
      let max = -Infinity;
      for (let offset = from * dimensions + axis; offset < to * dimensions; offset += dimensions) {
        if (coordinates[offset] < min) min = coordinates[offset];
        if (coordinates[offset] > max) max = coordinates[offset];
      }
      if (max - min > width) [widest, width] = [axis, max - min];
    }
    return widest;
  }

  /** Hoare's selection on the points `first..last`, with pivots at scattered places. */
  private select(first: number, last: number, wanted: number, axis: number): void {
    const { coordinates, dimensions } = this;
    for (let turn = 1; first < last; turn++) {
      const place = first + Math.floor(((turn * 0.618034) % 1) * (last - first + 1));
      const pivot = coordinates[place * dimensions + axis];
      let left = first;
      let right = last;
      while (left <= right) {
        while (coordinates[left * dimensions + axis] < pivot) left++;
        while (coordinates[right * dimensions + axis] > pivot) right--;
        if (left <= right) this.swap(left++, right--);
      }
      if (right < wanted) first = left;
      if (wanted < left) last = right;
    }
  }

  private swap(a: number, b: number): void {
    const { coordinates, dimensions, order } = this;
    const place = order[a];
    order[a] = order[b];
    order[b] = place;
    for (let axis = 0; axis < dimensions; axis++) {
      const value = coordinates[a * dimensions + axis];
      coordinates[a * dimensions + axis] = coordinates[b * dimensions + axis];
      coordinates[b * dimensions + axis] = value;
    }
  }
}
