import { SquareCheck } from 'lucide-react';
import { type KeyboardEvent, useCallback, useMemo, useState } from 'react';
import { foldersAbove } from '../../../../core/files/path';
import { looksLikeAsset } from '../../../../core/project/file-kinds';
import { Checkbox } from '../../../ui/Checkbox';
import { bestMatches, matcher } from '../../../ui/matching';
import { SearchField } from '../../../ui/TextField';
import { filesIn, type FolderNode, folderNodes, FolderTree } from '../FolderTree';

interface Props {
  readonly files: readonly string[];
  /** Those that the pack has. A tick on their folder passes over them. */
  readonly present: ReadonlySet<string>;
  readonly ticked: ReadonlySet<string>;
  readonly onChange: (ticked: ReadonlySet<string>) => void;
}

/** A folder tree with ticks. Source code shows only when it is searched for. */
export function FileChooser({ files, present, ticked, onChange }: Props) {
  const [atFirst] = useState(ticked);
  const [filter, setFilter] = useState('');
  const [selection, setSelection] = useState<readonly string[]>([]);
  const shown = useMemo(
    () =>
      files.filter(
        filter === '' ? (file) => looksLikeAsset(file) || atFirst.has(file) : matcher(filter),
      ),
    [files, filter, atFirst],
  );
  const nodes = useMemo(() => folderNodes(shown), [shown]);
  const startsOpen = useMemo(() => {
    const folders = new Set([...atFirst].flatMap(foldersAbove));
    return (folder: string) =>
      filter !== '' || folders.has(folder) || (nodes.length === 1 && nodes[0]?.id === folder);
  }, [atFirst, filter, nodes]);

  const wantedOf = useCallback(
    (all: readonly string[]) =>
      all.every((file) => present.has(file)) ? all : all.filter((file) => !present.has(file)),
    [present],
  );
  const isTicked = (all: readonly string[]) => wantedOf(all).every((file) => ticked.has(file));

  function toggle(all: readonly string[]) {
    const leaving = new Set(isTicked(all) ? all : []);
    onChange(new Set([...ticked, ...wantedOf(all)].filter((file) => !leaving.has(file))));
  }

  /** Enter ticks the best match. Once that is ticked, it submits the dialog. */
  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== 'Enter' || filter === '') return;
    const [best] = bestMatches([...new Set(shown.flatMap(foldersAbove)), ...shown], filter, 1);
    const all = shown.filter((file) => file === best || file.startsWith(`${best ?? ''}/`));
    if (isTicked(all)) return;
    event.preventDefault();
    toggle(all);
  }

  const tick = (chosen: readonly FolderNode[]) => ({
    label: isTicked(filesIn(chosen)) ? 'Untick' : 'Tick',
    icon: SquareCheck,
    shortcuts: ['Space'],
    run: () => toggle(filesIn(chosen)),
  });
  return (
    <div className="fill side">
      <div className="toolbar" onKeyDownCapture={onKeyDown}>
        <SearchField
          label="Find a file or folder"
          autoFocus={atFirst.size === 0}
          value={filter}
          onChange={setFilter}
        />
      </div>
      {nodes.length === 0 && <p className="note">No file matches.</p>}
      <FolderTree
        label="Files to add"
        {...{ nodes, selection, startsOpen }}
        onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
        onAction={(node) => toggle(node.files)}
        commands={(chosen) => [tick(chosen)]}
        before={({ name, files: all }) => (
          <Checkbox
            label={`Add ${name}`}
            hideLabel
            excludeFromTabOrder
            isSelected={isTicked(all)}
            isIndeterminate={!isTicked(all) && all.some((file) => ticked.has(file))}
            onChange={() => toggle(all)}
          />
        )}
        after={(node) =>
          node.files.every((file) => present.has(file)) && (
            <span className="badge">in the pack</span>
          )
        }
      />
    </div>
  );
}
