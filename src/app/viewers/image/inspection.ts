import type { Bytes } from '../../../core/base/bytes';
import type { Project } from '../../../core/context/project';
import { type Conversion, conversionOf } from '../../../core/textures/convert/plan';
import { withSources } from '../../../core/textures/convert/run';
import type { Inspection } from '../../../core/textures/inspect';
import { texturePool } from '../../../platform/browser/texture-pool';
import { useConversionSettings } from '../../parts/textures/settings';
import { SHORT_CACHE, useFileQuery, useProjectQuery } from '../../session/queries';

/** A decoded image and its facts. One that was composed in memory has no `format`. */
type Picture = Omit<Inspection, 'format'> & Partial<Inspection>;

/** One mip of a file, decoded on a worker. Without a path it waits. */
export function useInspection(path: string | undefined, level: number) {
  return useFileQuery(
    path ?? '',
    ['inspection', level],
    path === undefined
      ? undefined
      : ({ fs }, signal) => inspect(() => fs.read(path), path, level, signal),
    { ...SHORT_CACHE, keepPrevious: true },
  );
}

/** Like `useInspection`, of the PAA that converting a source would give. Nothing is written. */
export function useTrialConversion(path: string | undefined, level: number) {
  const isOpenGl = useConversionSettings((settings) => settings.isOpenGl(path ?? ''));
  const derive = async (project: Project, signal: AbortSignal) => {
    const conversion = conversionOf(path ?? '', { isOpenGl: () => isOpenGl });
    const { bytes, problems } = await convertInMemory(project, conversion, signal);
    const read = () => Promise.resolve(bytes);
    const fileBytes = bytes.length;
    return {
      ...(await inspect(read, conversion.to, level, signal)),
      diagnostics: problems,
      fileBytes,
    };
  };
  return useFileQuery(
    path ?? '',
    ['trial-conversion', level, isOpenGl],
    path === undefined ? undefined : derive,
    { ...SHORT_CACHE, keepPrevious: true },
  );
}

/** The picture that a conversion compresses, where that is more than a copy of one file. */
export function useComposition(conversion: Conversion | undefined) {
  const derive =
    conversion &&
    (({ fs }: Project, signal: AbortSignal) =>
      texturePool.withWorker(async (worker) => {
        const { image, problems } = await worker.compose(
          await withSources(conversion, (path) => fs.read(path)),
        );
        return { image, width: image.width, height: image.height, diagnostics: problems };
      }, signal));
  return useProjectQuery<Picture>(['composition', conversion], derive, SHORT_CACHE);
}

function convertInMemory({ fs }: Project, conversion: Conversion, signal: AbortSignal) {
  return texturePool.withWorker(async (worker) => {
    const input = await withSources(conversion, (path) => fs.read(path));
    return worker.convert({ ...input, resize: true });
  }, signal);
}

function inspect(read: () => Promise<Bytes>, path: string, level: number, signal: AbortSignal) {
  return texturePool.withWorker(
    async (worker) => worker.inspect({ bytes: await read(), path, level }),
    signal,
  );
}
