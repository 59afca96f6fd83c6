import type { ReactNode } from 'react';
import { readTextFile } from '../../../../core/files/text-file';
import { useFileFacts } from '../../../parts/preview/file-facts';
import { PreviewFrame, Unreadable } from '../../../parts/preview/PreviewFrame';
import { type PreviewProps, useViewers } from '../../../parts/preview/viewer';
import { useFileQuery } from '../../../session/queries';
import { CodeEditor } from '../../../ui/editor';
import { Loaded } from '../../../ui/Loaded';

const EXCERPT_LENGTH = 20_000;

/** A file at the top of an inspector. Nothing, if there is nothing to show. */
export function FilePreview({ path, effects }: PreviewProps) {
  const { data, error } = useFileFacts(path);
  const viewerOf = useViewers();
  if (error)
    return (
      <PreviewBox path={path}>
        <Unreadable {...{ path, error }} />
      </PreviewBox>
    );
  const View = viewerOf(data?.typeName).Preview ?? (data?.isText ? TextExcerpt : undefined);
  return (
    View && (
      <PreviewBox path={path}>
        <View path={path} effects={effects} />
      </PreviewBox>
    )
  );
}

export function PreviewBox({ path, children }: { path: string; children?: ReactNode }) {
  return (
    <PreviewFrame path={path} className="file-preview">
      {children}
    </PreviewFrame>
  );
}

function TextExcerpt({ path }: PreviewProps) {
  const query = useFileQuery(path, ['excerpt'], async ({ fs }) =>
    (await readTextFile(fs, path)).text.slice(0, EXCERPT_LENGTH),
  );
  return (
    <Loaded query={query}>
      {(text) => <CodeEditor path={path} label={`Start of ${path}`} text={text} />}
    </Loaded>
  );
}
