import type { Project } from '../../context/project';
import { readTextFile, type TextFile, toTextFile } from '../../files/text-file';
import { editGlbJson, GLB_HEADER_BYTES, glbJsonEnd } from '../../formats/gltf/glb';
import { gltfNames, quoteUri } from '../../formats/gltf/uris';
import { assertTextSize } from '../../formats/text/encoding';
import type { AssetType } from '../asset-type';
import { respellText } from '../relative-references';
import { scanNames, treeOf } from '../scan-names';

export const gltfType: AssetType = {
  name: 'model',
  extensions: ['gltf'],
  text: true,
  async scan(project, path) {
    const file = await readTextFile(project.fs, path);
    return scanNames(project, file, gltfNames(treeOf(file)));
  },
  respell: respellText(quoteUri),
};

/** Its references' spans are those in its JSON. */
export const glbType: AssetType = {
  name: 'model',
  extensions: ['glb'],
  async scan(project, path) {
    const file = await readGlbJson(project, path);
    const { references, problems } = await scanNames(project, file, gltfNames(treeOf(file)));
    return {
      references,
      problems: problems.map((problem) => ({ ...problem, line: undefined, column: undefined })),
    };
  },
  async respell(project, path, names) {
    const madeFrom = await project.fs.read(path);
    const edits = names.map(({ span, text }) => ({ ...span, text: quoteUri(text) }));
    return { kind: 'write', path, bytes: editGlbJson(madeFrom, edits), madeFrom };
  },
};

/** Leaves the meshes unread, which are nearly all of the file. */
async function readGlbJson({ fs }: Project, path: string): Promise<TextFile> {
  const header = await fs.readRange(path, 0, GLB_HEADER_BYTES);
  const end = glbJsonEnd(header, (await fs.stat(path))?.size ?? 0);
  assertTextSize(end);
  return toTextFile(path, await fs.readRange(path, GLB_HEADER_BYTES, end));
}
