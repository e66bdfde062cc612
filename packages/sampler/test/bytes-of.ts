/**
 * Roughly the bytes that an object keeps alive, by walking its fields. Unlike a reading of the heap it has no noise,
 * but it cannot see what only a closure holds.
 */
export function bytesOf(root) {
  const met = new Set([root]);
  let bytes = 0;
  for (const value of met) {
    let parts = [];
    if (typeof value === 'string') bytes += value.length;
    else if (value instanceof ArrayBuffer) bytes += value.byteLength;
    else if (ArrayBuffer.isView(value)) parts = [value.buffer];
    else if (value instanceof Map || value instanceof Set) parts = [...value.keys(), ...value.values()];
    else parts = Array.isArray(value) ? value : Object.values(value);
    bytes += 24 + 8 * parts.length;
    for (const part of parts)
      if (part && (typeof part === 'object' || typeof part === 'string')) met.add(part);
  }
  return bytes;
}
