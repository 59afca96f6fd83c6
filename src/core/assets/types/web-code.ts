import { LIMITS } from '../../base/limits';
import type { Project } from '../../context/project';
import { STRICTLY, urlOfPath } from '../../formats/url';
import type { Literal } from '../../formats/web/literal';
import { type AssetType, filesUsedBy, type Reading, type Scan } from '../asset-type';
import { rootIsOneOf } from '../scan-names';
import { readLeniently } from '../web/loaders';
import { pathInCode, rewriteCodeNames, scanLiterals } from '../web/scan-code';

/** Phaser's loader methods that take the pictures from their own arguments. */
const BRINGS_PICTURES =
  /(^|\.)(atlas(XML|PCT)?|aseprite|multiatlas|bitmapFont|tilemap(TiledJSON)?|audioSprite|atlasJSON(Hash|Array))$/;

const COMMON = {
  name: 'code',
  role: 'web-code' as const,
  extensions: [],
  text: true,
  standalone: true,
  incidental: true,
  pathAfterMove: pathInCode,
};

/** The tokenizers load on demand. */
export const webCodeTypes: readonly AssetType[] = [
  {
    ...COMMON,
    fileNames: /\.([cm]?[jt]s|[jt]sx)$/i,
    canLoad: async (project, path) =>
      (await isSmall(project, path)) &&
      !(/\.tsx$/i.test(path) && (await rootIsOneOf('tileset')(project, path))),
    async scan(project, path) {
      const { literalsInScript } = await import('../../formats/web/script');
      return scan(project, path, (text) => literalsInScript(text, 0, !/ts$/i.test(path)));
    },
    // A module's name is no URL to a bundler, so escapes are those of a string.
    rewriteNames: rewriteCodeNames((path, old) => urlOfPath(path, old).replace(/['"`$]/g, '\\$&')),
  },
  {
    ...COMMON,
    fileNames: /\.(html?|vue|svelte)$/i,
    canLoad: isSmall,
    scan: async (project, path) =>
      scan(project, path, (await import('../../formats/web/html')).literalsInHtml),
    rewriteNames: rewriteCodeNames((path, old) => urlOfPath(path, old, STRICTLY)),
  },
];

/** Whether a script is small enough to scan. A larger one is an engine or a bundle. */
async function isSmall({ fs }: Project, path: string): Promise<boolean> {
  return ((await fs.stat(path).catch(() => undefined))?.size ?? 0) <= LIMITS.codeBytes;
}

async function scan(
  project: Project,
  path: string,
  literalsIn: (text: string) => Literal[],
): Promise<Scan> {
  const { references, problems, literals } = await scanLiterals(project, path, literalsIn);
  const loaded = references.filter((each) =>
    BRINGS_PICTURES.test(literals.get(each)?.callee ?? ''),
  );
  const readings: Reading[] = [];
  for (const file of new Set(loaded.flatMap(filesUsedBy))) {
    const reading = await readLeniently(project, file).catch(() => undefined);
    if (reading) readings.push(reading);
  }
  return { references, problems, readings };
}
