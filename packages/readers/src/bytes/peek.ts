interface Peeked {
  head: Buffer[];
  /** Whether the head is the whole stream. */
  complete: boolean;
  /** The stream from its start. */
  all: AsyncGenerator<Buffer>;
}

/** How long a live stream may go on adding to a head that would already do. */
const PATIENCE_MS = 200;

/**
 * Reads the start of a stream without using it up. `judge` sees each chunk, and says whether the head is
 * `enough`, or would do (`usable`) if no more comes soon. A failure waits its turn, after the head.
 */
export async function peek(
  stream: AsyncIterator<Buffer>,
  judge: (chunk: Buffer) => 'more' | 'usable' | 'enough',
): Promise<Peeked> {
  const head: Buffer[] = [];
  let complete = false;
  let pending: Promise<IteratorResult<Buffer>> | undefined;
  let timer: NodeJS.Timeout | undefined;
  let deadline: Promise<undefined> | undefined;
  for (;;) {
    pending = stream.next();
    const arrival = head.length === 0 ? pending : pending.catch(() => undefined);
    const next = await (deadline ? Promise.race([arrival, deadline]) : arrival);
    if (next === undefined) break;
    complete = next.done === true;
    if (next.done) break;
    pending = undefined;
    head.push(Buffer.from(next.value));
    const verdict = judge(next.value);
    if (verdict === 'enough') break;
    if (verdict === 'usable') {
      deadline ??= new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MS, undefined)));
    }
  }
  clearTimeout(timer);

  async function* all(): AsyncGenerator<Buffer> {
    yield* head.splice(0);
    for (let next = await (pending ?? stream.next()); !next.done; next = await stream.next()) {
      yield next.value;
    }
  }
  return { head, complete, all: all() };
}
