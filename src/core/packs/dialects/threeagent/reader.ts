import { extensionOf } from '../../../files/path';
import { valueAt } from '../../../formats/json/change';
import { isVerbatim, type Value } from '../../../formats/json/value';
import type { DialectReader, PackText } from '../../reader';
import { WEB_ROOT, webRootFrom } from '../building-blocks/roots';
import { LOADER_OPTIONS, loaderName } from './loaders';
import { parseThreeagent } from './read';
import { readTree } from './tree';

/** Marks a tree that is still empty. */
export const HEADING = ';; threeagent asset tree';
const BRANCH_WITH_LOADER = /\[\s*"[^"]*"\s*\{[^}]*:loader\s/;
const LEAF_WITH_CONFIG = /\[\s*"[^"]*\.\w+"\s+:[^\s\]]+\s+\{/;

export const threeagentReader: DialectReader = {
  name: 'threeagent',
  extensions: ['edn', 'cljs'],
  rules: { rootName: WEB_ROOT, loadsWhole: true },
  detect,
  parse: parseThreeagent,
  bases: webRootFrom('base-path'),
  optionsFor: ({ value }) => optionsOf(value) ?? [],
};

export function optionsOf(value: Value) {
  const loader = valueAt(value, ['loader']);
  return isVerbatim(loader) ? LOADER_OPTIONS.get(loaderName(loader.raw)) : undefined;
}

function detect(source: PackText): boolean {
  const { path, text } = source;
  const isData = extensionOf(path) === 'edn';
  const hasLoader = BRANCH_WITH_LOADER.test(text);
  if (isData && text.startsWith(HEADING)) return true;
  if (!hasLoader && !(isData && LEAF_WITH_CONFIG.test(text))) return false;
  const { branches, leaves, code, diagnostics } = readTree(source);
  if (diagnostics.some(({ severity }) => severity === 'error')) return hasLoader;
  if (isData && code.length > 0 && !hasLoader) return false;
  // Routers have branches with a :loader too, but no files.
  const isAssetLoader = /threeagent|:loader\s+\S*-loader/.test(text);
  return (
    leaves.some(({ file }) => extensionOf(file) !== '') ||
    (isAssetLoader && branches.length + code.length > 0)
  );
}
