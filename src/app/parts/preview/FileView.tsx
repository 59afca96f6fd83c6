import type { ReactNode } from 'react';
import { Empty } from '../../ui/Empty';
import { ErrorBoundary, Loading } from '../../ui/Loaded';
import { Tabs } from '../../ui/Tabs';
import { useFileFacts } from './file-facts';
import { PreviewFrame, Unreadable } from './PreviewFrame';
import { TextEditor, useTabOrText } from './TextEditor';
import { useViewers } from './viewer';

/** A file in the main area: its type's editor or preview, else its text. */
export function FileView({ path }: { path: string }) {
  return (
    <ErrorBoundary key={path}>
      <Content path={path} />
    </ErrorBoundary>
  );
}

function Content({ path }: { path: string }) {
  const { data, error } = useFileFacts(path);
  const viewerOf = useViewers();
  if (error) return <Unreadable {...{ path, error }} />;
  if (!data) return <Loading />;
  const { icon, Editor, Preview } = viewerOf(data.typeName);
  if (Editor && data.isText) return <Editor path={path} />;
  const View = Editor ?? Preview;
  const preview = View && (
    <PreviewFrame path={path}>
      <View path={path} />
    </PreviewFrame>
  );
  if (!data.isText)
    return preview ?? <Empty icon={icon}>There is no preview for this kind of file.</Empty>;
  return preview ? <PreviewAndText {...{ path, preview }} /> : <TextEditor path={path} />;
}

function PreviewAndText({ path, preview }: { path: string; preview: ReactNode }) {
  const [tab, setTab] = useTabOrText(path, 'preview');
  return (
    <Tabs
      label="Preview or text"
      tabs={[
        { id: 'preview', label: 'Preview', content: preview },
        { id: 'text', label: 'Text', content: <TextEditor path={path} /> },
      ]}
      value={tab}
      onChange={setTab}
    />
  );
}
