import { Bell } from './bell';

/** In milliseconds: the longest that one query holds a partition, and the longest that others may join it. */
const LONGEST_LEASE = 5000;
const JOINING = 1000;

/**
 * Keeps a partition still while queries agree on a time, since a window cannot be read as of a time that it has
 * passed. However many ask, records keep a share of the time.
 */
export class Holds {
  private readonly leases = new Map<string, NodeJS.Timeout>();
  private readonly changed = new Bell();
  private blockedAt: number | undefined;
  private restedAt = 0;

  async hold(query: string, lease: number): Promise<void> {
    while (performance.now() - (this.blockedAt ?? Infinity) > JOINING) await this.changed.wait();
    const rest = this.restedAt - performance.now();
    if (rest > 0) await new Bell().wait(rest);
    this.release(query);
    const timer = setTimeout(() => this.release(query), Math.min(lease, LONGEST_LEASE));
    this.leases.set(query, timer.unref());
  }

  release(query: string): void {
    clearTimeout(this.leases.get(query));
    if (this.leases.delete(query)) this.changed.ring();
  }

  releaseAll(): void {
    for (const query of [...this.leases.keys()]) this.release(query);
  }

  /** Runs a change as soon as no query holds the partition. */
  async whenFree(change: () => void): Promise<void> {
    if (this.leases.size === 0) return change();
    const start = (this.blockedAt = performance.now());
    while (this.leases.size > 0) await this.changed.wait();
    const now = performance.now();
    this.restedAt = now + Math.min(now - start, JOINING) / 2;
    this.blockedAt = undefined;
    this.changed.ring();
    change();
  }
}
