import type { Bytes } from '../../../core/base/bytes';
import type { Project } from '../../../core/context/project';
import { type Conversion, conversionOf } from '../../../core/textures/convert/plan';
import { texturePool } from '../../../platform/browser/texture-pool';
import { BRIEFLY, useFileQuery } from '../../session/queries';
import { useConversionSettings } from '../settings';

/** One mip of a file, decoded on a worker. Without a path it waits. */
export function useInspection(path: string | undefined, level: number) {
  return useFileQuery(
    path ?? '',
    ['inspection', level],
    path === undefined
      ? undefined
      : ({ fs }, signal) => inspect(() => fs.read(path), path, level, signal),
    { ...BRIEFLY, keepPrevious: true },
  );
}

/** Like `useInspection`, of the PAA that converting a source would give. Nothing is written. */
export function useTrialConversion(path: string | undefined, level: number) {
  const isOpenGl = useConversionSettings((settings) => settings.isOpenGl(path ?? ''));
  const derive = async (project: Project, signal: AbortSignal) => {
    const conversion = conversionOf(path ?? '', { isOpenGl: () => isOpenGl });
    const { bytes, problems } = await convertInMemory(project, conversion, signal);
    const read = () => Promise.resolve(bytes);
    return { ...(await inspect(read, conversion.to, level, signal)), diagnostics: problems };
  };
  return useFileQuery(
    path ?? '',
    ['trial-conversion', level, isOpenGl],
    path === undefined ? undefined : derive,
    { ...BRIEFLY, keepPrevious: true },
  );
}

export function convertInMemory({ fs }: Project, conversion: Conversion, signal: AbortSignal) {
  return texturePool.withWorker(async (worker) => {
    const files = new Map([[conversion.from, await fs.read(conversion.from)]]);
    return worker.convert({ ...conversion, files, resize: true });
  }, signal);
}

function inspect(read: () => Promise<Bytes>, path: string, level: number, signal: AbortSignal) {
  return texturePool.withWorker(
    async (worker) => worker.inspect({ bytes: await read(), path, level }),
    signal,
  );
}
