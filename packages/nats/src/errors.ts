/** Why a `TopicError` was thrown. */
export type TopicErrorCode =
  /** The NATS client packages are not installed. */
  | 'clients'
  /** No server answered in time. */
  | 'unreachable'
  /** The server refused the credentials or a request. */
  | 'refused'
  /** The topic does not exist, or has other settings. */
  | 'settings'
  /** Stored data is damaged, or comes from a newer release. */
  | 'damaged'
  /** Newer workers have taken all of this worker's partitions. */
  | 'superseded'
  /** A query found partitions that are missing, behind or short of records. */
  | 'incomplete'
  /** The topic or the producer was closed. */
  | 'closed';

/** A failure of the server, or of what it stores. It holds no credential. Bad options are `TypeError`s or `RangeError`s. */
export class TopicError extends Error {
  override readonly name = 'TopicError';

  constructor(
    readonly code: TopicErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}

/** Refuses stored data of a version that this release does not write. */
export function checkVersion(what: string, found: unknown, known: number): void {
  if (found === known) return;
  throw new TopicError(
    'damaged',
    typeof found === 'number' && found > known
      ? `${what} has format version ${found}, newer than this release's ${known}; upgrade scubed`
      : `${what} has no valid format version`,
  );
}
