import { LONGEST_TIMER } from '@scubed/sampler/internal';

/** Wakes whoever waits for something to change. Unlike a raced promise, it keeps nothing of past waits. */
export class Bell {
  private readonly listeners = new Set<() => void>();

  ring(): void {
    for (const listener of [...this.listeners]) listener();
  }

  /** Returns a function that ends the listening. */
  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Resolves at the next ring, or after some milliseconds. */
  wait(limit = Infinity): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        forget();
        resolve();
      };
      const timer = limit < Infinity ? setTimeout(wake, Math.min(limit, LONGEST_TIMER)) : undefined;
      const forget = this.listen(wake);
    });
  }
}
