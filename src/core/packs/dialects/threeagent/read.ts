import type { Diagnostic } from '../../../base/problem';
import { flatMapYielding } from '../../../base/work';
import type { EdnNode } from '../../../formats/edn/parse';
import {
  isPlainMap,
  type KeyStyle,
  type KeyStyles,
  KEYWORD_KEYS,
  readEdn,
  STRING_KEYS,
} from '../../../formats/edn/values';
import { mapOf, without } from '../../../formats/json/change';
import type { ValueMap } from '../../../formats/json/value';
import type { AssetEntry, Name, PackDocument } from '../../document';
import type { PackText } from '../../reader';
import { documentOf, firstOfEachId } from '../building-blocks/reading';
import { type Leaf, readTree, refsIn } from './tree';

/** An asset's value is its config, behind these two, which its place in the tree decides. */
export const PLACE_KEYS = ['path', 'loader'];

const CONFIG_KEYS: KeyStyle = {
  nameOf: (key) => KEYWORD_KEYS.nameOf(key).replace(/^(path|loader)$/, ':$1'),
  print: (name) => KEYWORD_KEYS.print(name.replace(/^:(path|loader)$/, '$1')),
};

export const KEY_STYLES: KeyStyles = (path) => {
  if (path.length === 0) return CONFIG_KEYS;
  return path.length === 1 && path[0] === 'sprite' ? STRING_KEYS : KEYWORD_KEYS;
};

export function codeOf(text: string, node: EdnNode | undefined): string {
  return node ? text.slice(node.start, node.end) : '';
}

export function fileOf({ file, path: { start, end } }: Leaf): Name {
  return { text: file, span: { start, end } };
}

/** Under this key, a value shows a config that is code and no map. */
export const COMPUTED_CONFIG = '(config)';

export function valueOfLeaf(text: string, { file, branch, config }: Leaf): ValueMap {
  const loader = branch.loader && { raw: codeOf(text, branch.loader) };
  const settings = config && readEdn(text, config, KEY_STYLES);
  const isCode = config && !isPlainMap(config) && settings !== null;
  return new Map([
    ...mapOf({ path: file, loader }),
    ...(isCode ? mapOf({ [COMPUTED_CONFIG]: settings }) : without(settings, [])),
  ]);
}

export async function parseThreeagent(source: PackText): Promise<PackDocument> {
  const tree = readTree(source);
  const entries = await flatMapYielding(tree.leaves, (leaf): AssetEntry => ({
    id: leaf.id,
    span: { start: leaf.node.start, end: leaf.node.end },
    value: valueOfLeaf(source.text, leaf),
    files: [fileOf(leaf)],
    needs: refsIn(leaf.config).map(({ text, start, end }) => ({ text, span: { start, end } })),
  }));
  const diagnostics = [...tree.diagnostics];
  const isBroken = diagnostics.some(({ severity }) => severity === 'error');
  const rule = { outcome: 'threeagent refuses the whole tree', severity: 'error' } as const;
  const assets = firstOfEachId(entries, isBroken ? [] : diagnostics, rule);
  if (isBroken) return documentOf(assets, diagnostics);
  const middleware = [...new Set(tree.branches.flatMap((branch) => branch.middleware))];
  return documentOf(
    assets,
    [...diagnostics, ...tree.leaves.flatMap(lacksLoader), ...cyclesIn(assets)],
    middleware.map((node) => ({
      text: `:middleware ${codeOf(source.text, node)}`,
      span: { start: node.start, end: node.end },
    })),
  );
}

function lacksLoader({ id, branch, node: { start, end } }: Leaf): Diagnostic[] {
  const message = `No branch above :${id} has a :loader, so threeagent cannot load it.`;
  return branch.loader
    ? []
    : [{ code: 'bad-pack', severity: 'warning', message, span: { start, end } }];
}

const LONGEST_LOOP_SHOWN = 20;

/** A depth-first walk with a stack of its own, since a chain of refs may be as long as the file. */
function cyclesIn(assets: readonly AssetEntry[]): Diagnostic[] {
  const unwalked = new Map(
    assets.flatMap(({ id, needs }) => (needs?.length ? [[id, needs.values()]] : [])),
  );
  const diagnostics: Diagnostic[] = [];
  for (const first of unwalked.keys()) {
    const chain = [first];
    const depths = new Map([[first, 0]]);
    for (let id; (id = chain.at(-1)) !== undefined;) {
      const need = unwalked.get(id)?.next().value;
      const depth = need && depths.get(need.text);
      if (!need) depths.delete(chain.pop() ?? id);
      else if (depth !== undefined) {
        const shown = chain.slice(depth, depth + LONGEST_LOOP_SHOWN).join(' → :');
        const gap = chain.length > depth + LONGEST_LOOP_SHOWN ? ' → …' : '';
        const message = `These assets wait for each other: :${shown}${gap} → :${need.text}.`;
        diagnostics.push({ code: 'ref-cycle', severity: 'error', message, span: need.span });
      } else depths.set(need.text, chain.push(need.text) - 1);
    }
  }
  return diagnostics;
}
