import type { Project } from '../../../context/project';
import { folderOf, relativePath } from '../../../files/path';
import { mapOf, valueAt, without } from '../../../formats/json/change';
import { itemsOf, nodeAt, propertiesOf } from '../../../formats/json/parse';
import { stringAt } from '../../../formats/json/value';
import { urlOfPath } from '../../../formats/url';
import type { Dialect, PackSource } from '../../dialect';
import type { AssetEntry } from '../../document';
import type { LoaderOption } from '../../loader-options';
import { WEB_ROOT, webRootFrom } from '../building-blocks/roots';
import { editPixi, rewritePixiNames } from './edit';
import { bundlesIn, parsePixi, withPaths } from './read';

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

/** What `Assets.init({ manifest })` reads: bundles of assets, each under one or more aliases. */
export const pixi: Dialect = {
  name: 'pixi',
  label: 'PixiJS',
  extensions: ['json'],
  rules: { rootName: WEB_ROOT },
  emptyText: '{\n  "bundles": []\n}\n',
  fileName: (stem) => `${stem}.manifest.json`,
  detect,
  parse: parsePixi,
  bases: webRootFrom('base-path'),
  assetFor(path, _type, { alternatives = [], pages = [], replacesPage } = {}) {
    const [page] = pages;
    const urls = [path, ...alternatives].map((each) => urlOfPath(each));
    const imageFilename = replacesPage && page && urlOfPath(relativePath(folderOf(path), page));
    const data = imageFilename ? mapOf({ imageFilename }) : undefined;
    return mapOf({ src: urls.length > 1 ? urls : urls[0], data });
  },
  loadsPages: (type, form) =>
    type === 'atlas' ? !['pages', 'xml', 'text'].includes(form ?? '') : type !== 'audio-sprite',
  withFiles: ({ value }, paths) => withPaths(value, paths),
  withFields: ({ value }) => mapOf({ src: value }),
  extrasOf({ value }) {
    const aliases = valueAt(value, ['alias']) ?? valueAt(value, ['name']);
    const others = Array.isArray(aliases) && aliases.length > 1 ? aliases.slice(1) : undefined;
    return new Map([
      ...mapOf({ aliases: others }),
      ...without(value, ['alias', 'name', 'src', 'srcs']),
    ]);
  },
  optionsFor,
  rewriteNames: rewritePixiNames,
  editAssets: editPixi,
};

async function detect(source: PackSource, project: Project): Promise<boolean> {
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
