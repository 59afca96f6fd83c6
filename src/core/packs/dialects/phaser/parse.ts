import { append, groupBy } from '../../../base/collections';
import type { Diagnostic, Fix } from '../../../base/problem';
import { yieldToEvents } from '../../../base/work';
import { replaceString } from '../../../formats/json/edit';
import {
  itemsOf,
  type JsonNode,
  nodeAt,
  propertiesOf,
  propertyOf,
  spanOf,
} from '../../../formats/json/parse';
import type { Name, PackDocument } from '../../document';
import type { PackText } from '../../reader';
import { typeChecker } from '../building-blocks/json-assets';
import { documentOf, firstOfEachId, skippedPathsIn, syntaxOr } from '../building-blocks/reading';
import { typeMeantBy } from './file-types';
import { idsAmong, type PhaserEntry, readPhaser, type Section } from './read';

export async function parsePhaser(source: PackText): Promise<PackDocument> {
  const { root, diagnostics: syntax } = source.json;
  const { sections, entries } = await readPhaser.soon(source);
  const diagnostics = faultsIn(sections, entries);
  await yieldToEvents();
  const loaded = entries.map((entry) => (entry.repeats ? { ...entry, id: entry.repeats } : entry));
  const assets = firstOfEachId(loaded, diagnostics, { outcome: 'Phaser loads the first' });
  return {
    ...documentOf(assets, syntaxOr(syntax, diagnostics), unconvertibleIn(root, sections)),
    skippedPaths: skippedPathsIn(entries, assets),
    parts: sections.map(({ name }) => name),
    // A key that names no section loads them all.
    assetsIn: (part) =>
      sections.some(({ name }) => name === part)
        ? byId(entries.filter(({ section, skipped }) => section.name === part && !skipped))
        : undefined,
  };
}

function faultsIn(sections: readonly Section[], entries: readonly PhaserEntry[]): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const hasType = typeChecker(diagnostics);
  for (const item of sections.flatMap(({ list }) => itemsOf(list))) {
    const key = nodeAt(item, ['key']) ?? { ...item, type: 'null' };
    hasType(key, 'string', 'Each file needs a "key" in quotes.');
  }
  for (const { id, span } of entries.filter(({ skipped }) => skipped)) {
    const message = `Phaser skips "${id}", which has no "type", in a section with no "defaultType".`;
    diagnostics.push({ code: 'bad-pack', severity: 'warning', message, span, target: id });
  }
  for (const [type, ofType] of groupBy(entries, (entry) => entry.type)) {
    const meant = typeMeantBy(type);
    if (meant !== undefined)
      append(
        diagnostics,
        ofType.map((entry) => misspelt(entry, meant)),
      );
  }
  for (const { id, node, files } of entries.filter(({ type }) => type === 'audio')) {
    const key = propertyOf(node, 'urls')?.key;
    if (!key || files.length > 0) continue;
    const message = `Phaser no longer reads "urls", so "${id}" loads nothing. The key is now "url".`;
    const fixes: Fix[] = [
      { kind: 'edit', label: 'Rename it to "url"', edits: [replaceString(key, 'url')] },
    ];
    diagnostics.push({ code: 'old-form', severity: 'warning', message, span: spanOf(key), fixes });
  }
  return diagnostics;
}

function misspelt({ id, type, node, section }: PhaserEntry, meant: string): Diagnostic {
  const written = nodeAt(node, ['type']) ?? nodeAt(section.node, ['defaultType']) ?? node;
  const edits = [replaceString(written, meant)];
  return {
    code: 'bad-pack',
    severity: 'warning',
    message: `Phaser skips "${id}" without a word, unless a plugin adds the type "${type}". Did you mean "${meant}"?`,
    span: spanOf(written),
    target: type,
    suggestion: meant,
    fixes: [{ kind: 'edit', label: `Change the type to "${meant}"`, edits, manual: true }],
  };
}

/** The first entry of each id, when nothing but these is loaded. */
function byId(entries: readonly PhaserEntry[]): Map<string, PhaserEntry> {
  const idOf = idsAmong(entries);
  const firsts = new Map<string, PhaserEntry>();
  for (const entry of entries) if (!firsts.has(idOf(entry))) firsts.set(idOf(entry), entry);
  return firsts;
}

function unconvertibleIn(root: JsonNode | undefined, sections: readonly Section[]): Name[] {
  const named = sections.length > 1 ? sections.filter(({ node }) => node !== root) : [];
  const meta = propertiesOf(root).filter(({ name }) => name === 'meta');
  return [
    ...named.map(({ name, node }) => ({
      text: `the section "${name}"`,
      span: spanOf(node.parent?.type === 'property' ? node.parent : node),
    })),
    ...meta.map(({ key }) => ({ text: '"meta"', span: spanOf(key) })),
  ];
}
