import { ArrowRightLeft, FilePlus, Hash, Link, PackagePlus, Boxes } from 'lucide-react';
import { packsAbove } from '../../../../core/packs/outline';
import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { packOutlines } from '../../../parts/packs/queries';
import { allFiles } from '../../../parts/questions';
import { session } from '../../../session/store';
import type { Command } from '../../../ui/command';
import { ask } from '../../../ui/prompts';
import { showAddFiles } from '../dialogs/AddFilesDialog';
import { addFiles } from './add-files';
import { addAndSelect } from './assets';
import { describeIds } from './change-pack';
import { addNeeds, addRedirect, include, objectionToInclude } from './links';
import { valueFrom, valueQuestion } from './typed-values';

/** What can be added to a pack. `prefix` starts new ids, and `owner` is offered for a dependency. */
export function addCommands(
  resolved: ResolvedPack,
  { prefix = '', owner }: { prefix?: string; owner?: string } = {},
) {
  const { path, dialect } = resolved.root;
  const isDisabled = !dialect.editLinks;
  return {
    files: {
      label: 'Add files…',
      icon: FilePlus,
      shortcuts: ['Alt+A'],
      run: () => showAddFiles(path, { idPrefix: prefix }),
    },
    value: {
      label: 'Add a value…',
      icon: Hash,
      isDisabled: !dialect.rules.holdsValues,
      run: () => askForValue(resolved, prefix),
    },
    include: {
      label: 'Include a pack…',
      icon: PackagePlus,
      isDisabled,
      run: () => askForInclude(resolved),
    },
    pack: {
      label: 'Nest a pack…',
      icon: Boxes,
      isDisabled: !dialect.rules.nestsPacks,
      run: () => askForNested(resolved),
    },
    dependency: {
      label: 'Add a dependency…',
      icon: Link,
      isDisabled,
      run: () => askForDependency(resolved, owner === undefined ? [] : [owner]),
    },
    redirect: {
      label: 'Add a redirect…',
      icon: ArrowRightLeft,
      isDisabled,
      run: () => askForRedirect(resolved),
    },
  } satisfies Record<string, Command>;
}

async function askForValue({ root }: ResolvedPack, prefix: string): Promise<void> {
  const check = (id: string) =>
    root.document.assets.some((asset) => asset.id === id)
      ? 'The pack has this id already.'
      : undefined;
  await ask({
    title: 'Add a value',
    action: 'Add',
    questions: [{ label: 'Id', initial: prefix, check }, valueQuestion],
    submit: ([id = '', text = '']) =>
      addAndSelect(`Add ${id}`, root.path, () => [{ id, value: valueFrom(text) }]),
  });
}

/** Asks for another of the project's packs. */
function packQuestion(
  { root }: ResolvedPack,
  packs: Iterable<string>,
  objectionTo: (pack: string) => string | undefined,
) {
  const suggestions = [...packs].filter((pack) => pack !== root.path);
  const check = (pack: string) =>
    suggestions.includes(pack) ? objectionTo(pack) : 'The project has no such pack.';
  return { label: 'Pack', suggestions, check };
}

async function askForInclude(resolved: ResolvedPack): Promise<void> {
  const outlines = await packOutlines(session().project);
  await ask({
    title: 'Include a pack',
    action: 'Include',
    hint: 'Its assets are inherited. This pack’s own assets, and later includes, override them.',
    questions: [
      packQuestion(resolved, outlines.keys(), (pack) =>
        objectionToInclude(resolved, outlines, pack),
      ),
    ],
    submit: (packs) => include(resolved.root.path, packs),
  });
}

async function askForNested(resolved: ResolvedPack): Promise<void> {
  const { path, dialect } = resolved.root;
  const outlines = await packOutlines(session().project);
  const above = packsAbove(outlines, path);
  const objectionTo = (pack: string) => {
    if (above.includes(pack)) return 'It would make a cycle.';
    return outlines.get(path)?.nests.includes(pack) ? 'It is nested already.' : undefined;
  };
  await ask({
    title: 'Nest a pack',
    action: 'Nest',
    hint: dialect.rules.flatIds
      ? 'Its assets are loaded with this pack’s.'
      : 'Its assets appear under its name, so "click" in ui.pack.json is "ui.click".',
    questions: [packQuestion(resolved, outlines.keys(), objectionTo)],
    submit: (packs) => addFiles(path, packs, { ids: 'name', packs: 'nest' }),
  });
}

/** Asks for the owner too, unless there are several. */
export async function askForDependency(
  resolved: ResolvedPack,
  owners: readonly string[],
): Promise<void> {
  const suggestions = [
    ...resolved.assets.keys(),
    ...resolved.namespaces.keys(),
    ...(await allFiles()),
  ];
  const [only] = owners.length === 1 ? owners : [];
  const listed = resolved.dependencies
    .filter(({ owner }) => only !== undefined && (owner.asset?.id ?? owner.name.text) === only)
    .flatMap(({ needs }) => needs.map(({ asset, link }) => asset?.id ?? link?.path));
  const check = (need: string) =>
    need === only
      ? 'That is the asset itself.'
      : listed.includes(need)
        ? 'It is needed already.'
        : undefined;
  await ask({
    title: owners.length > 0 ? `Add a dependency of ${describeIds(owners)}` : 'Add a dependency',
    action: 'Add',
    questions: [
      ...(owners.length > 0 ? [] : [{ label: 'Asset or file', suggestions }]),
      { label: 'Needs', suggestions, check },
    ],
    submit: (answers) =>
      addNeeds(resolved.root.path, [...owners, ...answers.slice(0, -1)], answers.slice(-1)),
  });
}

async function askForRedirect({ root }: ResolvedPack): Promise<void> {
  const suggestions = await allFiles();
  await ask({
    title: 'Add a redirect',
    action: 'Add',
    questions: [
      { label: 'Wherever this file is named', suggestions },
      { label: 'Use this one', suggestions },
    ],
    submit: ([from = '', to = '']) => addRedirect(root.path, from, to),
  });
}
