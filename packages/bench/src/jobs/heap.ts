/** Live bytes on the heap and in array buffers. Jobs run with `--expose-gc`. */
export function liveBytes(): number {
  // Array buffers are freed a collection after the objects that own them.
  for (let pass = 0; pass < 3; pass++) globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
