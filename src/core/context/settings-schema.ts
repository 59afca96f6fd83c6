// public/schemas/packwright.schema.json is made from this, by its test.
import * as z from 'zod/mini';
import { resolvePath } from '../files/path';
import { CODE_PAGES } from '../formats/text/code-pages';
import { setChoicesSchema } from './set-choices';

export const SETTINGS_VERSION = 1;

export function isProjectFolder(path: string): boolean {
  return resolvePath('', path) !== undefined;
}

function described<T extends z.ZodMiniType>(description: string, schema: T): T {
  return schema.check(z.describe(description));
}

const customType = z.object({
  extension: described(
    'How the names of its files end, such as "lvl" or "level.json".',
    z.string().check(z.regex(/^\.?[^./\\*\s][^/\\*\s]*$/, 'must be an extension, such as "lvl"')),
  ),
  showAs: described(
    'The built-in type that it is shown as, by name ("json", "text", "image", "audio") or by extension ("glb").',
    z._default(z.string(), 'json'),
  ),
  pathKeys: described(
    'The JSON keys that hold paths, at any depth. "tilesets.image" is a key inside another, and "*" is any key.',
    z._default(z.array(z.string()), []),
  ),
  pathsFrom: described(
    'Whether those paths run from the folder of the file, or from the project root.',
    z._default(z.enum(['file', 'root']), 'file'),
  ),
});

const glob = z.string().check(z.minLength(1, 'must be a glob, such as "legacy/**"'));

const ignored = z.union(
  [
    glob,
    z.object({
      files: described('A glob. One without a slash is tried on names, in any folder.', glob),
      codes: described(
        'The codes of the problems to leave out. Without it, all are.',
        z.optional(z.array(z.string())),
      ),
    }),
  ],
  'must be a glob, or an object with "files" and "codes"',
);

const projectFolder = z
  .string()
  .check(z.refine(isProjectFolder, 'must be a folder inside the project'));

const encodingRule = z.object({
  files: described('A path or a glob. Without it, the rule is for all files.', z.optional(glob)),
  encoding: z.enum(CODE_PAGES),
});

/** The dialects that a bundle's manifest can have. */
export const BUNDLE_DIALECTS = ['packfile', 'phaser', 'pixi'] as const;

const within = (least: number, most: number, number: z.ZodMiniNumber = z.number()) => {
  const message = `must be from ${least} to ${most}`;
  return number.check(z.gte(least, message), z.lte(most, message));
};

export const bundleSchema = z.object({
  out: described('The folder to write, from the project root.', z.optional(z.string())),
  as: described(
    'The manifest to write. Without it, the pack’s own dialect.',
    z.optional(z.enum(BUNDLE_DIALECTS)),
  ),
  atlas: described(
    'A glob for each atlas. It takes the pictures whose ids match.',
    z.optional(z.array(glob)),
  ),
  maxSize: described(
    'The longest side of a page. Without it, 2048.',
    z.optional(within(8, 16_384, z.int())),
  ),
  webp: described(
    'true for lossless WebP, or a lossy quality. Without it, pages are PNG.',
    z.optional(z.union([z.boolean(), within(0, 100)], 'must be true, false or from 0 to 100')),
  ),
  scale: described('Further resolutions, for PixiJS.', z.optional(z.array(within(0.01, 8)))),
  hash: described('Whether names carry a hash of the content.', z.optional(z.boolean())),
});

export const settingsSchema = z.object({
  version: described(
    'The version of this format.',
    z._default(z.literal(SETTINGS_VERSION), SETTINGS_VERSION),
  ),
  newPathsFrom: described(
    'Where new paths in Packfiles run from. The Nim loader reads from the root only.',
    z._default(z.enum(['pack', 'root']), 'pack'),
  ),
  webRoot: described(
    'The folder that the paths of Phaser, PixiJS and threeagent manifests run from. Without it, each manifest’s own paths tell.',
    z.optional(projectFolder),
  ),
  webRoots: described(
    'The web roots of single manifests, by the manifest’s path. They hold over "webRoot".',
    z.optional(z.record(z.string(), projectFolder)),
  ),
  ignore: described('The files whose problems are not reported.', z._default(z.array(ignored), [])),
  encodings: described(
    'The code pages of text files and of names in archives that are not Unicode. A later rule wins. Without one, the code page is guessed.',
    z._default(z.array(encodingRule), []),
  ),
  assetTypes: described('The project’s own kinds of file.', z._default(z.array(customType), [])),
  bundles: described(
    'How each pack or folder is bundled for the web, by its path.',
    z.optional(z.record(z.string(), bundleSchema)),
  ),
  template: described(
    'The RVMAT template of the texture sets that name none: a built-in one, or a file’s path.',
    z.optional(z.string()),
  ),
  sets: described(
    'What was chosen for single texture sets, by folder and name, such as "data/crate".',
    z.optional(z.record(projectFolder, setChoicesSchema)),
  ),
});

export type Settings = z.infer<typeof settingsSchema>;
export type BundleChoices = z.infer<typeof bundleSchema>;
export type CustomType = z.infer<typeof customType>;
