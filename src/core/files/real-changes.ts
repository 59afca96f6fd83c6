import { sameBytes } from '../base/bytes';
import { ProblemError } from '../base/problem';
import type { Change, ChangeSet, Write } from './changes';
import { type Links, realEntry, realPath } from './links';
import { reservedName } from './names';
import { resolvePath } from './path';

/**
 * The changes with real paths, each worked out once those before it have been made. Throws for a
 * path that no change may have, and for two paths of one file that are to get different bytes.
 */
export async function* realChanges(
  links: Pick<Links, 'at'> | undefined,
  changes: ChangeSet,
): AsyncGenerator<Change> {
  const written = new Map<string, Write>();
  const real = async (follow: typeof realPath, path: string) => {
    if (path === '' || resolvePath('', path) !== path) {
      const message = `"${path}" is not a path inside the project.`;
      throw new ProblemError('outside-root', message, { file: path });
    }
    const found = await follow(links, path);
    const reserved = reservedName(path, found);
    if (reserved) throw ProblemError.from(reserved);
    return found;
  };

  for (const change of changes) {
    if (change.kind === 'move' || change.kind === 'copy') {
      const from = await real(change.kind === 'move' ? realEntry : realPath, change.from);
      yield { ...change, from, to: await real(realEntry, change.to) };
    } else if (change.kind === 'write') {
      const path = await real(realPath, change.path);
      assertAgree(written.get(path) ?? change, change);
      written.set(path, change);
      yield { ...change, path };
    } else {
      const follow = change.kind === 'make-folder' ? realPath : realEntry;
      yield { ...change, path: await real(follow, change.path) };
    }
  }
}

function assertAgree(first: Write, second: Write): void {
  if (first.path === second.path || sameBytes(first.bytes, second.bytes)) return;
  const message = `"${first.path}" and "${second.path}" are one file, which would need different contents for each.`;
  throw new ProblemError('same-output', message, { file: second.path });
}
