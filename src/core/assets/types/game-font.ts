import type { Problem } from '../../base/problem';
import type { Project } from '../../context/project';
import { folderOf, nameOf, withoutExtension } from '../../files/path';
import { fontPagesOf } from '../../formats/fxy';
import { checkNotLfsPointer } from '../../formats/lfs';
import type { AssetType, Reference } from '../asset-type';

/** The glyphs of `NAME.fxy` lie on `NAME-01.paa`, `NAME-02.paa` and so on, beside it. */
export const gameFontType: AssetType = {
  name: 'binary',
  extensions: ['fxy'],
  async scan(project, file) {
    const bytes = await project.fs.read(file);
    checkNotLfsPointer(bytes);
    const references: Reference[] = [];
    const problems: Problem[] = [];
    for (const page of fontPagesOf(bytes) ?? (await pagesBeside(project, file))) {
      const target = pageName(file, page);
      const path = await project.index.firstIn(folderOf(file), [target]);
      const span = { start: page, end: page };
      references.push({ target, span, label: 'page', weight: 'loaded', path });
      const message = `The font's page "${target}" does not exist.`;
      if (path === undefined)
        problems.push({ code: 'missing-file', severity: 'error', file, message, target });
    }
    return { references, problems };
  },
};

function pageName(font: string, page: number): string {
  return `${withoutExtension(nameOf(font))}-${String(page).padStart(2, '0')}.paa`;
}

/** From the first page to the last that is there. */
async function pagesBeside({ index }: Project, font: string): Promise<number[]> {
  const pages = Array.from({ length: 99 }, (_, at) => at + 1);
  const last = await index.firstIn(
    folderOf(font),
    pages.map((page) => pageName(font, page)).reverse(),
  );
  return pages.slice(0, Number(/(\d+)\.paa$/i.exec(last ?? '')?.[1] ?? 1));
}
