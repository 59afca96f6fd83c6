import { itemsOf, propertiesOf } from '../../../formats/json/parse';
import type { DialectReader, PackContext, PackText } from '../../reader';
import { WEB_ROOT, webRootFrom } from '../building-blocks/roots';
import { hasPackShape } from '../packfile/parse';
import { isPhaserType, typeMeantBy } from './file-types';
import { phaserOptionsFor } from './options';
import { parsePhaser } from './parse';
import { sectionsIn, textAt } from './read';

const SECTION_KEYS = ['files', 'baseURL', 'path', 'prefix', 'defaultType'];

export const phaserReader: DialectReader = {
  name: 'phaser',
  extensions: ['json'],
  rules: { rootName: WEB_ROOT, flatIds: true, idsPerType: true, nestsPacks: true },
  detect,
  parse: parsePhaser,
  bases: webRootFrom('page'),
  optionsFor: phaserOptionsFor,
};

async function detect(source: PackText, project: PackContext): Promise<boolean> {
  if (!/"files"\s*:\s*\[/.test(source.text)) return false;
  const { root, diagnostics } = await source.jsonSoon(project);
  if (diagnostics.length > 0)
    return /"key"\s*:/.test(source.text) && /"(type|url)"/.test(source.text);
  // Deeper down, a list of files may be the value of a Packfile's asset.
  const isPackfile = hasPackShape(root);
  const sections = sectionsIn(root).filter(
    ({ node }) => !isPackfile || node === root || node.parent?.parent === root,
  );
  const hasFile = sections.some(({ node, list }) =>
    itemsOf(list).some(
      (file) =>
        textAt(file, 'key') !== '' &&
        isOrMeansPhaserType(textAt(file, 'type') || textAt(node, 'defaultType')),
    ),
  );
  // With no files to go by, there must be nothing in it that Phaser would not understand.
  const empty = sections.filter(
    ({ node, list }) =>
      node !== root &&
      itemsOf(list).length === 0 &&
      propertiesOf(node).every(({ name }) => SECTION_KEYS.includes(name)),
  );
  const names = [...propertiesOf(root).filter(({ name }) => name !== 'meta'), ...itemsOf(root)];
  return hasFile || (empty.length > 0 && empty.length === names.length);
}

function isOrMeansPhaserType(type: string): boolean {
  return isPhaserType(type) || typeMeantBy(type)?.toLowerCase() === type.toLowerCase();
}
