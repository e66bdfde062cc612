/** The constants of the snapshot format, which docs/formats.md describes. Only `VERSION` may change. */

/** The bytes "S3SN", read as a little-endian word. */
export const MAGIC = 0x4e533353;
export const VERSION = 3;
/** Magic, version and total length. */
export const HEADER_BYTES = 12;
/** How deep values may nest. It stops a cycle when writing and a stack overflow when reading. */
export const MAX_DEPTH = 100;

/** The first byte of each value. Tags 0 to 3 stand for `CONSTANTS`. */
export const CONSTANTS: readonly unknown[] = [undefined, null, false, true];
export const WHOLE = 4;
export const DOUBLE = 5;
export const LATIN1 = 6;
export const UTF16 = 7;
export const BIGINT = 8;
export const DATE = 9;
export const ARRAY = 10;
export const OBJECT = 11;
/** Tags from here on stand for `TYPED_ARRAYS`. */
export const TYPED = 12;
export const TYPED_ARRAYS = [Uint8Array, Int32Array, Float64Array, Uint16Array, Uint32Array] as const;
/** Plus a form: a typed array as steps between ticks of one of the `SCALES`, or, in the form `RUNS`, as runs. */
export const PACKED = 32;
/** Ticks that make common times whole: a millisecond, the last bit of a time since 2004, and a microsecond. */
export const SCALES = [1, 4096, 1000];
export const RUNS = 3;
/** The longest run, whose length takes one byte. It keeps what a snapshot can allocate within O(bytes). */
export const MAX_RUN = 63;

let table: Int32Array | undefined;

/** CRC-32, as in gzip and PNG. */
export function crc32(bytes: Uint8Array): number {
  const remainders = (table ??= new Int32Array(256).map((_, byte) => {
    for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
    return byte;
  }));
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ remainders[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}
