/** Lines that Kubernetes or Docker have split into parts. */
import type { Reading } from '../reading';
import { MAX_LINE } from '../text/lines';
import { MOST_STREAMS, type Rewriter } from './events';

/** One part of a split line, and the text around it. */
interface Part {
  before: string;
  text: string;
  after: string;
  /** Parts of different streams may interleave. */
  stream: string;
  isLast: boolean;
}

/** How a runtime splits lines. */
export interface Splitting {
  /** Its files' lines start so. */
  start: RegExp;
  /** Every part but the last has this in it. */
  sign: RegExp;
  cut(line: string): Part | undefined;
}

function jsonPart(line: string, field: RegExp): Pick<Part, 'before' | 'text' | 'after'> | undefined {
  const found = field.exec(line);
  if (!found) return undefined;
  const start = found.index + found[0].length;
  let end = start;
  while (end < line.length && line[end] !== '"') end += line[end] === '\\' ? 2 : 1;
  return { before: line.slice(0, start), text: line.slice(start, end), after: line.slice(end) };
}

function endsInNewline(json: string): boolean {
  let at = json.length - 1;
  while (json[at - 1] === '\\') at--;
  return json.endsWith('n') && (json.length - at) % 2 === 0;
}

const CRI = /^(\d{4}-\S+ (stdout|stderr) )([FP])(?: |$)/;
/** Docker marks its parts so, and the journal itself those of a line that is longer than its `LineMax`. */
const JOURNAL_PART = /"CONTAINER_PARTIAL_MESSAGE" ?: ?"true"|"_LINE_BREAK" ?: ?"line-max"/;

export const SPLITTINGS: Record<string, Splitting> = {
  kubernetes: {
    start: CRI,
    sign: / std(?:out|err) P/,
    cut(line) {
      const [prefix, head, stream, tag] = CRI.exec(line) ?? [];
      if (prefix === undefined) return undefined;
      return { before: `${head}F `, text: line.slice(prefix.length), after: '', stream, isLast: tag === 'F' };
    },
  },
  // Other programs write such objects too, but take the newline off. Docker's parts have 16 KiB.
  docker: {
    start: /^\{"log": ?"(?:.*\\n|.{16000,})", ?"stream"/,
    sign: /"stream"(?<![^\\]\\n", ?"stream")/,
    cut(line) {
      const part = jsonPart(line, /^\{"log": ?"/);
      const stream = part && /"stream": ?"(\w*)"/.exec(part.after)?.[1];
      return part && { ...part, stream: stream ?? '', isLast: endsInNewline(part.text) };
    },
  },
  journal: {
    start: /^\{.*"__REALTIME_TIMESTAMP"/,
    sign: /"CONTAINER_PARTIAL_MESSAGE"|"line-max"|"MESSAGE" ?: ?\[/,
    cut(line) {
      // journalctl writes a message with colour codes or other odd bytes as an array of numbers.
      const spelled = line.replace(/("MESSAGE" ?: ?)\[([\d, ]*)\]/, (_, name: string, bytes: string) => {
        return name + JSON.stringify(Buffer.from(bytes.split(',').map(Number)).toString('latin1'));
      });
      const part = jsonPart(spelled, /"MESSAGE" ?: ?"/);
      const names = line.match(/"(?:CONTAINER_ID|_STREAM_ID|PRIORITY)" ?: ?"\w{0,64}"/g) ?? [];
      return part && { ...part, stream: names.sort().join(), isLast: !JOURNAL_PART.test(line) };
    },
  },
};

/** Joins parts into one line, which has the number and the time of the last. */
export function partJoiner({ sign, cut }: Splitting, reading: Reading): Rewriter {
  /** By stream. The text is undefined once it is too long. */
  const open = new Map<string, Omit<Part, 'text'> & { text: string | undefined }>();
  const copy = (text: string): string => Buffer.from(text).toString();
  return {
    concerns: (block) => open.size > 0 || sign.test(block),
    rewrite(line, number) {
      const part = open.size > 0 || sign.test(line) ? cut(line) : undefined;
      if (!part) return line;
      const { before, after, stream } = part;
      const earlier = open.has(stream) ? open.get(stream)?.text : '';
      const fits = earlier !== undefined && earlier.length + line.length <= MAX_LINE;
      if (!part.isLast && (open.has(stream) || open.size < MOST_STREAMS)) {
        // A copy does not keep its whole block alive.
        open.set(stream, { ...part, text: fits ? earlier + copy(part.text) : undefined });
        return '';
      }
      open.delete(stream);
      if (fits && part.isLast) return before + earlier + part.text + after;
      const limit = part.isLast
        ? `has more than ${MAX_LINE} bytes`
        : `is one of more than ${MOST_STREAMS} at once`;
      reading.broken(number, `the split line ${limit}`);
      return '';
    },
    unfinished: () =>
      [...open.values()].map(({ before, text, after }) => (text === undefined ? '' : before + text + after)),
  };
}
