import { expect, test } from 'vitest';
import { readTextFile } from '../../core/files/text-file';
import { openGdt } from '../../core/materials/cod/gdt-file';
import { measureImage } from '../../core/materials/cod/images';
import { renderTemplate } from '../../core/materials/cod/render';
import { projectWith } from '../../core/testing/project';
import { encodeTexture } from '../../core/textures/encode-texture';
import { CALL_OF_DUTY_FILES } from './call-of-duty';

test.each([
  ['mtl_crate', 'prop_solid_c0n0'],
  ['mtl_crate_objective', 'prop_glow_c0'],
])('%s renders without a problem', async (name, techniqueSet) => {
  const picture = { width: 8, height: 4, pixels: new Uint8Array(8 * 4 * 4) };
  const texture = encodeTexture(picture, 'crate_co.paa').bytes;
  const project = await projectWith({ ...CALL_OF_DUTY_FILES, 'data/crate_co.paa': texture });
  const { fields } = openGdt(await readTextFile(project.fs, 'templates/cod4/props.gdt')).find(name);
  const path = 'templates/cod4/prop.template';
  const measure = (image) => measureImage(project, path, image);
  expect(await renderTemplate(project, path, { fields, measure })).toMatchObject({
    techniqueSet,
    constants: { texelSize: [0.125, 0.25, 0, 0] },
    problems: [],
  });
});
