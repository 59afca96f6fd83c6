import { FileIndex } from '../files/file-index';
import { MemoryFileSystem } from '../files/memory-file-system';
import { StagingArea } from '../files/staging-area';
import { readTextFile } from '../files/text-file';
import { openProject } from '../project/open-project';

/** A project in memory. Strings and bytes are file contents; anything else is written as JSON. */
export async function projectWith(files, name = 'my_mod') {
  const contents = Object.entries(files).map(([path, content]) => [
    path,
    typeof content === 'string' || content instanceof Uint8Array
      ? content
      : JSON.stringify(content, null, 2),
  ]);
  const staging = new StagingArea(new MemoryFileSystem(Object.fromEntries(contents)));
  const { project } = await openProject(name, staging);
  // Tests stage their edits through the project.
  Object.assign(project.fs, {
    apply: staging.apply.bind(staging),
    play: staging.play.bind(staging),
  });
  return project;
}

/** Stages changes in a project made by `projectWith`. */
export async function applyTo(project, changes) {
  await project.fs.apply(changes);
  project.index.forget(['']);
}

export async function textOf(project, path) {
  return (await readTextFile(project.fs, path)).text;
}

/** Every file's text by path. */
export async function snapshot(fs) {
  const { files } = await new FileIndex(fs).walk();
  const read = async (path) => [path, (await readTextFile(fs, path)).text];
  return Object.fromEntries(await Promise.all(files.map(read)));
}
