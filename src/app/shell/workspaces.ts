import { FolderTree, Images, type LucideIcon, Package, Palette } from 'lucide-react';
import { type ComponentType, lazy } from 'react';
import type { WorkspaceId } from '../session/navigation';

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
  View: lazy(() => import('../files/FilesWorkspace')),
};

/** In the order of the rail. */
export const WORKSPACES: readonly Workspace[] = [
  {
    id: 'packs',
    label: 'Packs',
    icon: Package,
    View: lazy(() => import('../packs/PacksWorkspace')),
  },

  {
    id: 'materials',
    label: 'Materials',
    icon: Palette,
    View: lazy(() => import('../materials/MaterialsWorkspace')),
  },
  {
    id: 'textures',
    label: 'Textures',
    icon: Images,
    View: lazy(() => import('../textures/TexturesWorkspace')),
  },
  filesWorkspace,
];

export function workspaceWithId(id: WorkspaceId): Workspace {
  return WORKSPACES.find((workspace) => workspace.id === id) ?? filesWorkspace;
}
