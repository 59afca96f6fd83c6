import { FileSearch } from 'lucide-react';
import { FileDetails } from '../../parts/inspector/FileDetails';
import { useNavigation } from '../../session/navigation';
import { Empty } from '../../ui/Empty';
import { Panes } from '../../ui/Panes';
import { FileBrowser } from './FileBrowser';
import { FileSource } from './FileSource';
import { FileTabs } from './FileTabs';
import { MountList } from './MountList';
import './files.css';

export function FilesWorkspace() {
  const path = useNavigation(({ open }) => open.files);
  const showsGraph = useNavigation(({ fileTab }) => fileTab === 'graph');
  return (
    <Panes
      listWidth={280}
      inspectorWidth={260}
      list={
        <>
          <FileBrowser open={path} />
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
      {path === undefined ? (
        <Empty icon={FileSearch} title="No file is open">
          Choose a file on the left, or drop files on a folder to copy them into the project.
        </Empty>
      ) : (
        <FileTabs path={path} />
      )}
    </Panes>
  );
}
