import { execSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from '../support/cli';

const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

test('the packed package works when installed outside the checkout', ({ folder, newFolder }) => {
  const run = (command) => execSync(command, { cwd: folder.root, encoding: 'utf8' });
  // A copy without the `prepare` script, which would rebuild the files that other tests are using.
  const copy = newFolder('package');
  const manifest = JSON.parse(execSync('npm pkg get', { cwd: CHECKOUT }));
  copy.write({ 'package.json': { ...manifest, scripts: {} } }).copy(`${CHECKOUT}/dist`, 'dist');

  folder.write({ 'package.json': {}, 'data/crate_nohq.paa': '' });
  run(`npm install --offline ./${run(`npm pack --silent "${copy.root}"`).trim()}`);
  run('npx --no packwright materials data --prefix my_mod');
  expect(folder.text('data/crate.rvmat')).toContain('my_mod\\crate_nohq.paa');
  expect(folder.has('node_modules/packwright/dist/app/index.html')).toBe(true);
});
