import { useState } from 'react';
import { archiveFormatOf } from '../../core/files/archives/registry';
import { FileView } from '../previews/FileView';
import { GraphView } from '../references/graph';
import { type Place, usePlaceIn } from '../session/navigation';
import { Tabs } from '../ui/Tabs';
import { ArchiveSummary } from './ArchiveSummary';
import { SourceBanner } from './FileSource';

/** A file's content, or its place in the reference graph. */
export function FileTabs({ path }: { path: string }) {
  const place = usePlaceIn(path);
  const [choice, setChoice] = useState<{ tab: string; place?: Place }>({ tab: 'content' });
  const content = (
    <>
      <SourceBanner path={path} />
      {archiveFormatOf(path) ? <ArchiveSummary path={path} /> : <FileView path={path} />}
    </>
  );
  return (
    <Tabs
      label="Views of the file"
      before={<h2 className="grow ellipsis">{path}</h2>}
      // A request to show a line, made since the last choice, needs the content.
      value={place && place !== choice.place ? 'content' : choice.tab}
      onChange={(tab) => setChoice({ tab, place })}
      tabs={[
        { id: 'content', label: 'Content', content },
        { id: 'graph', label: 'Graph', content: <GraphView key={path} path={path} /> },
      ]}
    />
  );
}
