/** Compiles the readers' kernel into a module that holds its WebAssembly, unless that is up to date. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { devDependencies } from '../package.json';
import { MEMORY_BYTES } from '../packages/readers/src/kernel/layout';

const READERS = 'packages/readers';
const BINARY = `${READERS}/dist/kernel.wasm`;
const MODULE = `${READERS}/dist/kernel.ts`;
const PAGE_BYTES = 65_536;

const COMPILER = 'node_modules/assemblyscript/bin/asc.js';
/** The kernel allocates nothing, and checks its own bounds. Its few constants lie in a page behind its buffers. */
const OPTIONS =
  '-O3 --enable simd --runtime stub --noAssert --disableWarning 112 --use abort= --uncheckedBehavior always ' +
  `--memoryBase ${MEMORY_BYTES} --initialMemory ${Math.ceil(MEMORY_BYTES / PAGE_BYTES) + 1}`;

/** V8 does not inline WebAssembly, and a row makes some ten calls. Without them it is read a fifth faster. */
const INLINING =
  '--enable-simd --enable-sign-ext --enable-nontrapping-float-to-int --enable-bulk-memory --inline-functions-with-loops ' +
  '--always-inline-max-function-size 300 --inlining-optimizing -O3';

/** Binaryen's optimiser, which comes with the compiler. */
function optimiser(): string {
  const binaryen = createRequire(realpathSync(COMPILER)).resolve('binaryen');
  return join(dirname(binaryen), 'bin/wasm-opt');
}

/** Both programs are themselves WebAssembly, and optimising that would take longer than running it. */
function run(program: string, words: string): void {
  execFileSync(process.execPath, ['--liftoff-only', program, ...words.split(' ')], { stdio: 'inherit' });
}

export default function compileKernel(): void {
  const sources = readdirSync(`${READERS}/assembly`).map((name) => `assembly/${name}`);
  const hash = createHash('sha256').update(devDependencies.assemblyscript + OPTIONS + INLINING);
  for (const path of [...sources, 'src/ascii.ts', 'src/kernel/layout.ts', 'src/kernel/plans.ts'])
    hash.update(readFileSync(`${READERS}/${path}`));
  const stamp = `// Made by scripts/compile-kernel.ts from ${hash.digest('hex')}\n`;
  if (existsSync(MODULE) && readFileSync(MODULE, 'utf8').startsWith(stamp)) return;
  run(COMPILER, `${READERS}/assembly/index.ts -o ${BINARY} ${OPTIONS}`);
  run(optimiser(), `${BINARY} -o ${BINARY} ${INLINING}`);
  writeFileSync(MODULE, `${stamp}export const KERNEL: string = '${readFileSync(BINARY, 'base64')}';\n`);
}
