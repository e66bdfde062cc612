import type { Writable } from 'node:stream';

export type Terminal = Writable & { isTTY?: boolean; columns?: number };

/** All that a command takes from its process, so that it can also run inside another. */
export interface Io {
  stdin(): { name: string; stream: AsyncIterable<Uint8Array> & { isTTY?: boolean }; live: boolean };
  stdout: Terminal;
  stderr: Terminal;
  /** Asks the command to report, save and end. */
  signal: AbortSignal;
}
