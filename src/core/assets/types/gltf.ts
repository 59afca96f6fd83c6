import type { Project } from '../../context/project';
import { type TextFile, toTextFile } from '../../files/text-file';
import { editGlbJson, GLB_HEADER_BYTES, glbJsonEnd } from '../../formats/gltf/glb';
import type { JsonNode } from '../../formats/json/parse';
import { assertTextSize } from '../../formats/text/encoding';
import { STRICTLY, urlOfPath } from '../../formats/url';
import type { AssetType } from '../asset-type';
import { asUrl, rewriteTextNames, type WrittenName } from '../relative-references';
import { namesAt, scanNames, scanWith, treeOf } from '../scan-names';

export const gltfType: AssetType = {
  name: 'model',
  extensions: ['gltf'],
  text: true,
  scan: scanWith((file) => gltfNames(treeOf(file))),
  rewriteNames: rewriteTextNames(quoteUri),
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
  async rewriteNames(project, path, names) {
    const madeFrom = await project.fs.read(path);
    const { text: json } = await readGlbJson(project, path);
    const edits = names.map(({ span, text }) => ({
      ...span,
      text: quoteUri(text, json.slice(span.start, span.end)),
    }));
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

function gltfNames(root: JsonNode | undefined): WrittenName[] {
  return ['buffer', 'image'].flatMap((label) =>
    namesAt(root, [`${label}s`, '*', 'uri'], label).map(asUrl),
  );
}

function quoteUri(path: string, old: string): string {
  return JSON.stringify(urlOfPath(path, String(JSON.parse(old)), STRICTLY));
}
