import { commonPrefixLength, groupBy } from '../../base/collections';
import { count } from '../../base/wording';
import type { Root } from '../../context/roots';
import { describeFolder } from '../../files/path';

/** Roots of one kind and standing, in a line: `12 prefixes`, `z\my_mod\addons\…`, `from $PBOPREFIX$`. */
export interface RootLine {
  readonly label: string;
  readonly value: string;
  readonly standing: Root['standing'];
  readonly evidence: string;
  readonly roots: readonly Root[];
}

const NOUNS = {
  prefix: ['Prefix', 'prefixes'],
  mission: ['Mission', 'missions'],
  web: ['Web root', 'web roots'],
} as const;

/** Copies of headers are left out, since no path of the project runs from them. */
export function rootLines(all: readonly Root[]): RootLine[] {
  const groups = groupBy(all, ({ kind, standing }) => `${kind} ${standing}`);
  return [...groups.values()].flatMap((roots) => {
    const [first] = roots.toSorted((a, b) => a.folder.length - b.folder.length);
    if (!first || first.kind === 'headers') return [];
    const values = [...new Set(roots.map(valueOf))];
    const evidence = new Set(roots.map((root) => root.evidence));
    const [one, several] = NOUNS[first.kind];
    return {
      label: values.length === 1 ? one : count(values.length, one, several),
      value: values.length === 1 ? valueOf(first) : (sharedStart(values) ?? `${valueOf(first)}, …`),
      standing: first.standing,
      evidence: evidence.size === 1 ? first.evidence : `${first.evidence}, and more`,
      roots,
    };
  });
}

/** The settings cannot name a folder above the project. */
export function canDeclare({ standing, kind, value }: Root): boolean {
  return standing === 'inferred' && (kind !== 'web' || value === '');
}

function valueOf({ kind, value, folder }: Root): string {
  if (kind === 'web' && value !== '') return `the folder above ${value}`;
  return (kind === 'prefix' && value) || describeFolder(folder);
}

function sharedStart(values: readonly string[]): string | undefined {
  const [first = [], ...others] = values.map((value) => value.split(/(?<=[\\/])/));
  const shared = Math.min(...others.map((other) => commonPrefixLength(first, other)));
  return shared === 0 ? undefined : `${first.slice(0, shared).join('')}…`;
}
