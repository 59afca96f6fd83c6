import { CornerDownRight, Group, Link, ListPlus, Replace } from 'lucide-react';
import { count } from '../../../../core/base/wording';
import { fieldsOf } from '../../../../core/packs/operations/set-fields';
import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import type { Command } from '../../../ui/command';
import { ask } from '../../../ui/prompts';
import { showBatchRename, showGrouping } from '../dialogs/RenameDialogs';
import { assetRowsIn, type PackRow } from '../tree/row';
import { askForDependency } from './add-commands';
import { override } from './assets';
import { changeFields } from './change-pack';
import { valueFrom, valueQuestion } from './typed-values';

type Name = 'field' | 'dependency' | 'override' | 'group' | 'rename';

/** What can be done with all the assets in some rows at once, as far as the dialect can hold it. */
export function selectionCommands(
  resolved: ResolvedPack,
  rows: readonly PackRow[],
): Partial<Record<Name, Command>> {
  const { path, dialect } = resolved.root;
  const all = assetRowsIn(rows);
  const own = all.filter(({ isOwn }) => isOwn);
  const withFields = own.filter(({ asset }) => fieldsOf(dialect, asset.entry));
  const idsOf = (some: typeof all) => some.map(({ asset }) => asset.id);
  const canRename = own.length > 0 && !dialect.rules.listsFiles;
  return {
    ...(withFields.length > 0 && {
      field: fieldCommand(path, idsOf(withFields)),
    }),
    ...(all.length > 0 &&
      dialect.editLinks && {
        dependency: {
          label: 'Add a dependency…',
          icon: Link,
          run: () => askForDependency(resolved, idsOf(all)),
        },
      }),
    ...(own.length < all.length && {
      override: {
        label: 'Override here',
        icon: CornerDownRight,
        run: () => override(path, idsOf(all.filter(({ isOwn }) => !isOwn))),
      },
    }),
    ...(canRename && {
      group: {
        label: 'Group…',
        icon: Group,
        shortcuts: ['Mod+G'],
        run: () => showGrouping(resolved, rows),
      },
    }),
    ...(canRename &&
      own.length > 1 && {
        rename: {
          label: 'Rename all…',
          icon: Replace,
          shortcuts: ['Shift+F2', 'F2'],
          run: () => showBatchRename(resolved, idsOf(own)),
        },
      }),
  };
}

export function fieldCommand(path: string, ids: readonly string[]): Command {
  return { label: 'Set a field…', icon: ListPlus, run: () => askForField(path, ids) };
}

async function askForField(path: string, ids: readonly string[]): Promise<void> {
  await ask({
    title: `Set a field on ${count(ids.length, 'asset')}`,
    action: 'Set',
    questions: [{ label: 'Key' }, valueQuestion],
    submit([key = '', text = '']) {
      const change = { path: [key], value: valueFrom(text) };
      return changeFields(path, ids, () => change);
    },
  });
}
