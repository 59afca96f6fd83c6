import { proxy, transfer } from 'comlink';
import pLimit from 'p-limit';
import { projectFileOf } from '../../../core/assets/types/ldtk';
import { messageOf } from '../../../core/base/problem';
import { Thread } from '../../../core/base/remote';
import type { Project } from '../../../core/context/project';
import { extensionOf, nameOf } from '../../../core/files/path';
import { isAseprite } from '../../../core/formats/image/aseprite';
import type { Size } from '../../../core/formats/image/image';
import type { Layer } from '../../../core/formats/maps/tile-map';
import { assertTextSize } from '../../../core/formats/text/encoding';
import { isDataUri } from '../../../core/formats/url';
import { threadOf } from '../../../platform/browser/remote';
import { embeddedFile, findNamed, readBytes } from '../../parts/preview/file-bytes';
import { loadPicture } from '../../parts/preview/picture';
import type { Defer } from '../../parts/preview/resource';
import type { Camera } from '../../ui/pan-zoom/camera';
import type { MapService, MapSource, PageFiles, UndecodedText } from './worker';

export type OpenMap = Awaited<ReturnType<typeof openMap>>;

/** One picture of a map. */
export interface Shot {
  readonly scene: number;
  readonly hidden: ReadonlySet<string>;
  readonly camera: Camera;
  /** In CSS pixels. */
  readonly room: Size;
}

/** Reads a map in a worker of its own. `read` gains the path of each file that it needs. */
export async function openMap(
  project: Project,
  path: string,
  defer: Defer,
  read = new Set<string>(),
) {
  const notes = new Set<string>();
  const thread = new Thread<MapService>(
    threadOf(() => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })),
  );
  defer(() => thread.stop(new DOMException('The map was closed.', 'AbortError')));

  async function textAt(file: string): Promise<UndecodedText> {
    read.add(file);
    const { size = 0, codePages } = (await project.fs.stat(file)) ?? {};
    assertTextSize(size);
    return { ...(await readBytes(project, file)), codePages };
  }

  async function withNamed<T>(from: string, name: string, load: (file: string) => Promise<T>) {
    const found = await findNamed(project, from, name);
    if (!found) throw new Error(`"${name}" is missing.`);
    if (found.isNamesake) notes.add(`"${name}" is missing, so ${found.path} is shown.`);
    read.add(found.path);
    return load(found.path).catch((cause: unknown) => {
      throw new Error(`${nameOf(found.path)}: ${messageOf(cause)}`, { cause });
    });
  }

  const files: PageFiles = {
    text: (from, name) => withNamed(from, name, textAt),
    async picture(from, name) {
      const file = isDataUri(name)
        ? embeddedFile(name)
        : await withNamed(from, name, (found) => readBytes(project, found));
      if (isAseprite(file.bytes)) return file;
      const bitmap = await loadPicture(file, defer, { colorSpaceConversion: 'none' });
      return transfer(bitmap, [bitmap]);
    },
  };
  const home = await homeOf(project, path);
  const source: MapSource = {
    file: await textAt(path),
    project: home === undefined ? undefined : await textAt(home),
  };
  const { layers, scenes, ...opened } = await thread.run((api) => api.open(source, proxy(files)));

  const inTurn = pLimit(1);
  /** Gives nothing if the shot is no longer wanted when its turn comes. */
  function paint({ scene, hidden, camera, room }: Shot, signal?: AbortSignal) {
    const { x = 0, y = 0, width = 0, height = 0 } = scenes[scene]?.bounds ?? {};
    const density = Math.min(devicePixelRatio, 2);
    const view = {
      width: Math.round(room.width * density),
      height: Math.round(room.height * density),
      x: (room.width / 2 + camera.x - (x + width / 2) * camera.scale) * density,
      y: (room.height / 2 + camera.y - (y + height / 2) * camera.scale) * density,
      scale: camera.scale * density,
      line: density * Math.min(1.5, Math.max(0.5, 2 * camera.scale)),
    };
    return inTurn(() =>
      signal?.aborted ? undefined : thread.run((api) => api.paint(scene, view, hidden)),
    );
  }
  return { layers, scenes, notes: [...notes, ...opened.notes], paint };
}

/** The project that a level of LDtk belongs to. Throws for a file that cannot be drawn. */
async function homeOf(project: Project, path: string): Promise<string | undefined> {
  if (extensionOf(path) === 'lua')
    throw new Error('A map that was exported as Lua is not drawn. Open its TMX or JSON.');
  if (extensionOf(path) !== 'ldtkl') return undefined;
  const home = await projectFileOf(project, path);
  if (home === undefined) throw new Error('The level’s project, an .ldtk file, is missing.');
  return home;
}

/** The ids of the layers that are hidden: by choice, else as the map was saved. */
export function hiddenAmong(
  layers: readonly Layer[],
  chosen?: ReadonlyMap<string, boolean>,
): string[] {
  return layers.flatMap(({ id, isHidden, children = [] }) => [
    ...((chosen?.get(id) ?? isHidden) ? [id] : []),
    ...hiddenAmong(children, chosen),
  ]);
}
