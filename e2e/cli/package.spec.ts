import { expect, test } from '../support/cli';
import { installTarball } from '../support/package';

test('the packed package works when installed outside the checkout', ({ folder, newFolder }) => {
  const run = installTarball(folder.write({ 'data/crate_nohq.paa': '' }), newFolder('package'));
  run('npx --no packwright materials data --prefix my_mod');
  expect(folder.text('data/crate.rvmat')).toContain('my_mod\\crate_nohq.paa');
  expect(folder.has('node_modules/packwright/dist/app/index.html')).toBe(true);
});
