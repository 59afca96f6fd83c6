import { useMemo, useState } from 'react';
import { type Problem, toProblem } from '../../../../core/base/problem';
import { extensionOf, folderOf } from '../../../../core/files/path';
import { readTextFile } from '../../../../core/files/text-file';
import { openGdt } from '../../../../core/materials/cod/gdt-file';
import { imageSize, measureImage } from '../../../../core/materials/cod/images';
import { renderTemplate } from '../../../../core/materials/cod/render';
import { texturePool } from '../../../../platform/browser/texture-pool';
import {
  cachedForFile,
  useAllFiles,
  useFileQuery,
  useProjectQuery,
} from '../../../session/queries';

/** Stands for no GDT at all. No project path starts with a slash. */
export const BY_HAND = '/none';

export type Fields = ReturnType<typeof useFields>;

/** A material's fields: those of a GDT entry, with what the person has typed laid over them. */
export function useFields(template: string) {
  const { data: files } = useAllFiles();
  const gdts = useMemo(() => files?.filter((file) => extensionOf(file) === 'gdt') ?? [], [files]);
  const [choice, setChoice] = useState<{ gdt?: string; asset?: string }>({});
  const [typed, setTyped] = useState<ReadonlyMap<string, string>>(new Map());

  const gdt =
    choice.gdt ?? gdts.find((file) => folderOf(file) === folderOf(template)) ?? gdts[0] ?? BY_HAND;
  const { data, error } = useFileQuery(
    gdt,
    ['gdt'],
    gdt === BY_HAND ? undefined : async ({ fs }) => openGdt(await readTextFile(fs, gdt)),
  );
  const asset = choice.asset ?? data?.names[0];
  const material = useMemo(() => data?.find(asset ?? ''), [data, asset]);
  const values = useMemo(
    () =>
      new Map([
        ...(material?.fields ?? []).map(([name, value]) => [name.toLowerCase(), value] as const),
        ...typed,
      ]),
    [material, typed],
  );
  const problems: Problem[] = error
    ? [toProblem(error, gdt)]
    : [...(data?.problems ?? []), ...(material?.problems ?? [])];

  return {
    gdts,
    gdt,
    assets: data?.names ?? [],
    asset,
    /** By name in lower case. */
    values,
    problems,
    isLoading: !files || (gdt !== BY_HAND && !data && !error),
    isEdited: typed.size > 0,
    choose: (next: typeof choice) => {
      setChoice({ gdt, ...next });
      setTyped(new Map());
    },
    set: (name: string, value: string) =>
      setTyped((before) => new Map(before).set(name.toLowerCase(), value)),
  };
}

export function useRendering(path: string, { values, isLoading }: Fields) {
  return useProjectQuery(
    ['rendering', path, [...values]],
    isLoading
      ? undefined
      : (project, signal) => {
          // Kept until the image changes, since measuring decodes it.
          const sizeOf = (file: string) =>
            cachedForFile(file, ['image-size'], ({ fs }) => imageSize(fs, file, texturePool));
          const measure = (image: string) => measureImage(project, path, image, sizeOf);
          return renderTemplate(project, path, { fields: values, measure, signal });
        },
    { keepPrevious: true, gcTime: 0 },
  );
}
