import { create } from 'zustand';
import { typeOf } from '../../core/assets/registry';
import type { Problem } from '../../core/base/problem';
import { isTextureFile } from '../../core/textures/image-files';
import { requestFocus } from '../ui/focus';
import { session } from './store';

export type WorkspaceId = 'overview' | 'packs' | 'materials' | 'textures' | 'files';

/** A request to show a place in a file. Each request is a new object, so a repeat works too. */
export type Place = Pick<Problem, 'file' | 'line' | 'column' | 'span'>;

interface Navigation {
  readonly workspace: WorkspaceId;
  /** The file that each workspace has open. */
  readonly open: Partial<Record<WorkspaceId, string>>;
  readonly place?: Place;
  /** The id of the bottom panel that is showing. */
  readonly panel?: string;
  /** The folder that Files shows while it has no file open. */
  readonly folder?: string;
  /** How Files shows its open file. */
  readonly fileTab?: 'content' | 'graph';
}

/** Where files of each asset type open. All others open in Files. */
const HOMES: Partial<Record<string, WorkspaceId>> = {
  pack: 'packs',
  texture: 'textures',
  material: 'materials',
  template: 'materials',
  'cod-template': 'materials',
};

export const useNavigation = create<Navigation>(() => ({ workspace: 'files', open: {} }));

export function showWorkspace(workspace: WorkspaceId): void {
  useNavigation.setState({ workspace });
}

export function openIn(workspace: WorkspaceId, path: string | undefined, place?: Place): void {
  useNavigation.setState(({ open }) => ({
    workspace,
    open: { ...open, [workspace]: path },
    place,
    ...(place?.line !== undefined && { fileTab: 'content' }),
  }));
}

/** Shows a folder's contents in Files. */
export function openFolder(folder: string): void {
  useNavigation.setState({ folder });
  openIn('files', undefined);
}

/** Opens a file in the workspace that suits it, at a line if one is given. */
export async function openFile(place: Place): Promise<void> {
  const type = await typeOf(session().project, place.file);
  // A plain image opens in Textures only if that workspace is showing, since any project has
  // images.
  const stays = useNavigation.getState().workspace === 'textures' && isTextureFile(place.file);
  openIn(stays ? 'textures' : (HOMES[type?.name ?? ''] ?? 'files'), place.file, { ...place });
}

/** Moves the cursor in a file that is on screen already. */
export function showPlace(place: Place): void {
  useNavigation.setState({ place: { ...place } });
}

/** The latest request to show a line of this file. */
export function usePlaceIn(path: string): Place | undefined {
  return useNavigation(({ place }) =>
    place?.file === path && place.line !== undefined ? place : undefined,
  );
}

export function showPanel(panel: string | undefined): void {
  useNavigation.setState({ panel });
}

/** Shows a panel, and takes the keyboard there. */
export function goToPanel(panel: string): void {
  showPanel(panel);
  requestFocus('panel');
}

/** Shows a folder in Files, and takes the keyboard to its grid. */
export function goToFolder(folder: string): void {
  openFolder(folder);
  requestFocus('folder');
}

/** Shows a file in Files, and takes the keyboard to its row. */
export function goToFile(path: string): void {
  openIn('files', path);
  requestFocus('file-list');
}
