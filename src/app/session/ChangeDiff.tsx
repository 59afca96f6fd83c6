import { useQuery } from '@tanstack/react-query';
import { useId } from 'react';
import { formatSize } from '../../core/base/wording';
import { type Content, contentAt } from '../../core/files/content';
import type { Transition } from '../../core/files/stage';
import { decodeConfig } from '../../core/formats/rv-config/binarised';
import { DiffView } from '../ui/editor';
import { Loaded } from '../ui/Loaded';
import { session } from './store';

const DIFF_LIMIT_BYTES = 8 * 1024 * 1024;

const versions = new WeakMap<Transition, number>();
let versionCount = 0;

interface Props {
  readonly transition: Transition;
  /** Compares with what is on disk now, not with what the edit was made from. */
  readonly againstDisk?: boolean;
}

/** What a staged change does to one file: a diff for text, a sentence for the rest. */
export function ChangeDiff({ transition, againstDisk }: Props) {
  const { path, after } = transition;
  if (!versions.has(transition)) versions.set(transition, ++versionCount);
  const query = useQuery({
    queryKey: ['diff', useId(), versions.get(transition)],
    gcTime: 0,
    queryFn: async () => {
      const before = againstDisk ? await contentAt(session().stage.store, path) : transition.before;
      return { before: await textOf(before), after: await textOf(after) };
    },
  });
  if (after.kind !== 'bytes') return <p className="note">{describeChange(transition)}.</p>;
  return (
    <Loaded query={query}>
      {(texts) =>
        texts.before === undefined || texts.after === undefined ? (
          <p className="note">{`${describeChange(transition)}: ${formatSize(after.bytes.length)}, which cannot be compared as text.`}</p>
        ) : (
          <DiffView path={path} before={texts.before} after={texts.after} />
        )
      }
    </Loaded>
  );
}

export function describeChange({ before, after }: Transition): string {
  if (after.kind === 'absent') return 'Removed';
  if (after.kind === 'folder') return 'New folder';
  if (after.kind === 'stored') return `From ${after.path}`;
  return before.kind === 'absent' ? 'New' : 'Edited';
}

async function textOf(content: Content): Promise<string | undefined> {
  if (content.kind === 'absent' || content.kind === 'folder') return '';
  if ((content.kind === 'bytes' ? content.bytes.length : content.size) > DIFF_LIMIT_BYTES)
    return undefined;
  const bytes =
    content.kind === 'bytes' ? content.bytes : await session().stage.store.read(content.path);
  try {
    const { text } = decodeConfig(bytes);
    return text.includes('\0') ? undefined : text;
  } catch {
    return undefined;
  }
}
