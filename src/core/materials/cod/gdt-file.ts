import type { Problem } from '../../base/problem';
import { encodingProblems, type TextFile } from '../../files/text-file';
import { type GdtMaterial, materialsOf, parseGdt } from '../../formats/gdt/gdt';
import { locate } from '../../formats/text/lines';

export interface GdtFile {
  readonly names: readonly string[];
  readonly problems: readonly Problem[];
  /** A material's fields, with those that it inherits. The name may be in any letter case. */
  find(
    name: string,
  ): { fields: ReturnType<GdtMaterial['fields']>; problems: Problem[] } | undefined;
}

/** The materials of a GDT. */
export function openGdt(file: TextFile): GdtFile {
  const gdt = parseGdt(file.text);
  const materials = materialsOf(gdt);
  return {
    names: materials.map(({ name }) => name),
    problems: [...encodingProblems(file), ...locate(file.path, file.text, gdt.diagnostics)],
    find(wanted) {
      const material = materials.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
      if (!material) return undefined;
      const problems = locate(file.path, file.text, material.diagnostics);
      return { fields: material.fields(), problems };
    },
  };
}
