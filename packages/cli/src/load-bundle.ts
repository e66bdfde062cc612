/**
 * Loads the bundled command together with its compiled code, which halves the time that it takes to start. Node 20
 * can take such code only for scripts, so the bundle's chunks are CommonJS, and this is their `require`.
 */
import type { Script } from 'node:vm';
import type * as Main from './main';

// An `import` would also load all that these modules load only on demand.
const fs = process.getBuiltinModule('fs');
const vm = process.getBuiltinModule('vm');

/** Modules that few runs use. Each is loaded when something is first taken from it. */
const ON_DEMAND = /^(?:node:)?(?:child_process|crypto|net|v8|zlib)$|^\.\/graphology/;

/** `bin` is the URL of `dist/bin.js`. The scripts that have been loaded are listed by the paths of their code. */
export function loadBundle(bin: string, scripts = new Map<URL, Script>()): typeof Main {
  const loaded = new Map<string, object>();

  function run(name: string): object {
    const [source, code] = [name, `${name}.code`].map((file) => new URL(`command/${file}`, bin));
    // V8 ignores code that another version of it has made.
    const cachedData = fs.existsSync(code) ? fs.readFileSync(code) : undefined;
    const text = `(function (module, require, binUrl) {${fs.readFileSync(source, 'utf8')}\n})`;
    const script = new vm.Script(text, { filename: source.href, cachedData });
    const module = { exports: {} };
    scripts.set(code, script);
    script.runInThisContext()(module, require, bin);
    return { ...module.exports };
  }

  function load(name: string): object {
    if (!name.startsWith('./'))
      return process.getBuiltinModule(name) ?? process.getBuiltinModule('module').createRequire(bin)(name);
    return loaded.get(name) ?? (loaded.set(name, run(name)).get(name) as object);
  }

  function require(name: string): object {
    if (!ON_DEMAND.test(name)) return load(name);
    return new Proxy({}, { get: (_, key) => Reflect.get(load(name), key), getPrototypeOf: () => load(name) });
  }

  return load('./main.cjs') as typeof Main;
}
