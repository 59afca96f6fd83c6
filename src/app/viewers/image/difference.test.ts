import { expect, test } from 'vitest';
import { flat } from '../../../core/testing/images';
import { differenceOf } from './difference';

const decibels = (mean) => 10 * Math.log10(255 ** 2 / mean);

test.each([
  ['a_co.paa', [100, 100, 100, 255], [103, 96, 100, 255], 25 / 3],
  ['a_ca.paa', [100, 0, 0, 51], [110, 0, 0, 55], (2 ** 2 + 4 ** 2) / 4],
  ['a_ca.paa', [200, 200, 200, 0], [0, 0, 0, 0], 0],
  ['a_nohq.paa', [128, 128, 255, 0], [130, 128, 255, 255], 4 / 3],
  ['a_smdi.paa', [0, 60, 200, 0], [255, 62, 204, 255], (4 + 16) / 2],
  ['a_as.paa', [60, 60, 60, 255], [255, 63, 255, 255], 9],
  ['a_ti_ca.paa', [100, 0, 0, 0], [104, 0, 0, 0], 16 / 4],
])('in %s, %j against %j has a mean square error of %f', async (path, before, after, mean) => {
  const difference = await differenceOf(flat(before, 8), flat(after, 4), path);
  expect(difference.decibels).toBeCloseTo(decibels(mean));
});
