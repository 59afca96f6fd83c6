import { FileSearch } from 'lucide-react';
import { FileDetails } from '../previews/FileDetails';
import { FileView } from '../previews/FileView';
import { useNavigation } from '../session/navigation';
import { Empty } from '../ui/Empty';
import { Panes } from '../ui/Panes';
import { FileTree } from './FileTree';

export default function FilesWorkspace() {
  const path = useNavigation(({ open }) => open.files);
  return (
    <Panes
      listWidth={280}
      inspectorWidth={260}
      list={<FileTree open={path} />}
      inspector={
        path === undefined ? (
          <Empty>A file’s details show here.</Empty>
        ) : (
          <div className="scroll">
            <FileDetails path={path} />
          </div>
        )
      }
    >
      {path === undefined ? (
        <Empty icon={FileSearch} title="No file is open">
          Choose a file on the left, or drop files on a folder to copy them into the project.
        </Empty>
      ) : (
        <>
          <h2 className="toolbar ellipsis">{path}</h2>
          <FileView path={path} />
        </>
      )}
    </Panes>
  );
}
