/** Pearson's statistic as a normal score (Wilson and Hilferty). Above 4 happens 3 times in 100,000. */
export function chiSquareScore(observed: ArrayLike<number>, probabilities?: ArrayLike<number>) {
  const counts = Array.from(observed);
  const total = counts.reduce((sum, count) => sum + count);
  const statistic = counts.reduce((sum, count, cell) => {
    const expected = total * (probabilities?.[cell] ?? 1 / counts.length);
    return sum + (count - expected) ** 2 / expected;
  }, 0);
  const variance = 2 / (9 * (counts.length - 1));
  return (Math.cbrt(statistic / (counts.length - 1)) - (1 - variance)) / Math.sqrt(variance);
}

/** How often `draw` lands in each of `cells` cells, over the seeds below `trials`. */
export function histogram(cells, trials, draw: (seed: number) => number) {
  const counts = new Array(cells).fill(0);
  for (let seed = 0; seed < trials; seed++) {
    const cell = draw(seed);
    if (!(cell >= 0 && cell < cells)) throw new Error(`seed ${seed} gave cell ${cell} of ${cells}`);
    counts[cell]++;
  }
  return counts;
}
