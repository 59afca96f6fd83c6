import { itemsOf, nodeAt, propertiesOf } from '../../../formats/json/parse';
import { stringAt } from '../../../formats/json/value';
import type { AssetEntry } from '../../document';
import type { LoaderOption } from '../../loader-options';
import type { DialectReader, PackContext, PackText } from '../../reader';
import { WEB_ROOT, webRootFrom } from '../building-blocks/roots';
import { bundlesIn, parsePixi } from './read';

const wrap = {
  kind: 'choice',
  default: 'clamp-to-edge',
  choices: [
    { label: 'clamp', value: 'clamp-to-edge', meaning: 'clamp' },
    { label: 'repeat', value: 'repeat', meaning: 'repeat' },
    { label: 'mirror', value: 'mirror-repeat', meaning: 'mirror' },
  ],
} as const;
const FILTERS = ['linear', 'nearest'].map((name) => ({ label: name, value: name, meaning: name }));
const TEXTURE_OPTIONS: readonly LoaderOption[] = [
  {
    kind: 'choice',
    path: ['data', 'scaleMode'],
    label: 'Scale mode',
    choices: FILTERS,
    default: 'linear',
    meaning: 'filter',
  },
  { ...wrap, path: ['data', 'addressModeU'], label: 'Wrap X', meaning: 'wrap-x' },
  { ...wrap, path: ['data', 'addressModeV'], label: 'Wrap Y', meaning: 'wrap-y' },
  { kind: 'number', path: ['data', 'resolution'], label: 'Resolution', min: 0, default: 1 },
];
const flag = (key: string, label: string, usual: boolean): LoaderOption => ({
  kind: 'boolean',
  path: ['data', key],
  label,
  default: usual,
});

/** By the id of the parser that loads the asset. */
const OPTIONS = new Map<string, readonly LoaderOption[]>([
  ['texture', TEXTURE_OPTIONS],
  ['svg', [...TEXTURE_OPTIONS, flag('parseAsGraphicsContext', 'As shapes', false)]],
  [
    'video',
    [
      flag('autoPlay', 'Play at once', true),
      flag('loop', 'Loop', false),
      flag('muted', 'Muted', true),
    ],
  ],
  ['web-font', [{ kind: 'text', path: ['data', 'family'], label: 'Family' }]],
  ['json', [{ kind: 'text', path: ['data', 'cachePrefix'], label: 'Prefix of frames' }]],
  ...['bitmap-font', 'text', 'basis', 'dds', 'ktx', 'ktx2'].map((id) => [id, []] as const),
]);

/** The parsers that PixiJS picks by extension, where their ids differ from our asset types. */
const USUAL_PARSERS = new Map([
  ['image', 'texture'],
  ['font', 'web-font'],
]);

function optionsFor({ value }: AssetEntry, fileType = ''): LoaderOption[] {
  const usual = USUAL_PARSERS.get(fileType) ?? fileType;
  const choices = Array.from(OPTIONS.keys(), (id) => ({ label: id, value: id }));
  return [
    { kind: 'choice', path: ['parser'], label: 'Type', choices, default: usual },
    ...(OPTIONS.get(stringAt(value, 'parser') ?? usual) ?? []),
  ];
}

export const pixiReader: DialectReader = {
  name: 'pixi',
  extensions: ['json'],
  rules: { rootName: WEB_ROOT },
  detect,
  parse: parsePixi,
  bases: webRootFrom('base-path'),
  optionsFor,
};

async function detect(source: PackText, project: PackContext): Promise<boolean> {
  if (!/"bundles"\s*:\s*\[/.test(source.text)) return false;
  const { root, diagnostics } = await source.jsonSoon(project);
  if (diagnostics.length > 0) return /"assets"\s*:/.test(source.text);
  const lists = bundlesIn(root).map((bundle) => nodeAt(bundle, ['assets']));
  if (lists.length === 0)
    return nodeAt(root, ['bundles']) !== undefined && propertiesOf(root).length === 1;
  return lists.some(
    (list) =>
      list?.type === 'object' ||
      list?.children?.length === 0 ||
      itemsOf(list).some((asset) => nodeAt(asset, ['src']) ?? nodeAt(asset, ['srcs'])),
  );
}
