import { archiveFormatOf } from '../../../core/files/archives/registry';
import { GraphView } from '../../parts/graph';
import { FileView } from '../../parts/preview/FileView';
import { useNavigation } from '../../session/navigation';
import { PathEnd } from '../../ui/PathEnd';
import { Tabs } from '../../ui/Tabs';
import { ArchiveSummary } from './ArchiveSummary';
import { SourceBanner } from './FileSource';

/** A file's content, or its place in the reference graph. */
export function FileTabs({ path }: { path: string }) {
  const tab = useNavigation(({ fileTab = 'content' }) => fileTab);
  const content = (
    <>
      <SourceBanner path={path} />
      {archiveFormatOf(path) ? <ArchiveSummary path={path} /> : <FileView path={path} />}
    </>
  );
  return (
    <Tabs
      label="Views of the file"
      before={
        <h2 className="row grow">
          <PathEnd>{path}</PathEnd>
        </h2>
      }
      value={tab}
      onChange={(fileTab) => useNavigation.setState({ fileTab })}
      tabs={[
        { id: 'content', label: 'Content', content },
        { id: 'graph', label: 'Graph', content: <GraphView key={path} path={path} /> },
      ]}
    />
  );
}
