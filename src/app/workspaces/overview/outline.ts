import { useMemo } from 'react';
import { count } from '../../../core/base/wording';
import {
  gameOf,
  kindOf,
  type ProjectKind,
  type Unit,
  unitsOf,
} from '../../../core/project/overview/kind';
import { packsOf } from '../../parts/packs/queries';
import { useGraphQuery } from '../../session/graph';
import { useReport } from '../../session/problems';
import { useProjectQuery } from '../../session/queries';

/** What is known of a project once it has been listed. */
export interface Outline {
  readonly kind: ProjectKind;
  /** `Arma 3 mod`, `12 addons`, `1,204 files`. */
  readonly facts: readonly string[];
  readonly files: number;
  readonly units: readonly Unit[];
  readonly packs: readonly string[];
}

const NAMES: Record<ProjectKind, string> = {
  mod: 'Mod',
  mission: 'Mission',
  'web-game': 'Web game',
  game: 'Game',
  packs: 'Asset packs',
  textures: 'Texture sets',
  assets: 'Loose assets',
  files: 'Folder',
};

export function useOutline() {
  return useProjectQuery(['outline'], async (project): Promise<Outline> => {
    const { files } = await project.index.walk();
    const packs = await packsOf(project);
    const [kind, units] = [kindOf(project, files, packs), unitsOf(files)];
    const game = (kind === 'mod' || kind === 'mission') && gameOf(files);
    const name = game ? `${game} ${kind}` : NAMES[kind];
    const amountOf = (noun: Unit['kind']) => units.filter((unit) => unit.kind === noun).length;
    const amounts = [
      [amountOf('addon'), 'addon'],
      [kind === 'mission' ? 0 : amountOf('mission'), 'mission'],
      [packs.length, 'pack'],
    ] as const;
    const facts = [
      kind === 'mission' && units.length > 1 ? count(units.length, name) : name,
      ...amounts.flatMap(([amount, noun]) => (amount > 0 ? count(amount, noun) : [])),
      count(files.length, 'file'),
    ];
    return { kind, facts, files: files.length, units, packs };
  });
}

/** What only a finished check can tell. Asking for it would resume one that was cancelled. */
export function useFindings(kind: ProjectKind | undefined) {
  const isChecked = useReport().data?.backlog === 0;
  // Where nothing loads files, all of them would be unused.
  const loadsFiles = kind !== undefined && !['textures', 'assets', 'files'].includes(kind);
  const findings = useGraphQuery(['findings'], isChecked ? (graph) => graph.findings() : undefined);
  const { data, isLoading } = useGraphQuery(
    ['unused'],
    isChecked && loadsFiles ? (graph) => graph.unused() : undefined,
  );
  const unused = loadsFiles ? data : undefined;
  const unusedPaths = useMemo(() => unused && new Set(unused.map(({ path }) => path)), [unused]);
  return { ...findings.data, unused, unusedPaths, isPending: findings.isLoading || isLoading };
}

export type Found = ReturnType<typeof useFindings>;
