// Problems as the app lists them: by what is behind them, or by their file.
import { groupBy } from '../base/collections';
import { type Problem, type Row, rowsOf, type Severity, worstFirst } from '../base/problem';
import type { ProblemCode } from '../base/problem-codes';
import { count } from '../base/wording';

export interface ProblemGroup {
  /** Stays the same while the group has members. */
  readonly key: string;
  readonly title: string;
  readonly severity: Severity;
  readonly rows: readonly Row[];
}

/** What to call one problem of a code, after its number, and several. */
const TITLES: Partial<Record<ProblemCode, readonly [one: string, several: string]>> = {
  'absolute-path': ['path works on one computer only', 'paths work on one computer only'],
  'ambiguous-name': ['name fits several files', 'names fit several files'],
  'bad-image': ['image is damaged', 'images are damaged'],
  'bad-name': ['name is not allowed on Windows', 'names are not allowed on Windows'],
  'bad-pack': ['fault in a pack', 'faults in packs'],
  'bad-prefix-file': ['prefix file names no prefix', 'prefix files name no prefix'],
  'bad-procedural': ['procedural texture is malformed', 'procedural textures are malformed'],
  'bad-setting': ['setting is not valid', 'settings are not valid'],
  'case-mismatch': ['path has the wrong letter case', 'paths have the wrong letter case'],
  computed: ['part of a manifest is code', 'parts of manifests are code'],
  'duplicate-id': ['id is used twice', 'ids are used twice'],
  'duplicate-prefix': ['addon has another’s prefix', 'addons have another’s prefix'],
  'engine-limit': ['asset does not suit its engine', 'assets do not suit their engine'],
  'foreign-path': ['path leads into another mod', 'paths lead into other mods'],
  'guarded-comma': ['macro argument loses a comma', 'macro arguments lose a comma'],
  'guessed-encoding': ['file’s code page was guessed', 'files’ code pages were guessed'],
  'hidden-by-browser': ['file is hidden by the browser', 'files are hidden by the browser'],
  'include-cycle': ['include leads in a circle', 'includes lead in a circle'],
  io: ['file could not be read', 'files could not be read'],
  'lfs-pointer': ['file is only a Git LFS pointer', 'files are only Git LFS pointers'],
  'macro-arguments': ['macro has the wrong arguments', 'macros have the wrong arguments'],
  'missing-file': ['path names a missing file', 'paths name missing files'],
  'missing-frame': ['frame is missing', 'frames are missing'],
  'missing-header': ['header is not in the project', 'headers are not in the project'],
  'missing-swizzle': ['texture lacks its swizzle tag', 'textures lack their swizzle tag'],
  'name-clash': ['name has a twin in another case', 'names have twins in another case'],
  'needs-conversion': ['image has no PAA yet', 'images have no PAA yet'],
  'not-power-of-two': ['texture is not a power of two', 'textures are not a power of two'],
  'not-strict-json': ['place is not strict JSON', 'places are not strict JSON'],
  'old-form': ['manifest is in an old form', 'manifests are in an old form'],
  'optional-path': ['path leads into an optional addon', 'paths lead into optional addons'],
  'outside-root': ['path leads out of the project', 'paths lead out of the project'],
  'stale-texture': ['texture is out of date', 'textures are out of date'],
  syntax: ['syntax fault', 'syntax faults'],
  'too-large': ['file is too large to read', 'files are too large to read'],
  'unused-file': ['file is unused', 'files are unused'],
  'wrong-stage': ['map is in the wrong stage', 'maps are in the wrong stage'],
};

/** Places that share a cause are a group, and so are all other problems of one code and severity. */
export function groupByCause(problems: readonly Problem[]): ProblemGroup[] {
  const causeOf = ({ cause, members }: Row) => (members.length > 1 ? cause : undefined);
  return grouped(
    rowsOf(worstFirst(problems)),
    (row) => causeOf(row) ?? `${row.severity} ${row.code}`,
    (first, amount) =>
      causeOf(first) ??
      count(
        amount,
        ...(TITLES[first.code] ?? [`problem: ${first.code}`, `problems: ${first.code}`]),
      ),
  );
}

export function groupByFile(problems: readonly Problem[]): ProblemGroup[] {
  const rows = worstFirst(problems).map((problem) => ({ ...problem, members: [problem] }));
  return grouped(
    rows,
    ({ file }) => file,
    ({ file }) => file || 'The project',
  );
}

/** `rows` are worst first, and so are the groups. */
function grouped(
  rows: readonly Row[],
  keyOf: (row: Row) => string,
  titleOf: (first: Row, amount: number) => string,
): ProblemGroup[] {
  return [...groupBy(rows, keyOf)].flatMap(([key, rows]) => {
    const [first] = rows;
    return first ? { key, title: titleOf(first, rows.length), severity: first.severity, rows } : [];
  });
}
