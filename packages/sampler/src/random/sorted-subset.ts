import type { Random } from './random';

/**
 * `size` distinct uniform whole numbers of [offset, offset + range), ascending.
 *
 * Floyd's algorithm, which is the paper's Lemma 5.2 repeated. The numbers drawn are filed in sorted
 * lists by magnitude, which finds repeats and sorts in O(1) expected steps each.
 */
export function sortedSubset(size: number, range: number, random: Random, offset = 0): Float64Array {
  const subset = new Float64Array(size);
  if (size === range) {
    for (let at = 0; at < size; at++) subset[at] = offset + at;
    return subset;
  }
  // Nodes 1..size hold numbers; nodes past them head the lists. 0 ends a list.
  const values = new Float64Array(size + 1);
  const links = new Int32Array(2 * size + 2);
  const scale = size / range;
  values[0] = Infinity;
  for (let node = 1; node <= size; node++) {
    const largest = range - size + node - 1;
    for (let value = random.below(largest + 1); ; value = largest) {
      let before = size + 1 + ((value * scale) | 0);
      while (values[links[before]] < value) before = links[before];
      if (values[links[before]] === value) continue;
      values[node] = value;
      links[node] = links[before];
      links[before] = node;
      break;
    }
  }
  for (let head = size + 1, filled = 0; filled < size; head++) {
    for (let node = links[head]; node !== 0; node = links[node]) subset[filled++] = offset + values[node];
  }
  return subset;
}
