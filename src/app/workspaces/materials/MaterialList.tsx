import { LayoutGrid } from 'lucide-react';
import { useCallback, useMemo, useState } from 'react';
import { groupBy } from '../../../core/base/collections';
import { folderOf, nameOf, withoutExtension } from '../../../core/files/path';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { openIn } from '../../session/navigation';
import { useFilesSoFar } from '../../session/queries';
import { useProject } from '../../session/store';
import { matcher } from '../../ui/matching';
import { PathEnd } from '../../ui/PathEnd';
import { SearchField } from '../../ui/TextField';
import { Tree } from '../../ui/tree/Tree';

interface Node {
  readonly id: string;
  readonly name: string;
  /** Present for a file. */
  readonly path?: string;
  /** Tells apart files of one name. */
  readonly folder?: string;
  readonly children?: readonly Node[];
}

// No project path starts with a slash, so these ids are no file's.
const GENERATOR: Node = { id: '/sets', name: 'Texture sets' };
const GROUPS = [
  { typeName: 'template', name: 'RVMAT templates' },
  { typeName: 'material', name: 'RVMAT files' },
  { typeName: 'cod-template', name: 'Call of Duty' },
];

/** The way to the generator, and to each material and template that the project has. */
export function MaterialList({ open }: { open: string | undefined }) {
  const project = useProject();
  const files = useFilesSoFar();
  const [filter, setFilter] = useState('');
  const [closed, setClosed] = useState<readonly string[]>([]);
  const [heading, setHeading] = useState<{ id: string; beside: string | undefined }>();
  const isOpen = useCallback(({ id }: Node) => !closed.includes(id), [closed]);

  const byType = useMemo(
    () => groupBy(files ?? [], (path) => project.typeNameOf(path)),
    [files, project],
  );
  const nodes = useMemo(() => {
    const groups = GROUPS.map(({ typeName, name }) => {
      const paths = (byType.get(typeName) ?? []).filter(matcher(filter));
      return { id: `/${typeName}`, name, children: nodesOf(paths) };
    });
    return [GENERATOR, ...groups.filter(({ children }) => children.length > 0)];
  }, [byType, filter]);

  function select(node: Node | undefined) {
    setHeading(node?.children && { id: node.id, beside: open });
    if (node && !node.children) openIn('materials', node.path);
  }

  return (
    <>
      <div className="toolbar">
        <SearchField label="Filter files" value={filter} onChange={setFilter} />
      </div>
      <Tree<Node>
        label="Materials"
        nodes={nodes}
        selection={[heading && heading.beside === open ? heading.id : (open ?? GENERATOR.id)]}
        onSelect={(chosen) => select(chosen.at(-1))}
        isOpen={isOpen}
        onOpenChange={({ id }, opens) =>
          setClosed(opens ? closed.filter((other) => other !== id) : [...closed, id])
        }
        renderRow={(node) => <ListRow {...node} />}
      />
      {files && nodes.length === 1 && (
        <p className="note">
          {filter
            ? 'No file matches.'
            : 'The project’s RVMAT files and templates are listed here once it has some.'}
        </p>
      )}
    </>
  );
}

function nodesOf(paths: readonly string[]): Node[] {
  const byName = groupBy(paths, nameOf);
  return paths.map((path) => {
    const name = nameOf(path);
    return {
      id: path,
      name,
      path,
      folder: byName.get(name)?.length === 1 ? undefined : folderOf(path),
    };
  });
}

function ListRow({ name, path, folder, children }: Node) {
  if (children) {
    return (
      <>
        <span className="grow ellipsis muted">{name}</span>
        <span className="badge">{children.length}</span>
      </>
    );
  }
  return (
    <div className="row grow" title={path}>
      {path === undefined ? <LayoutGrid className="info" /> : <Thumbnail path={path} size={16} />}
      <PathEnd>{withoutExtension(name)}</PathEnd>
      <span className="grow ellipsis muted">{folder}</span>
    </div>
  );
}
