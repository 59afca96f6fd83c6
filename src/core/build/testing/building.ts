import { Archive } from '../../files/archives/archive';
import { FileIndex } from '../../files/file-index';
import { MemoryFileSystem } from '../../files/memory-file-system';
import { decodeConfig } from '../../formats/rv-config/binarised';
import { openProject } from '../../project/open-project';
import { textureJobs } from '../../textures/jobs';
import { build } from '../build';

export const patch = (name = 'mine', body = '') =>
  `class CfgPatches { class ${name} { ${body} }; };\n`;

const pool = { withWorker: (use) => use(textureJobs) };

/** A mod in memory, with dates, and a folder to build it into. */
export async function workshop(files, name = 'my_mod') {
  const [source, out] = [new MemoryFileSystem(), new MemoryFileSystem()];
  const write = async (more) => {
    for (const [path, content] of Object.entries(more))
      await source.write(
        path,
        typeof content === 'string' ? new TextEncoder().encode(content) : content,
      );
  };
  await write(files);
  return {
    source,
    out,
    write,
    build: async (options = {}) =>
      build((await openProject(name, source)).project, out, { pool, ...options }),
    namesIn: async (pbo) => filesOf(await Archive.open(out, pbo)),
    textIn: async (pbo, path) => decodeConfig(await (await Archive.open(out, pbo)).read(path)).text,
  };
}

export const filesOf = async (fs) => (await new FileIndex(fs).walk()).files;

/** Every file but the record, as text that keeps each byte. */
export async function contentsOf(fs) {
  const read = async (path) => [path, Buffer.from(await fs.read(path)).toString('latin1')];
  const files = (await filesOf(fs)).filter((path) => !path.startsWith('.'));
  return Object.fromEntries(await Promise.all(files.map(read)));
}
