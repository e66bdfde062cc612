import type { Decoders, Encoders } from '../core';
import type { Codec } from '../vocabulary';

/** Stores items as they are. */
const DEFAULT_CODEC: Codec<unknown> = { encode: (item) => item, decode: (stored) => stored };

/** For a window whose samples are its items. */
export function encodersOf<T>(codec = DEFAULT_CODEC): Encoders<T, T> {
  const encode = (item: T): unknown => codec.encode(item);
  return { sample: encode, item: encode };
}

export function decodersOf<T>(codec = DEFAULT_CODEC): Decoders<T, T> {
  const decode = (stored: unknown): T => codec.decode(stored) as T;
  return { sample: decode, item: decode };
}
