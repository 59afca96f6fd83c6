import type { Diagnostic } from '../../../base/problem';
import { flatMapYielding, yieldToEvents } from '../../../base/work';
import { type J3Property, parseJ3map } from '../../../formats/j3map/parse';
import { isImport, type Literal, readValue, stringsIn } from '../../../formats/j3map/values';
import type { AssetEntry, PackDocument } from '../../document';
import type { PackContext, PackText } from '../../reader';
import { oncePerSourceInSteps } from '../building-blocks/once';
import { documentOf, firstOfEachId } from '../building-blocks/reading';

/** A property that is no map, wherever it is nested. */
export interface Leaf {
  readonly id: string;
  readonly property: J3Property;
  readonly literal: Literal;
  /** The maps around it, from the outermost. */
  readonly maps: readonly J3Property[];
}

/** Endings that say "file" by themselves. Another one does so only after a folder. */
const ENGINE_FILE = /\.(j3\w+|dds|hdr|bmp|fnt|mtl|blend|scene|bin|dat|properties)$/i;
const FILE_IN_FOLDER = /^\S.*\/[^/]+\.[a-z][a-z\d]{1,7}$/i;

export function leavesIn(properties: readonly J3Property[], maps: J3Property[] = []): Leaf[] {
  return properties.flatMap((property) => {
    const chain = [...maps, property];
    if (!property.value) return leavesIn(property.children, chain);
    const id = chain.map(({ key }) => key).join('.');
    return [{ id, property, literal: property.value, maps }];
  });
}

export const readJ3map = oncePerSourceInSteps(({ text }) => parseJ3map(text));

export async function parseJ3mapPack(
  source: PackText,
  project: PackContext,
): Promise<PackDocument> {
  const { properties, diagnostics: syntax } = await readJ3map.soon(source);
  const diagnostics = [...syntax];
  await yieldToEvents();
  const isFile = (name: string) =>
    ENGINE_FILE.test(name) || FILE_IN_FOLDER.test(name) || project.typeNameOf(name) !== undefined;
  const entries = await flatMapYielding(
    leavesIn(firstOfEachKey(properties, diagnostics)),
    ({ id, property, literal }): AssetEntry => {
      const nests = isImport(literal.code);
      const files = stringsIn(literal)
        .filter((quoted) => nests || isFile(quoted.text))
        .map(({ text: path, ...span }) => ({ text: path.replace(/^\//, ''), span }));
      const span = { start: property.start, end: property.end };
      return { id, span, value: readValue(literal.code), files, nests };
    },
  );
  return documentOf(firstOfEachId(entries, diagnostics, FIRST_WINS), diagnostics);
}

const FIRST_WINS = { outcome: 'the first one wins' };

/** A second map of one name is dropped whole, not merged into the first. */
function firstOfEachKey(
  properties: readonly J3Property[],
  diagnostics: Diagnostic[],
): J3Property[] {
  const keyed = properties.map((property) => ({
    id: property.key,
    span: property.keySpan,
    property,
  }));
  return firstOfEachId(keyed, diagnostics, FIRST_WINS).map(({ property }) =>
    property.value
      ? property
      : { ...property, children: firstOfEachKey(property.children, diagnostics) },
  );
}
