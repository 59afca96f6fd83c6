import { useCallback, useMemo, useState } from 'react';
import { count, formatSize } from '../../../core/base/wording';
import type { AddonPlan } from '../../../core/build/addon';
import type { PackedFile } from '../../../core/build/contents';
import type { BuildPlan } from '../../../core/build/plan';
import { sizeOf } from '../../../core/build/write';
import { nameOf, relativePath } from '../../../core/files/path';
import { PathEnd } from '../../ui/PathEnd';
import { Tree } from '../../ui/tree/Tree';

interface Node {
  readonly id: string;
  readonly name: string;
  readonly note: string;
  readonly size?: number;
  readonly isLeftOut?: boolean;
  readonly children?: readonly Node[];
}

/** Each PBO with its files and what was left out of it, and then the mod's own files. */
export function BuildContents({ plan }: { plan: BuildPlan }) {
  const nodes = useMemo(
    (): Node[] => [
      ...plan.addons.map(nodeOfAddon),
      ...plan.extras.map(({ to, size }) => ({ id: to, name: to, note: 'Copied', size })),
    ],
    [plan],
  );
  const [opened, setOpened] = useState(
    plan.addons.length === 1 ? plan.addons.map(({ pbo }) => pbo) : [],
  );
  const [selection, setSelection] = useState<string[]>([]);
  return (
    <Tree<Node>
      label="Files to build"
      nodes={nodes}
      selection={selection}
      onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
      isOpen={useCallback(({ id }: Node) => opened.includes(id), [opened])}
      onOpenChange={({ id }, isOpen) =>
        setOpened(isOpen ? [...opened, id] : opened.filter((each) => each !== id))
      }
      renderRow={({ name, note, size, isLeftOut }) => (
        <>
          <PathEnd className={`grow ${isLeftOut ? 'muted' : ''}`}>{name}</PathEnd>
          <span className="build-note ellipsis muted" title={note}>
            {note}
          </span>
          <span className="build-size muted">{size !== undefined && formatSize(size)}</span>
        </>
      )}
    />
  );
}

function nodeOfAddon({ folder, prefix, pbo, files, leftOut }: AddonPlan): Node {
  const packed = files.map((file) => ({
    id: `${pbo}/${file.name}`,
    name: file.name.replaceAll('\\', '/'),
    note: treatmentOf(file),
    size: file.size,
  }));
  const omitted = {
    id: `${pbo}:`,
    name: 'Left out',
    note: count(leftOut.length, 'item'),
    isLeftOut: true,
    children: leftOut.map(({ path, reason }) => ({
      id: `${pbo}:${path}`,
      name: relativePath(folder, path),
      note: reason,
      isLeftOut: true,
    })),
  };
  return {
    id: pbo,
    name: pbo,
    note: [count(files.length, 'file'), prefix || []].flat().join(' · '),
    size: sizeOf(files),
    children: leftOut.length > 0 ? [omitted, ...packed] : packed,
  };
}

function treatmentOf({ path, bytes, isConverted }: PackedFile): string {
  if (isConverted) return `Converted from ${nameOf(path)}`;
  return bytes ? 'Binarised' : '';
}
