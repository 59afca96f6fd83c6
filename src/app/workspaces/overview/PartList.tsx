import { Boxes, Flag, Folder, Package } from 'lucide-react';
import { useMemo, useState } from 'react';
import { rowsOf } from '../../../core/base/problem';
import { count, formatSize } from '../../../core/base/wording';
import { extensionOf, folderOf, nameOf } from '../../../core/files/path';
import { type Contents, type Part, partsOf, pictureOf } from '../../../core/project/overview/parts';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { goToFile, goToFolder, openIn } from '../../session/navigation';
import { useProblems } from '../../session/problems';
import { PathEnd } from '../../ui/PathEnd';
import { SeverityIcon } from '../../ui/SeverityIcon';
import { Tree } from '../../ui/tree/Tree';
import type { Outline } from './outline';

const ICONS = { addon: Boxes, mission: Flag, pack: Package, folder: Folder };
const PICTURE = 36;

interface Props extends Pick<Contents, 'files' | 'packFiles'> {
  readonly outline: Outline;
}

/** The addons, missions or packs, each with a picture, its size and its problems. */
export function PartList({ outline: { units, packs }, files, packFiles }: Props) {
  const problems = useProblems();
  const nodes = useMemo(
    () =>
      partsOf({ units, packs, problems, files, packFiles }).map((part) => ({
        id: part.path,
        name: part.path,
        part,
      })),
    [units, packs, problems, files, packFiles],
  );
  const [selection, setSelection] = useState<string[]>([]);
  if (nodes.length === 0) return null;
  const kinds = new Set(nodes.map(({ part }) => `${part.kind}s`));
  const title = new Intl.ListFormat('en-GB')
    .format(kinds)
    .replace(/^./, (first) => first.toUpperCase());
  return (
    <section className="fill part-list" aria-label={title}>
      <h3>{title}</h3>
      <Tree
        label={title}
        nodes={nodes}
        rowHeight={46}
        selection={selection}
        onSelect={(chosen) => setSelection(chosen.slice(-1).map(({ id }) => id))}
        onAction={({ part }) => open(part)}
        renderRow={({ part }) => <PartRow part={part} />}
      />
    </section>
  );
}

function open({ kind, path }: Part): void {
  if (kind === 'pack') openIn('packs', path);
  else if (extensionOf(path) === 'pbo') goToFile(path);
  else goToFolder(path);
}

function PartRow({ part }: { part: Part }) {
  const { kind, path, files, size, problems } = part;
  const Icon = ICONS[kind];
  const picture = useMemo(() => files && pictureOf(files), [files]);
  const rows = useMemo(() => rowsOf(problems), [problems]);
  return (
    <div className="row grow" onClick={() => open(part)}>
      {picture === undefined ? (
        <span className="thumbnail" style={{ width: PICTURE, height: PICTURE }}>
          <Icon />
        </span>
      ) : (
        <Thumbnail path={picture} size={PICTURE} />
      )}
      <span className="grow">
        <PathEnd>{nameOf(path)}</PathEnd>
        <PathEnd className="muted">
          {[folderOf(path), files && count(files.length, 'file')].filter(Boolean).join(' · ')}
        </PathEnd>
      </span>
      {(['error', 'warning'] as const).map((severity) => {
        const amount = rows.filter((row) => row.severity === severity).length;
        return (
          amount > 0 && (
            <span key={severity} className={`row badge ${severity}`}>
              <SeverityIcon severity={severity} />
              {amount}
            </span>
          )
        );
      })}
      <span className="part-size">{size !== undefined && formatSize(size)}</span>
    </div>
  );
}
