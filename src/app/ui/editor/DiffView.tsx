import { unifiedMergeView } from '@codemirror/merge';
import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { useLayoutEffect, useRef } from 'react';
import { basics } from './setup';

/** Removed lines in red above added ones in green, with long unchanged stretches folded. */
export default function DiffView({
  path,
  before,
  after,
}: {
  path: string;
  before: string;
  after: string;
}) {
  const parent = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const view = new EditorView({
      parent: parent.current ?? undefined,
      doc: after,
      extensions: [
        basics(path, `Changes to ${path}`),
        EditorState.readOnly.of(true),
        unifiedMergeView({
          original: before.replace(/\r\n?/g, '\n'),
          mergeControls: false,
          collapseUnchanged: { margin: 2 },
        }),
      ],
    });
    return () => view.destroy();
  }, [path, before, after]);
  return <div ref={parent} className="editor fill" />;
}
