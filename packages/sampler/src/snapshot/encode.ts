import { show } from '../window/checks';
import * as format from './format';

/** Frames plain data as a snapshot. A value that would not come back equal is refused. */
export function encodeSnapshot(root: unknown): Uint8Array {
  let bytes = new Uint8Array(1024);
  let view = new DataView(bytes.buffer);
  let length = format.HEADER_BYTES;

  /** Makes room for `count` bytes, and for a tag, a number and the checksum beyond them. */
  function reserve(count: number): void {
    if (length + count + 16 <= bytes.length) return;
    const larger = new Uint8Array(2 * (length + count + 16));
    larger.set(bytes);
    view = new DataView((bytes = larger).buffer);
  }

  /** Six bits and a sign, then seven bits a byte. The top bit says that a byte follows. */
  function writeWhole(value: number): void {
    const size = Math.abs(value);
    let byte = (size & 63) | (value < 0 ? 64 : 0);
    for (let rest = Math.floor(size / 64); rest > 0; rest = Math.floor(rest / 128)) {
      bytes[length++] = byte | 128;
      byte = rest & 127;
    }
    bytes[length++] = byte;
  }

  /** Writes a tag and a whole number, and returns the offset of `extra` more bytes. */
  function head(tag: number, whole: number | undefined, extra = 0): number {
    reserve(extra);
    bytes[length++] = tag;
    if (whole !== undefined) writeWhole(whole);
    return (length += extra) - extra;
  }

  /** Writes a typed array in one packed form. False if that would change it, or reach the offset `limit`. */
  function pack(values: ArrayLike<number>, form: number, limit: number): boolean {
    const scale = format.SCALES[form];
    for (let at = 0, previous = 0; at < values.length && length < limit;) {
      const value = values[at];
      if (form === format.RUNS) {
        const from = at++;
        while (at < values.length && at - from < format.MAX_RUN && Object.is(values[at], value)) at++;
        writeWhole(at - from);
        view.setFloat64((length += 8) - 8, value, true);
        continue;
      }
      const tick = Math.round(value * scale) + 0;
      if (!Object.is(tick / scale, value) || !Number.isSafeInteger(tick - previous)) return false;
      writeWhole(tick - previous);
      previous = tick;
      at++;
    }
    return length < limit;
  }

  function writeTyped(tag: number, values: Uint8Array): void {
    const { buffer, byteOffset, byteLength } = values;
    const start = length;
    reserve(byteLength + 16);
    for (let form = 0; form <= format.RUNS; form++, length = start) {
      bytes[length++] = format.PACKED + form;
      head(tag, values.length);
      if (pack(values, form, start + byteLength)) return;
    }
    const at = head(tag, byteLength, byteLength);
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), at);
  }

  function writeDouble(tag: number, value: number): void {
    const at = head(tag, undefined, 8);
    view.setFloat64(at, value, true);
  }

  // Code units, not UTF-8, so that a lone surrogate survives.
  function writeText(tag: number, text: string): void {
    const wide = tag === format.UTF16;
    const at = head(tag, text.length, text.length * (wide ? 2 : 1));
    for (let unit = 0; unit < text.length; unit++) {
      if (wide) view.setUint16(at + 2 * unit, text.charCodeAt(unit), true);
      else bytes[at + unit] = text.charCodeAt(unit);
    }
  }

  function write(value: unknown, depth: number): void {
    if (typeof value === 'number') {
      if (Number.isSafeInteger(value) && !Object.is(value, -0)) head(format.WHOLE, value);
      else writeDouble(format.DOUBLE, value);
    } else if (typeof value === 'string') {
      writeText(/[\u0100-\uffff]/.test(value) ? format.UTF16 : format.LATIN1, value);
    } else if (typeof value === 'bigint') writeText(format.BIGINT, String(value));
    else if (format.CONSTANTS.includes(value)) head(format.CONSTANTS.indexOf(value), undefined);
    else if (depth > format.MAX_DEPTH || !writeObject(value as object, depth + 1)) {
      const type = (value as object).constructor?.name ?? 'no prototype';
      throw new TypeError(
        `${show(value)} (${type}) would not survive a snapshot, which holds plain data without cycles; ` +
          'pass snapshot({ codec: { encode, decode } })',
      );
    }
  }

  function writeObject(value: object, depth: number): boolean {
    const prototype: unknown = Object.getPrototypeOf(value);
    const typed = format.TYPED_ARRAYS.findIndex((type) => type.prototype === prototype);
    if (typed >= 0) {
      writeTyped(format.TYPED + typed, value as Uint8Array);
      return true;
    }
    const keys = Reflect.ownKeys(Object(value));
    if (prototype === Date.prototype && keys.length === 0) writeDouble(format.DATE, Number(value));
    else if (prototype === Array.prototype) {
      const list = value as unknown[];
      // Indices come first, so this finds holes and extra properties alike.
      if (keys[list.length] !== 'length' || keys.length !== list.length + 1) return false;
      head(format.ARRAY, list.length);
      for (const element of list) write(element, depth);
    } else if (prototype === Object.prototype) {
      head(format.OBJECT, keys.length);
      for (const key of keys) {
        const property = Object.getOwnPropertyDescriptor(value, key);
        if (typeof key !== 'string' || !property?.enumerable || !('value' in property)) return false;
        write(key, depth);
        write(property.value, depth);
      }
    } else return false;
    return true;
  }

  write(root, 0);
  view.setUint32(0, format.MAGIC, true);
  view.setUint32(4, format.VERSION, true);
  view.setUint32(8, length + 4, true);
  view.setUint32(length, format.crc32(bytes.subarray(0, length)), true);
  return bytes.slice(0, length + 4);
}
