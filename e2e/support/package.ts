import { execSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** Lends `folder` the checkout's copies of these packages. */
export function lend(folder, ...packages) {
  for (const name of packages) {
    const link = folder.path(`node_modules/${name}`);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(CHECKOUT, 'node_modules', name), link, 'junction');
  }
  return folder;
}

/**
 * Copies what the package ships into `folder`. The copy has no `prepare` script, which would rebuild
 * the files that other tests are using.
 */
export function copyPackage(folder, to = '') {
  const manifest = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));
  return folder
    .write({ [join(to, 'package.json')]: { ...manifest, scripts: {} } })
    .copy(join(CHECKOUT, 'dist'), join(to, 'dist'));
}

/** Packs the package and installs the tarball in `folder`. */
export function installTarball(folder, scratch) {
  const run = (command) => execSync(command, { cwd: folder.root, encoding: 'utf8' });
  folder.write({ 'package.json': { type: 'module' } });
  run(`npm install --offline ./${run(`npm pack --silent "${copyPackage(scratch).root}"`).trim()}`);
  return run;
}
