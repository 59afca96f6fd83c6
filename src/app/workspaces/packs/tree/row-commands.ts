import {
  ArrowDown,
  ArrowUp,
  Copy,
  ExternalLink,
  PackageOpen,
  TextSearch,
  Trash2,
} from 'lucide-react';
import { LineMap } from '../../../../core/formats/text/lines';
import { editBlocker, findPacks } from '../../../../core/packs/pack';
import {
  type Declaration,
  filesOf,
  type ResolvedPack,
} from '../../../../core/packs/resolve/resolved';
import { openFile, openIn } from '../../../session/navigation';
import { session } from '../../../session/store';
import type { Command } from '../../../ui/command';
import { ask } from '../../../ui/prompts';
import { addCommands } from '../actions/add-commands';
import { duplicate, moveToPack, rename } from '../actions/assets';
import { removeRows, rewriteNames } from '../actions/links';
import { selectionCommands } from '../actions/selection-commands';
import { usePackView } from '../view-state';
import { isLinkRow, ownIdsIn, type PackRow } from './row';
import { moveBeside, siblingsOf } from './row-moves';

export function fileOfRow(row: PackRow): string | undefined {
  const asset = 'asset' in row ? row.asset : undefined;
  return asset ? filesOf(asset)[0] : isLinkRow(row) ? row.file : undefined;
}

/** What can be done with the selected rows of `tree`. */
export function rowCommands(
  resolved: ResolvedPack,
  tree: readonly PackRow[],
  rows: readonly PackRow[],
): Command[] {
  const { path } = resolved.root;
  const only = rows.length === 1 ? rows[0] : undefined;
  const file = only && fileOfRow(only);
  const open = file !== undefined && {
    label: 'Open the file',
    icon: ExternalLink,
    run: () => openFile({ file }),
  };
  const declared = only?.kind === 'asset' && only.asset;
  const showText = declared && {
    label: 'Show in the text',
    icon: TextSearch,
    run: () => showInText(declared),
  };
  if (editBlocker(resolved.root)) return [open, showText].filter((command) => !!command);

  const own = ownIdsIn(rows);
  const links = rows.filter(isLinkRow).map(({ id }) => id);
  const isMovable = only && (isLinkRow(only) || (own.length > 0 && !usePackView.getState().sort));
  const step = (label: string, icon: Command['icon'], key: string, by: number): Command => ({
    label,
    icon,
    shortcuts: [`Alt+${key}`],
    run() {
      const siblings = only ? siblingsOf(tree, only) : [];
      const neighbour = only && siblings[siblings.indexOf(only) + by];
      return (
        neighbour && moveBeside(resolved, tree, rows, neighbour, by < 0 ? 'before' : 'after')?.()
      );
    },
  });

  const commands: (Command | false | undefined)[] = [
    open,
    showText,
    ...(only ? additionsAt(resolved, only) : []),
    ...Object.values(selectionCommands(resolved, rows)),
    own.length > 0 &&
      !resolved.root.dialect.rules.listsFiles && {
        label: 'Duplicate',
        icon: Copy,
        shortcuts: ['Mod+D'],
        run: () => duplicate(path, own),
      },
    own.length > 0 && {
      label: 'Move to another pack…',
      icon: PackageOpen,
      run: () => askWhereToMove(path, own),
    },
    isMovable && step('Move up', ArrowUp, 'ArrowUp', -1),
    isMovable && step('Move down', ArrowDown, 'ArrowDown', 1),
    own.length + links.length > 0 && {
      label: 'Delete',
      icon: Trash2,
      shortcuts: ['Delete', 'Mod+Backspace'],
      run: () => removeRows(path, links, own),
    },
  ];
  return commands.filter((command) => !!command);
}

function showInText({ pack: { path, file }, entry }: Declaration): void {
  openIn('packs', path, { file: path, ...new LineMap(file.text).positionOf(entry.span.start) });
}

/** Renaming a group renames the pack's own assets in it. */
export function rowRenaming({ root }: ResolvedPack, row: PackRow) {
  if (editBlocker(root)) return undefined;
  if (isLinkRow(row))
    return {
      text: row.name,
      commit: (text: string) => rewriteNames(root.path, row, 'written', text),
    };
  const ids = ownIdsIn([row]);
  const old =
    row.kind === 'asset' ? row.asset.id : row.kind === 'group' ? row.prefix.slice(0, -1) : '';
  if (ids.length === 0) return undefined;
  return {
    text: old,
    commit: (text: string) =>
      rename(root.path, new Map(ids.map((id) => [id, text + id.slice(old.length)]))),
  };
}

function additionsAt(resolved: ResolvedPack, row: PackRow): Command[] {
  const add = addCommands(resolved, {
    prefix: row.kind === 'group' ? row.prefix : '',
    owner: row.kind === 'owner' ? row.name : undefined,
  });
  const byPlace: Partial<Record<string, Command[]>> = {
    includes: [add.include],
    assets: [add.files, add.pack, add.value],
    dependencies: [add.dependency],
    redirects: [add.redirect],
    group: [add.files, add.value],
    owner: [add.dependency],
  };
  return (
    byPlace[row.kind === 'section' ? row.section : row.kind]?.filter(
      ({ isDisabled }) => !isDisabled,
    ) ?? []
  );
}

async function askWhereToMove(from: string, ids: readonly string[]): Promise<void> {
  const suggestions = (await findPacks(session().project)).filter((path) => path !== from);
  const check = (path: string) =>
    suggestions.includes(path) ? undefined : 'Choose another of the project’s packs.';
  await ask({
    title: 'Move to another pack',
    action: 'Move',
    questions: [{ label: 'Pack', suggestions, check }],
    submit: ([to = '']) => moveToPack(from, to, ids),
  });
}
