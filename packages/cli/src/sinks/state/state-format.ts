/**
 * A state file: MAGIC, the version and the header's length (32 bits each, little-endian), the header as
 * JSON, the parts' snapshots one after another, and the SHA-256 of all that.
 */
import { createHash } from 'node:crypto';
import type { ExtraColumns } from '@scubed/readers/internal';
import { BAD_INPUT, Failure } from '../../failure';
import type { SavedPlace } from '../../input/place';

const MAGIC = Buffer.from('SCUBEDST');
const VERSION = 1;
const PREFIX_BYTES = MAGIC.length + 8;
const CHECKSUM_BYTES = 32;

export interface State {
  command: string;
  /** The values of the flags that shape the state. */
  flags: Record<string, unknown>;
  keyNames: string[];
  /** The columns that the command chose for itself. */
  extra?: ExtraColumns;
  /** Whether each address has one spelling. The first releases counted them as they were written. */
  respelt?: boolean;
  seen: number;
  time: number | undefined;
  /** Where the run stood in its input. The first release kept none. */
  place?: SavedPlace;
  /** The whole text of long keys that lead. */
  texts?: string[];
  /** Library snapshots, in the order in which the command makes its parts. */
  parts: Uint8Array[];
}

/** Before a followed log's first row there is no window to save, but the next run must start from the same place. */
export const placeOnly = (place: SavedPlace | undefined): Omit<State, 'command' | 'flags'> | undefined =>
  place?.since === undefined ? undefined : { place, keyNames: [], seen: 0, time: undefined, parts: [] };

export const isPlaceOnly = ({ keyNames, parts }: State): boolean => keyNames.length + parts.length === 0;

type Header = Omit<State, 'parts'> & { parts: number[] };

const checksum = (bytes: Uint8Array): Buffer => createHash('sha256').update(bytes).digest();

export function encodeState(state: State): Buffer {
  const header = Buffer.from(JSON.stringify({ ...state, parts: state.parts.map((part) => part.length) }));
  const prefix = Buffer.concat([MAGIC], PREFIX_BYTES);
  prefix.writeUInt32LE(VERSION, MAGIC.length);
  prefix.writeUInt32LE(header.length, MAGIC.length + 4);
  const body = Buffer.concat([prefix, header, ...state.parts]);
  return Buffer.concat([body, checksum(body)]);
}

export const unusable = (path: string, problem: string): Failure =>
  new Failure(
    `${path} ${problem}; it is left as it is, so name another --state file to start afresh`,
    BAD_INPUT,
  );

function parseHeader(text: string): Header | undefined {
  try {
    const header = JSON.parse(text) as Header;
    const { flags, keyNames, texts = [], seen, time = 0, parts } = header;
    const whole = [seen, ...parts].every((value) => Number.isSafeInteger(value) && value >= 0);
    const named = [...keyNames, ...texts].every((name) => typeof name === 'string');
    return whole && named && Number.isFinite(time) && 'window' in flags ? header : undefined;
  } catch {
    return undefined;
  }
}

export function decodeState(bytes: Buffer, path: string): State {
  if (!bytes.subarray(0, MAGIC.length).equals(MAGIC)) throw unusable(path, 'is not a scubed state file');
  if (bytes.length < PREFIX_BYTES + CHECKSUM_BYTES) throw unusable(path, 'is cut off');
  const version = bytes.readUInt32LE(MAGIC.length);
  if (version > VERSION) {
    throw unusable(
      path,
      `has format version ${version}, and needs a newer scubed than this, which reads ${VERSION}`,
    );
  }
  const body = bytes.subarray(0, -CHECKSUM_BYTES);
  if (!checksum(body).equals(bytes.subarray(-CHECKSUM_BYTES))) {
    throw unusable(path, 'is cut off or damaged (its checksum does not match)');
  }
  let at = PREFIX_BYTES + bytes.readUInt32LE(MAGIC.length + 4);
  const header = parseHeader(body.toString('utf8', PREFIX_BYTES, at));
  const parts = header?.parts.map((length) => body.subarray(at, (at += length)));
  if (!header || !parts || at !== body.length) throw unusable(path, 'has a damaged header');
  return { ...header, parts };
}
