import { LayoutGrid } from 'lucide-react';
import { useMemo } from 'react';
import { joinPath } from '../../../core/files/path';
import { loadGamePaths } from '../../../core/materials/game-paths/load';
import { findSetsAndExports, missingTextures } from '../../../core/materials/generate/conversions';
import { fillTemplate } from '../../../core/materials/generate/fill';
import { emptySet, suitsTemplate } from '../../../core/materials/generate/texture-sets';
import type { LoadedTemplate } from '../../../core/materials/templates/load';
import { useChoices } from '../../parts/materials/choices';
import { MaterialText } from '../../parts/materials/MaterialText';
import { chooseTemplateForAll } from '../../parts/materials/set-templates';
import { GeneratedPreview } from '../../parts/scene/GeneratedPreview';
import { exportsOf } from '../../parts/textures/exports';
import { useConversionSettings } from '../../parts/textures/settings';
import { useCommands } from '../../session/commands';
import { openIn } from '../../session/navigation';
import { useProjectQuery } from '../../session/queries';
import { choiceCommand } from '../../ui/choice-command';
import { CommandButton } from '../../ui/Menu';
import { Select } from '../../ui/Select';

/** Stands in where the project has no set. */
const EXAMPLE = emptySet('', 'example');
/** The most sets in the menu. Others can be selected under Texture sets, which has a filter. */
const MAX_OFFERED = 200;

export function TemplateOutput({ template }: { template: LoadedTemplate }) {
  const { options, selection } = useChoices();
  const { data: found } = useProjectQuery(['files-and-exports'], async (project) => ({
    files: (await project.index.walk()).files,
    exports: (await exportsOf(project)).sets,
  }));
  const settings = useConversionSettings();
  const sets = useMemo(
    () => (found ? findSetsAndExports(found.files, found.exports, template) : []),
    [found, template],
  );
  const set =
    sets.find(({ id }) => id === selection.at(-1)) ??
    sets.find((one) => suitsTemplate(one, template)) ??
    sets[0] ??
    EXAMPLE;
  const { data: prefix } = useProjectQuery(['prefix', set.folder], async (project) =>
    (await loadGamePaths(project)).prefixOf(set.folder),
  );
  const filled = useMemo(
    () => prefix && fillTemplate(template, set, { prefix, ensureExists: options.ensureExists }),
    [template, set, prefix, options.ensureExists],
  );
  const planned = useMemo(() => missingTextures(set, settings), [set, settings]);
  const offered = [...new Set([...sets.slice(0, MAX_OFFERED), set])];

  const generate = {
    label: 'Use for all sets',
    icon: LayoutGrid,
    async run() {
      await chooseTemplateForAll(template.name);
      openIn('materials', undefined);
    },
  };
  const sample = {
    label: 'Set',
    options: offered.map(({ id, folder, name }) => ({ id, label: joinPath(folder, name) })),
    value: set.id,
    onChange: (id: string) => useChoices.setState({ selection: [id] }),
  };
  useCommands([generate, choiceCommand('Show the output for a set', sample)]);

  return (
    <section className="fill" aria-label="Output">
      <div className="toolbar">
        <span className="muted">Output for</span>
        <Select className="grow" {...sample} hideLabel />
        <CommandButton command={generate} />
      </div>
      {filled && <GeneratedPreview set={set} text={filled.text} planned={planned} />}
      {filled && <MaterialText text={filled.text} substitutions={filled.substitutions} />}
    </section>
  );
}
