import { readFileSync } from 'node:fs';
import binaryen from 'assemblyscript/binaryen';
import { afterAll, expect, test } from 'vitest';
import { engine, Kernel } from '../../packages/readers/src/kernel/kernel';
import * as layout from '../../packages/readers/src/kernel/layout';
import { chance, INPUTS, outcome } from '../../packages/readers/test/varied-input';

const { BLOCK_BYTES, BOUNDS, BYTES, CELL, GATHERED, GATHERED_BYTES, LINES, LONGEST_CELL, MEMORY_BYTES } =
  layout;
const { PLANS, PLANS_END, SLACK } = layout;

const { kernel } = engine;
afterAll(() => void (engine.kernel = kernel));

/** The kernel, rewritten to report every load and store. Any outside its buffers is an error. */
function watchedKernel() {
  const module = binaryen.readBinary(readFileSync('packages/readers/dist/kernel.wasm'));
  module.setFeatures(binaryen.Features.All);
  module.runPasses(['instrument-memory']);
  const compiled = new WebAssembly.Module(module.emitBinary());
  const seen = { accesses: 0, input: [0, 0] };
  const within = (at, size, start, end) => at >= start && at + size <= end;

  function isOwn(at, size) {
    if (within(at, size, PLANS, PLANS_END + SLACK) || within(at, size, LINES, GATHERED)) return true;
    if (at < GATHERED || at >= MEMORY_BYTES) return false;
    const inner = (at - GATHERED) % GATHERED_BYTES;
    return [0, BOUNDS, BYTES].some((start, part) =>
      within(inner, size, start, [BOUNDS, BYTES, GATHERED_BYTES][part]),
    );
  }
  const check = (allowed) => (_, size, offset, pointer) => {
    const at = (pointer >>> 0) + offset;
    seen.accesses++;
    // A packet's IPv6 addresses are written out at CELL.
    if (isOwn(at, size) || within(at, size, CELL, CELL + 96) || allowed(at, size)) return pointer;
    throw new Error(`${size} bytes at ${at}, with input from ${seen.input.join(' to ')}`);
  };
  const env = Object.fromEntries(
    WebAssembly.Module.imports(compiled).map(({ name }) => [name, (_, value) => value]),
  );
  env.store_ptr = check(() => false);
  env.load_ptr = check(
    (at, size) => at >= MEMORY_BYTES || within(at, size, seen.input[0] - 1, seen.input[1] + SLACK),
  );

  const { exports } = new WebAssembly.Instance(compiled, { env });
  const watched =
    (name, first) =>
    (...values) => {
      const [start, end] = (seen.input = values.slice(first, first + 2));
      if (end > (start < CELL ? BLOCK_BYTES : CELL + LONGEST_CELL + 1))
        throw new Error(`${name} up to ${end}`);
      return exports[name](...values);
    };
  const calls = { run: watched('run', 2), decimal: watched('decimal', 0), timeOf: watched('timeOf', 1) };
  return { seen, kernel: new Kernel({ memory: exports.memory, ...calls }) };
}

test('no input makes the kernel read or write outside its buffers', async () => {
  const { seen, kernel } = watchedKernel();
  engine.kernel = kernel;
  for (const make of Object.values(INPUTS)) {
    for (let seed = 0; seed < 22; seed++) {
      const dice = chance(seed);
      const { bytes, options } = make(dice);
      // The second half is all but noise, and small chunks put many rows at a block's end.
      for (let at = bytes.length >> 1; seed % 2 && at < bytes.length; at += 1 + dice.below(40))
        bytes[at] = dice.one([dice.below(256), bytes[dice.below(at)]]);
      await outcome(bytes, options, 20 + dice.below(200));
    }
  }
  expect(seen.accesses).toBeGreaterThan(1e6);
});
