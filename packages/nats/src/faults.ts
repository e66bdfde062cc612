/**
 * Sorts what can go wrong with a request. JetStream's status does not tell: "stream is offline" is a 500 that
 * passes, and "clustering required" a 503 that never will. The codes are those of the server's errors.json.
 */
import type { Clients } from './clients';

/**
 * `passing`: it ends by itself, so wait. `doubtful`: final, except that a server which is starting or stopping
 * says the same for a moment. `final`: only a person can change it.
 */
export type Fault = 'passing' | 'doubtful' | 'final';

export const ACCOUNT_FULL = 10002;
export const CONSUMER_LIMIT = 10026;
export const STREAM_NAME_IN_USE = 10058;
export const STREAM_NOT_FOUND = 10059;
export const MAX_BYTES_REQUIRED = 10113;

const FAULTS = new Map<number, Fault>([
  [ACCOUNT_FULL, 'passing'], // until retention or a worker frees some
  [10007, 'passing'], // not assigned to this server
  [10009, 'passing'], // not the leader
  [10041, 'passing'], // an error of Raft
  [10118, 'passing'], // the stream is offline
  [10119, 'passing'], // the consumer is offline
  [10124, 'passing'], // the stream is being moved
  [10158, 'passing'], // a message with this id is being stored
  [10167, 'passing'], // too many requests
  [10194, 'passing'], // the stream is offline, with a reason
  [10195, 'passing'], // the consumer is offline, with a reason
  [10202, 'passing'], // the cluster's members are changing

  [10005, 'doubtful'], // no suitable servers: too few are up, or there are too few
  [10012, 'doubtful'], // these six wrap any failure to make, change or find a stream or consumer
  [10048, 'doubtful'],
  [10049, 'doubtful'],
  [10050, 'doubtful'],
  [10051, 'doubtful'],
  [10110, 'doubtful'],
  [10035, 'doubtful'], // no such account
  [10039, 'doubtful'], // no JetStream for this account
  [10076, 'doubtful'], // no JetStream on this server
  [10096, 'doubtful'], // the stream is not valid, as when it is being closed
  [10104, 'doubtful'], // the consumer's store cannot be made
  [STREAM_NOT_FOUND, 'doubtful'],

  [10010, 'final'], // clustering is required
  [10036, 'final'], // not supported in a cluster
  [10063, 'final'], // the expected sequence does not match
]);

/** JetStream's code for an error. The client wraps some in an error of its own. */
export function apiCode(error: unknown): unknown {
  const { code, cause } = (error ?? {}) as { code?: unknown; cause?: { code?: unknown } };
  return code ?? cause?.code;
}

/** Whether another writer came first. From server 2.11 a cluster has a second code for that. */
export function lostRace(error: unknown): boolean {
  return apiCode(error) === 10071 || apiCode(error) === 10164;
}

/** Whether the account, the server or the stream has no room for a message. */
export function isFull(error: unknown): boolean {
  const code = apiCode(error);
  return code === ACCOUNT_FULL || code === 10023 || (code === 10077 && /maximum|space/.test(String(error)));
}

/** Whether nobody listens on the request's subject. */
export function isUnheard(error: unknown): boolean {
  if (!(error instanceof Error) || apiCode(error) !== undefined) return false;
  return /^JetStreamNotEnabled|^NoResponders/.test(error.name) || isUnheard(error.cause);
}

export function isForbidden(error: unknown): boolean {
  return error instanceof Error && (error.name === 'PermissionViolationError' || isForbidden(error.cause));
}

/** `undefined` for an error that comes neither from the server nor from the connection. */
export function sortFault(error: unknown, { jetstream, transport }: Clients): Fault | undefined {
  if (isForbidden(error)) return 'final';
  const answer = [error, (error as Error | undefined)?.cause].find(
    (one) => one instanceof jetstream.JetStreamApiError,
  );
  if (answer) return FAULTS.get(answer.code) ?? (answer.status === 503 ? 'passing' : 'final');
  // A direct read fails with a bare status.
  if (error instanceof Error && error.name === 'JetStreamStatusError') return 'doubtful';
  const { RequestError, TimeoutError, ConnectionError } = transport.errors;
  const cut = [RequestError, TimeoutError, ConnectionError].some((Kind) => error instanceof Kind);
  return cut || isUnheard(error) ? 'passing' : undefined;
}

/** Turns the errors that `expected` picks into `undefined`. */
export function unless<T>(expected: (error: unknown) => boolean, answer: Promise<T>): Promise<T | undefined> {
  return answer.catch((error: unknown) => {
    if (expected(error)) return undefined;
    throw error;
  });
}

export function unlessCode<T>(code: number, answer: Promise<T>): Promise<T | undefined> {
  return unless((error) => apiCode(error) === code, answer);
}

export const ifStreamExists = <T>(answer: Promise<T>): Promise<T | undefined> =>
  unlessCode(STREAM_NOT_FOUND, answer);
