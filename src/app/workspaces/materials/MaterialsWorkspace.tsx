import { FilePlus2, LayoutGrid } from 'lucide-react';
import { useChoices } from '../../parts/materials/choices';
import { FileView } from '../../parts/preview/FileView';
import { useCommands } from '../../session/commands';
import { openIn, useNavigation } from '../../session/navigation';
import { useProject } from '../../session/store';
import { CommandButton } from '../../ui/Menu';
import { Panes } from '../../ui/Panes';
import { Generator } from './Generator';
import { MaterialList } from './MaterialList';
import { makeTemplateFrom } from './template-actions';

const showSets = {
  label: 'Show the texture sets',
  icon: LayoutGrid,
  run: () => openIn('materials', undefined),
};

export function MaterialsWorkspace() {
  const path = useNavigation(({ open }) => open.materials);
  const showsFiles = useChoices((choices) => choices.showsFiles);
  // Beside the sets, the list would take the preview's room.
  const list = (path !== undefined || showsFiles) && <MaterialList open={path} />;
  return (
    <Panes listWidth={Math.max(200, innerWidth / 7)} list={list}>
      {path === undefined ? <Generator /> : <OpenFile path={path} />}
    </Panes>
  );
}

function OpenFile({ path }: { path: string }) {
  const isMaterial = useProject().typeNameOf(path) === 'material';
  const makeTemplate = {
    label: 'Make a template',
    icon: FilePlus2,
    run: () => makeTemplateFrom(path),
  };
  useCommands(isMaterial ? [makeTemplate, showSets] : [showSets]);
  return (
    <>
      <div className="toolbar">
        <h2 className="grow ellipsis">{path}</h2>
        {isMaterial && <CommandButton command={makeTemplate} variant="quiet" />}
      </div>
      <FileView path={path} />
    </>
  );
}
