import {
  FolderTree,
  Images,
  LayoutDashboard,
  type LucideIcon,
  Package,
  Palette,
} from 'lucide-react';
import type { ComponentType } from 'react';
import type { WorkspaceId } from '../session/navigation';
import { FilesWorkspace } from '../workspaces/files/FilesWorkspace';
import { MaterialsWorkspace } from '../workspaces/materials/MaterialsWorkspace';
import { OverviewWorkspace } from '../workspaces/overview/OverviewWorkspace';
import { PacksWorkspace } from '../workspaces/packs/PacksWorkspace';
import { TexturesWorkspace } from '../workspaces/textures/TexturesWorkspace';

interface Workspace {
  readonly id: WorkspaceId;
  readonly label: string;
  readonly icon: LucideIcon;
  readonly View: ComponentType;
}

const filesWorkspace: Workspace = {
  id: 'files',
  label: 'Files',
  icon: FolderTree,
  View: FilesWorkspace,
};

/** In the order of the rail. */
export const WORKSPACES: readonly Workspace[] = [
  { id: 'overview', label: 'Overview', icon: LayoutDashboard, View: OverviewWorkspace },
  { id: 'packs', label: 'Packs', icon: Package, View: PacksWorkspace },
  { id: 'materials', label: 'Materials', icon: Palette, View: MaterialsWorkspace },
  { id: 'textures', label: 'Textures', icon: Images, View: TexturesWorkspace },
  filesWorkspace,
];

export function workspaceWithId(id: WorkspaceId): Workspace {
  return WORKSPACES.find((workspace) => workspace.id === id) ?? filesWorkspace;
}
