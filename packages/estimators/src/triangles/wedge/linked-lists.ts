import { grown } from '../../frequency/key-table';

/** Many doubly linked lists in typed arrays. A node is a number above 0, and is in one list at most. */
export class LinkedLists {
  /** By list: its first node, or 0. */
  first: Int32Array = new Int32Array(1);
  /** By list. */
  lengths: Int32Array = new Int32Array(1);
  /** By node: the next in its list, or 0. */
  next: Int32Array = new Int32Array(0);
  /** By node: the one before, or for a list's first node its last. */
  private previous: Int32Array = new Int32Array(0);

  growLists(count: number): void {
    this.first = grown(this.first, count);
    this.lengths = grown(this.lengths, count);
  }

  growNodes(count: number): void {
    this.next = grown(this.next, count);
    this.previous = grown(this.previous, count);
  }

  append(list: number, node: number): void {
    const { first, next, previous } = this;
    next[node] = 0;
    if (this.lengths[list]++ === 0) first[list] = node;
    else next[(previous[node] = previous[first[list]])] = node;
    previous[first[list]] = node;
  }

  remove(list: number, node: number): void {
    const { first, next, previous } = this;
    this.lengths[list]--;
    previous[next[node] || first[list]] = previous[node];
    if (first[list] === node) first[list] = next[node];
    else next[previous[node]] = next[node];
  }
}
