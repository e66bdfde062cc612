import { refuse } from '../window/checks';
import * as format from './format';

export function damaged(cause: string): never {
  throw new RangeError(`the snapshot is damaged: ${cause}`);
}

/** The format version of a snapshot that is whole. */
export function versionOf(bytes: Uint8Array): number {
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(4, true);
}

/** The plain data in a snapshot. No length is believed before its bytes are seen, so memory is O(bytes). */
export function decodeSnapshot(bytes: Uint8Array): unknown {
  if (!(bytes instanceof Uint8Array)) refuse('bytes', 'a Uint8Array from snapshot()', bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  checkFrame(bytes, view);
  const end = bytes.length - 4;
  let offset = format.HEADER_BYTES;

  function take(count: number): number {
    if (count > end - offset) damaged('a value runs past its end');
    return (offset += count) - count;
  }

  const fixedWidth = versionOf(bytes) === 1;

  function readWhole(): number {
    if (fixedWidth) return view.getInt32(take(4), true);
    let byte = bytes[take(1)];
    const sign = byte & 64 ? -1 : 1;
    let size = byte & 63;
    for (let unit = 64; byte > 127; unit *= 128) size += ((byte = bytes[take(1)]) & 127) * unit;
    return Number.isSafeInteger(size) ? sign * size : damaged('a whole number is too long');
  }

  function readLength(): number {
    const length = readWhole();
    return length >= 0 ? length : damaged('a length is negative');
  }

  const typeOf = (tag: number): (typeof format.TYPED_ARRAYS)[number] =>
    format.TYPED_ARRAYS[tag - format.TYPED] ?? damaged(`it has the unknown tag ${tag}`);

  function readText(width: number): string {
    const length = readLength();
    const at = take(length * width);
    const units: number[] = [];
    const pieces: string[] = [];
    for (let unit = 0; unit < length; unit++) {
      units.push(width === 1 ? bytes[at + unit] : view.getUint16(at + 2 * unit, true));
      if (units.length === 4096 || unit === length - 1) pieces.push(String.fromCharCode(...units.splice(0)));
    }
    return pieces.join('');
  }

  function readList<Element>(readOne: () => Element): Element[] {
    const list: Element[] = [];
    for (let left = readLength(); left > 0; left--) list.push(readOne());
    return list;
  }

  function readTyped(tag: number): unknown {
    const Type = typeOf(tag);
    const length = readLength();
    const at = take(length);
    if (length % Type.BYTES_PER_ELEMENT !== 0) damaged('an array ends within a number');
    return new Type(new Uint8Array(bytes.subarray(at, at + length)).buffer);
  }

  function readPacked(form: number): unknown {
    const Type = typeOf(bytes[take(1)]);
    const length = readLength();
    if (length > (end - offset) * (form === format.RUNS ? format.MAX_RUN / 9 : 1)) take(Infinity);
    const values = new Type(length);
    for (let at = 0, tick = 0; at < length;) {
      if (form !== format.RUNS) values[at++] = (tick += readWhole()) / format.SCALES[form];
      else {
        const stop = at + readLength();
        values.fill(view.getFloat64(take(8), true), at, (at = stop));
      }
    }
    return values;
  }

  function read(depth: number): unknown {
    if (depth > format.MAX_DEPTH + 1) damaged('its values nest too deeply');
    const tag = bytes[take(1)];
    switch (tag) {
      case format.WHOLE:
        return readWhole();
      case format.DOUBLE:
        return view.getFloat64(take(8), true);
      case format.DATE:
        return new Date(view.getFloat64(take(8), true));
      case format.LATIN1:
        return readText(1);
      case format.UTF16:
        return readText(2);
      case format.BIGINT: {
        const digits = readText(1);
        return /^-?\d+$/.test(digits) ? BigInt(digits) : damaged('a bigint has other signs than digits');
      }
      case format.ARRAY:
        return readList(() => read(depth + 1));
      case format.OBJECT:
        // `fromEntries` makes `__proto__` an ordinary property.
        return Object.fromEntries(
          readList(() => {
            const key = read(depth + 1);
            return typeof key === 'string' ? [key, read(depth + 1)] : damaged('a name is not text');
          }),
        );
      default:
        if (tag >= format.PACKED && tag <= format.PACKED + format.RUNS)
          return readPacked(tag - format.PACKED);
        return tag < format.CONSTANTS.length ? format.CONSTANTS[tag] : readTyped(tag);
    }
  }

  const root = read(0);
  if (offset !== end) damaged('it goes on after its last value');
  return root;
}

function checkFrame(bytes: Uint8Array, view: DataView): void {
  const { length } = bytes;
  if (bytes.subarray(0, 4).some((byte, at) => byte !== ((format.MAGIC >>> (8 * at)) & 255))) {
    throw new RangeError('these bytes are not a scubed snapshot, which starts with "S3SN"');
  }
  if (length < format.HEADER_BYTES + 4) throw new RangeError(`the snapshot is cut off after ${length} bytes`);
  const version = versionOf(bytes);
  if (version > format.VERSION) {
    throw new RangeError(
      `the snapshot has format version ${version}, newer than this release's ${format.VERSION}; upgrade scubed`,
    );
  }
  const stated = view.getUint32(8, true);
  if (length < stated) throw new RangeError(`the snapshot is cut off: it has ${length} of ${stated} bytes`);
  if (length > stated) damaged(`it has ${length} bytes, and its header says ${stated}`);
  if (version === 0 || format.crc32(bytes.subarray(0, length - 4)) !== view.getUint32(length - 4, true)) {
    damaged('its checksum does not match');
  }
}
