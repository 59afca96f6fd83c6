// Compiles kernels/ to WebAssembly, inside a JavaScript module so that every bundler, worker and
// test runner loads it the same way. Does nothing while the sources are unchanged.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const SCRIPT = fileURLToPath(import.meta.url);
const SOURCES = fileURLToPath(new URL('../kernels/', import.meta.url));
const OUTPUT = new URL('../src/core/formats/kernels/compiled.js', import.meta.url);
// Warning 112 is about vectors that cross a module's edge, and none does.
const FLAGS = '-O3 --enable simd --runtime stub --use abort= --disableWarning 112'.split(' ');

function stampOfSources() {
  const hash = createHash('sha256').update(readFileSync(SCRIPT));
  for (const name of readdirSync(SOURCES).sort()) hash.update(readFileSync(SOURCES + name));
  return `// Built by scripts/build-kernels.js from sources ${hash.digest('hex').slice(0, 16)}.`;
}

async function compile() {
  const { main } = await import('assemblyscript/asc');
  let binary;
  const { error } = await main(['index.ts', '--baseDir', SOURCES, '-o', 'kernels.wasm', ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw error;
  return Buffer.from(binary);
}

export default async function buildKernels() {
  const stamp = stampOfSources();
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, 'utf8').startsWith(stamp)) return;
  const base64 = (await compile()).toString('base64');
  writeFileSync(OUTPUT, `${stamp}\nexport const WASM_BASE64 = '${base64}';\n`);
}

if (process.argv[1] === SCRIPT) await buildKernels();
