/**
 * What a query and a live worker say to each other. A summary takes three rounds: the worker reaches the end of
 * the stream; it holds still and tells its time; it answers as of the latest time that any partition told.
 */
import { decodeSnapshot, encodeSnapshot } from '@scubed/sampler/internal';
import type { Asked, Part } from './answers';
import { summarySubject } from './layout';
import type { Progress } from './partition-state';
import type { Site } from './provision';

const VERSION = 1;

/** Spans are in milliseconds, and `query` is a random name. */
export type Request =
  | { step: 'reach'; sequence: number; within: number }
  | { step: 'hold'; query: string; lease: number }
  | { step: 'answer'; query: string; time: number | undefined; asked: Asked };

export interface Reply {
  progress: Progress;
  /** Missing if the worker is already past the time that was asked for. */
  part?: Part;
}

/** `undefined` if no worker answers in time, or none of this version. The checkpoint then serves. */
export async function askWorker(
  { link, name }: Site,
  partition: number,
  request: Request,
): Promise<Reply | undefined> {
  const timeout = link.timeout + (request.step === 'reach' ? request.within : 0);
  const text = JSON.stringify({ version: VERSION, ...request });
  try {
    const { data } = await link.connection.request(summarySubject(name, partition), text, { timeout });
    return decodeSnapshot(data) as Reply;
  } catch {
    return undefined;
  }
}

/** The reply to a request. It is empty for one that cannot be served, or whose answer would not fit a message. */
export async function respond(
  text: string,
  limit: number,
  serve: (request: Request) => Promise<Reply | undefined>,
): Promise<Uint8Array> {
  try {
    const request = JSON.parse(text) as Request & { version: unknown };
    const reply = request.version === VERSION ? await serve(request) : undefined;
    const bytes = reply && encodeSnapshot({ ...reply });
    if (bytes && bytes.length <= limit) return bytes;
  } catch {
    // A stray request must not end a worker.
  }
  return new Uint8Array();
}
