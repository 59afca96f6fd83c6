import { expect, it } from 'vitest';
import { writeText } from '../../files/text-file';
import { applyTo, projectWith } from '../../testing/project';
import { Arrivals } from './arrivals';

async function watching(...files) {
  const project = await projectWith(Object.fromEntries(files.map((path) => [path, ''])));
  const arrivals = new Arrivals();
  await arrivals.update(project, []);
  return async (changes, { external = true } = {}) => {
    await applyTo(
      project,
      changes.map((each) => (typeof each === 'string' ? writeText(each, 'new') : each)),
    );
    await arrivals.update(project, external ? changes.map((each) => each.path ?? each) : []);
    return arrivals.all.map(({ id, isNew, fresh }) => [id, isNew, ...fresh]);
  };
}

it('reports a set once it has a colour and a normal map, until it loses one', async () => {
  const write = await watching('old_co.png', 'old_nohq.png');
  expect(await write(['Box_BaseColor.png', 'Box_Roughness.png'])).toEqual([]);
  expect(await write(['Box_Normal.png'])).toEqual([
    ['box', true, 'Box_BaseColor.png', 'Box_Normal.png', 'Box_Roughness.png'],
  ]);
  expect(await write([{ kind: 'remove', path: 'Box_Normal.png' }])).toEqual([]);
});

it('reports a changed image, but neither its conversion nor what was done in the app', async () => {
  const write = await watching('a_co.png', 'a_nohq.png');
  expect(await write(['b_co.png', 'b_nohq.png'], { external: false })).toEqual([]);
  expect(await write(['a_co.paa'])).toEqual([]);
  expect(await write(['a_nohq.png'])).toEqual([['a', false, 'a_nohq.png']]);
});
