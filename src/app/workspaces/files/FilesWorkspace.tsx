import { ArrowUp } from 'lucide-react';
import { archiveFormatOf } from '../../../core/files/archives/registry';
import { GraphView } from '../../parts/graph';
import { FileDetails } from '../../parts/inspector/FileDetails';
import { FileView } from '../../parts/preview/FileView';
import { useNavigation } from '../../session/navigation';
import { CommandIconButton } from '../../ui/Menu';
import { Panes } from '../../ui/Panes';
import { PathEnd } from '../../ui/PathEnd';
import { Tabs } from '../../ui/Tabs';
import { ArchiveSummary } from './ArchiveSummary';
import { FileBrowser } from './FileBrowser';
import { FileSource, SourceBanner } from './FileSource';
import { FolderView } from './FolderView';
import { MountList } from './MountList';
import { showInFolder } from './view-state';
import './files.css';

export function FilesWorkspace() {
  const path = useNavigation(({ open }) => open.files);
  const folder = useNavigation((state) => state.folder ?? '');
  const showsGraph = useNavigation(({ fileTab }) => fileTab === 'graph');
  return (
    <Panes
      listWidth={280}
      inspectorWidth={260}
      list={
        <>
          <FileBrowser open={path ?? folder} />
          <MountList />
        </>
      }
      // The graph says what the inspector would, and needs its room.
      inspector={
        path !== undefined &&
        !showsGraph && (
          <div className="scroll">
            <FileDetails path={path} />
            <FileSource path={path} />
          </div>
        )
      }
    >
      {path === undefined ? <FolderView folder={folder} /> : <FileTabs path={path} />}
    </Panes>
  );
}

/** A file's content, or its place in the reference graph. */
function FileTabs({ path }: { path: string }) {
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
        <>
          <CommandIconButton
            command={{ label: 'Show its folder', icon: ArrowUp, run: () => showInFolder(path) }}
          />
          <h2 className="row grow">
            <PathEnd>{path}</PathEnd>
          </h2>
        </>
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
