const UNITS: [string, number][] = [
  ['years', 365.25 * 86_400_000],
  ['days', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
  ['s', 1000],
];

/** How far apart two times are and the times themselves, as in `2 s late (… comes after …)`. */
export function describeStep(before: number, time: number, how: string): string {
  const span = Math.abs(time - before);
  const [unit, size] = UNITS.find(([, size]) => span >= 2 * size) ?? ['ms', 1];
  const [to, from] = [time, before].map((each) => new Date(each).toISOString());
  return `${Number((span / size).toPrecision(3))} ${unit} ${how} (${to} comes after ${from})`;
}
