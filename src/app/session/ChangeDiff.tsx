import { useQuery } from '@tanstack/react-query';
import { useId } from 'react';
import type { Bytes } from '../../core/base/bytes';
import { formatSize } from '../../core/base/wording';
import { type Content, isFile, sameContent } from '../../core/files/content';
import { codePageChooser } from '../../core/files/encoding-rules';
import { extensionOf } from '../../core/files/path';
import type { UnsavedChange } from '../../core/files/unsaved';
import { scanModelPaths } from '../../core/formats/p3d/paths';
import { decodeConfig } from '../../core/formats/rv-config/binarised';
import { DiffView } from '../ui/editor';
import { Loaded } from '../ui/Loaded';
import { session } from './store';

const DIFF_LIMIT_BYTES = 8 * 1024 * 1024;

const versions = new WeakMap<Content, number>();
let versionCount = 0;

/** What a staged change does to one file: a diff for text and a model's paths, a sentence for the rest. */
export function ChangeDiff({ transition }: { transition: UnsavedChange }) {
  const { path, after, source } = transition;
  const kind = kindOfChange(transition);
  if (after.kind === 'stored' && kind === 'Copy')
    return <p className="note">A copy of {after.path}.</p>;
  if (kind === 'Moved') return <p className="note">Moved, with no change to its content.</p>;
  if (after.kind !== 'bytes') return <p className="note">{kind}.</p>;
  const size = formatSize(after.bytes.length);
  return (
    <ContentDiff
      path={path}
      before={(source ?? transition).before}
      after={after}
      otherwise={`${kind}: ${size}, which cannot be compared as text.`}
    />
  );
}

interface DiffProps {
  readonly path: string;
  readonly before: Content;
  readonly after: Content;
  /** The message to show if the contents cannot be compared as text. */
  readonly otherwise: string;
}

export function ContentDiff({ path, before, after, otherwise }: DiffProps) {
  if (!versions.has(after)) versions.set(after, ++versionCount);
  const query = useQuery({
    queryKey: ['diff', useId(), path, versions.get(after)],
    gcTime: 0,
    queryFn: async () => ({ before: await textOf(path, before), after: await textOf(path, after) }),
  });
  return (
    <Loaded query={query}>
      {(texts) =>
        texts.before === undefined || texts.after === undefined ? (
          <p className="note">{otherwise}</p>
        ) : (
          <DiffView path={path} before={texts.before} after={texts.after} />
        )
      }
    </Loaded>
  );
}

export function kindOfChange({ before, after, source }: UnsavedChange) {
  if (after.kind === 'absent') return 'Removed';
  if (after.kind === 'folder') return 'New folder';
  if (source) return sameContent(source.before, after) ? 'Moved' : 'Moved and edited';
  if (after.kind === 'stored') return 'Copy';
  return isFile(before) ? 'Edited' : 'New';
}

async function textOf(path: string, content: Content): Promise<string | undefined> {
  if (content.kind !== 'bytes' && content.kind !== 'stored') return '';
  const isModel = extensionOf(path) === 'p3d';
  if (content.kind === 'bytes' && isModel) return orNothing(pathsInModel, content.bytes);
  if ((content.kind === 'bytes' ? content.bytes.length : content.size) > DIFF_LIMIT_BYTES)
    return undefined;
  const bytes =
    content.kind === 'bytes' ? content.bytes : await session().staging.store.read(content.path);
  const chosen = codePageChooser(session().project.encodings)(path);
  const text = orNothing(isModel ? pathsInModel : (data) => decodeConfig(data, chosen).text, bytes);
  return text?.includes('\0') ? undefined : text;
}

function pathsInModel(bytes: Bytes): string {
  return scanModelPaths(bytes)
    .paths.map(({ kind, target }) => `${kind}: ${target}\n`)
    .join('');
}

function orNothing(read: (bytes: Bytes) => string, bytes: Bytes): string | undefined {
  try {
    return read(bytes);
  } catch {
    return undefined;
  }
}
