import type { Project } from '../../context/project';
import { folderOf } from '../../files/path';
import { readTextFile } from '../../files/text-file';
import { GLB_HEADER_BYTES, glbJsonEnd, splitGlb, withGlbJson } from '../../formats/gltf/glb';
import { gltfNames, quoteUri } from '../../formats/gltf/uris';
import { applyEdits } from '../../formats/text/edits';
import { assertTextSize } from '../../formats/text/encoding';
import type { AssetType } from '../asset-type';
import { scanJson } from '../json-references';
import { respellText } from '../relative-references';

export const gltfType: AssetType = {
  name: 'model',
  extensions: ['gltf'],
  text: true,
  async scan(project, path) {
    const { text } = await readTextFile(project.fs, path);
    return scanJson(project, { path, text }, folderOf(path), gltfNames);
  },
  respell: respellText(quoteUri),
};

/** Its references' spans are those in its JSON. */
export const glbType: AssetType = {
  name: 'model',
  extensions: ['glb'],
  async scan(project, path) {
    const text = await readGlbJson(project, path);
    const { references, problems } = await scanJson(
      project,
      { path, text },
      folderOf(path),
      gltfNames,
    );
    return {
      references,
      problems: problems.map((problem) => ({ ...problem, line: undefined, column: undefined })),
    };
  },
  async respell(project, path, names) {
    const madeFrom = await project.fs.read(path);
    const edits = names.map(({ span, text }) => ({ ...span, text: quoteUri(text) }));
    const bytes = withGlbJson(madeFrom, applyEdits(splitGlb(madeFrom).text, edits));
    return { kind: 'write', path, bytes, madeFrom };
  },
};

/** Leaves the meshes unread, which are nearly all of the file. */
async function readGlbJson({ fs }: Project, path: string): Promise<string> {
  const header = await fs.readRange(path, 0, GLB_HEADER_BYTES);
  const end = glbJsonEnd(header, (await fs.stat(path))?.size ?? 0);
  assertTextSize(end);
  return new TextDecoder().decode(await fs.readRange(path, GLB_HEADER_BYTES, end));
}
