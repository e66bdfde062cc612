/** More than any header, and than what the readers hold of a file's start. */
const KEPT_BYTES = 2 ** 16;

/** A piece of a long line that Kubernetes or Docker has split, other than the last. */
export const UNFINISHED_PIECE =
  /^\S+ std(?:out|err) P |^\{"log":".*(?<!\\n)","stream":|"CONTAINER_PARTIAL_MESSAGE"/;

const fieldsOf = (text: string): string[] => text.split(/[\s,;|"]+/).filter(Boolean);

/** Lends a log's header to later files of it that have none, as after a truncation. */
export class KeptHeader {
  /** `text` has a character for each byte, so that any encoding passes through. */
  constructor(private text = '') {}

  save(): string | undefined {
    return this.text || undefined;
  }

  /**
   * A file's bytes, after the header if they lack one. Call `firstRow` with the line of the first row that the reader
   * finds in them: all before it is the header. A file that is read again gets the header that its `mark` has.
   */
  async lend(
    chunks: AsyncIterable<Buffer>,
    mark: { header?: string },
  ): Promise<{
    chunks: AsyncIterable<Buffer>;
    firstRow: (line: number) => void;
  }> {
    const input = chunks[Symbol.asyncIterator]();
    let step = await input.next();
    const header = step.done ? '' : (mark.header ??= this.isHeader(step.value) ? '' : this.text);
    let start: string | undefined = header;
    async function* all(): AsyncGenerator<Buffer> {
      if (header) yield Buffer.from(header, 'latin1');
      for (; !step.done; step = await input.next()) {
        if (start !== undefined && start.length < KEPT_BYTES)
          start += step.value.toString('latin1', 0, KEPT_BYTES);
        yield step.value;
      }
    }
    return {
      chunks: all(),
      firstRow: (line) => {
        const lines = start?.split('\n', line) ?? [];
        const isHeader =
          lines.length === line && !lines[0].includes('\0') && !UNFINISHED_PIECE.test(lines[0]);
        this.text = isHeader ? lines.with(-1, '').join('\n') : '';
        start = undefined;
      },
    };
  }

  /** A new header may have new columns, but shares half its words with the old one. */
  private isHeader(chunk: Buffer): boolean {
    const known = new Set(fieldsOf(this.text));
    const fields = fieldsOf(chunk.toString('latin1', 0, KEPT_BYTES).split('\n', 1)[0]);
    return fields.length > 0 && 2 * fields.filter((field) => known.has(field)).length >= fields.length;
  }
}
