import { extensionOf } from '../../../files/path';
import { mapOf, valueAt, without, withValueAt } from '../../../formats/json/change';
import { isVerbatim, type Value } from '../../../formats/json/value';
import type { Dialect, PackSource } from '../../dialect';
import { WEB_ROOT, webRootFrom } from '../building-blocks/roots';
import { editThreeagent, rewriteThreeagentNames } from './edit';
import { LOADER_OPTIONS, loaderFor, loaderName } from './loaders';
import { parseThreeagent, PLACE_KEYS } from './read';
import { readTree } from './tree';

/** Marks a tree that is still empty. */
const HEADING = ';; threeagent asset tree';
const BRANCH_WITH_LOADER = /\[\s*"[^"]*"\s*\{[^}]*:loader\s/;
const LEAF_WITH_CONFIG = /\[\s*"[^"]*\.\w+"\s+:[^\s\]]+\s+\{/;

/** The asset tree of threeagent's loader, in an EDN file or in the `def` of a ClojureScript one. */
export const threeagent: Dialect = {
  name: 'threeagent',
  label: 'threeagent',
  extensions: ['edn', 'cljs'],
  rules: { rootName: WEB_ROOT, loadsWhole: true },
  emptyText: `${HEADING}\n[]\n`,
  fileName: (stem) => `${stem}.assets.edn`,
  detect,
  parse: parseThreeagent,
  bases: webRootFrom('base-path'),
  legalId: (id) => id.replace(/[\s\p{C},;"()[\]{}\\^@~`:]|^\/|\/$|\/(?=.*\/)/gu, '-'),
  assetFor(path, type) {
    const loader = loaderFor(path, type);
    return mapOf({ path, loader: loader && { raw: `assets/${loader}` } });
  },
  withFiles: ({ value }, [path]) => withValueAt(value, ['path'], path),
  extrasOf: ({ value }) => without(value, optionsOf(value) ? PLACE_KEYS : ['path']),
  optionsFor: ({ value }) => optionsOf(value) ?? [],
  rewriteNames: rewriteThreeagentNames,
  editAssets: editThreeagent,
};

function optionsOf(value: Value) {
  const loader = valueAt(value, ['loader']);
  return isVerbatim(loader) ? LOADER_OPTIONS.get(loaderName(loader.raw)) : undefined;
}

function detect(source: PackSource): boolean {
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
