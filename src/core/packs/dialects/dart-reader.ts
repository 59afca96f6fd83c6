import type { Diagnostic } from '../../base/problem';
import { flatMapYielding } from '../../base/work';
import { folderOf, withoutExtension } from '../../files/path';
import {
  itemsOf,
  type JsonNode,
  nodeAt,
  propertiesOf,
  spanOf,
  stringOf,
  valueOf,
} from '../../formats/json/parse';
import { stringAt } from '../../formats/json/value';
import { pathOfUrl } from '../../formats/url';
import type { AssetEntry, PackDocument } from '../document';
import type { DialectReader, PackContext, PackText } from '../reader';
import { typeChecker } from './building-blocks/json-assets';
import { type JsonEntry } from './building-blocks/json-entries';
import { documentOf, firstOfEachId, skippedPathsIn, syntaxOr } from './building-blocks/reading';

export const dartReader: DialectReader = {
  name: 'dart',
  extensions: ['pack'],
  rules: { nestsPacks: true },
  detect: ({ text }) => /^\s*[[{/]/.test(text) && /"url"|^\s*(\{\s*\}|\[\s*\])\s*$/.test(text),
  parse,
  bases(path, { assets }) {
    const isOld = assets.some(({ value }) => stringAt(value, 'url')?.startsWith('/'));
    return Promise.resolve(isOld ? [withoutExtension(path), folderOf(path)] : [folderOf(path)]);
  },
};

export function entriesIn(container: JsonNode | undefined): JsonEntry[] {
  if (!container) return [];
  return [
    ...propertiesOf(container).map(({ name, node, value }) => ({
      id: name,
      member: node,
      node: value,
    })),
    ...itemsOf(container).flatMap((node) => {
      const id = stringOf(nodeAt(node, ['name']));
      return id === undefined ? [] : { id, member: node, node };
    }),
  ].map((entry) => ({ ...entry, container }));
}

async function parse(source: PackText, project: PackContext): Promise<PackDocument> {
  const json = await source.jsonSoon(project);
  const diagnostics: Diagnostic[] = [];
  const hasType = typeChecker(diagnostics);
  for (const item of itemsOf(json.root))
    hasType(
      nodeAt(item, ['name']) ?? { ...item, type: 'null' },
      'string',
      'An entry needs a "name".',
    );

  const assets = await flatMapYielding(entriesIn(json.root), ({ id, member, node }): AssetEntry => {
    const span = spanOf(member);
    const type = stringOf(nodeAt(node, ['type'])) ?? '';
    const url = nodeAt(node, ['url']) ?? { ...node, type: 'null' };
    const skipped = type === '';
    hasType(node, 'object', 'An entry must be an object, with a "url" and a "type".');
    if (!skipped) hasType(url, 'string', 'An entry needs a "url" in quotes.');
    if (id.includes('.') && !skipped) {
      const message = `"${id}" cannot be reached, because asset_pack reads a dot as a step into a nested pack.`;
      diagnostics.push({ code: 'unreachable-id', severity: 'warning', message, span, target: id });
    }
    const files =
      url.type === 'string' ? [{ text: pathOfUrl(String(url.value)), span: spanOf(url) }] : [];
    return {
      id,
      span,
      value: valueOf(node, source.text),
      type,
      files,
      skipped,
      nests: type === 'pack',
    };
  });
  const lasts = firstOfEachId(assets.toReversed(), diagnostics, { outcome: 'the last one wins' });
  const document = documentOf(lasts.reverse(), syntaxOr(json.diagnostics, diagnostics));
  return { ...document, skippedPaths: skippedPathsIn(assets, lasts) };
}
