import type { Problem } from '../../base/problem';
import type { Project } from '../../context/project';
import { folderOf, nameOf, relativePath, resolvePath, withoutExtension } from '../../files/path';
import { fbxImages, placesOfImage, renameFbxImages } from '../../formats/fbx/images';
import { fileNameIn } from '../../packs/resolve/find-path';
import type { AssetType, Reference } from '../asset-type';
import { suggest } from '../relative-references';

export const fbxType: AssetType = {
  name: 'model',
  extensions: ['fbx'],
  async scan(project, file) {
    const references: Reference[] = [];
    const problems: Problem[] = [];
    for (const image of fbxImages(await project.fs.read(file))) {
      const path = await findImage(project, file, image.target);
      const reference = {
        ...image,
        label: 'image',
        weight: 'named',
        base: folderOf(file),
        path,
      } as const;
      references.push(reference);
      if (path === undefined) problems.push(await missing(project, file, reference));
    }
    return { references, problems };
  },
  async pathAfterMove({ target }, { project, owner, path, text }) {
    if ((await findImage(project, owner, target)) === path) return target;
    return target.includes('\\') ? relativePath(folderOf(owner), path).replaceAll('/', '\\') : text;
  },
  async rewriteNames(project, path, names) {
    const madeFrom = await project.fs.read(path);
    const old = new Map(fbxImages(madeFrom).map(({ span, target }) => [span.start, target]));
    const renamed = names.flatMap(({ span, text }) => {
      const target = old.get(span.start);
      return target === undefined ? [] : [[target, text] as const];
    });
    return { kind: 'write', path, bytes: renameFbxImages(madeFrom, new Map(renamed)), madeFrom };
  },
};

/** Finds an image as importers do, also near the model: the name is often the artist's own path. */
async function findImage({ index }: Project, model: string, target: string) {
  for (const place of placesOfImage(withoutExtension(nameOf(model)), target)) {
    const wanted = resolvePath(folderOf(model), place);
    const path = wanted === undefined ? undefined : await index.findFile(wanted);
    if (path !== undefined) return path;
  }
  return undefined;
}

/** A warning for a missing image. Many games assign materials in code, and never read these names. */
async function missing(
  { index }: Project,
  file: string,
  { target, span }: Reference,
): Promise<Problem> {
  const meant = await index.named(fileNameIn(target));
  return {
    code: 'missing-file',
    severity: 'warning',
    message: `"${target}" does not exist, and no file of that name lies beside the model.`,
    ...{ file, span, target },
    ...suggest(meant, (path) => relativePath(folderOf(file), path)),
  };
}
