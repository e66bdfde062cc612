import { LONGEST_TIMER } from '@scubed/sampler/internal';

/** Lets a few tasks run at once, and the rest in turn. One that is stuck gives up its place after `limit` ms. */
export class Gate {
  private readonly waiting: (() => void)[] = [];

  constructor(
    private free: number,
    private readonly limit: number,
  ) {}

  async run<T>(task: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    let inside = true;
    const leave = (): void => {
      if (!inside) return;
      inside = false;
      clearTimeout(timer);
      const next = this.waiting.shift();
      if (next) next();
      else this.free++;
    };
    const timer = setTimeout(leave, Math.min(this.limit, LONGEST_TIMER));
    return task().finally(leave);
  }
}
