import { Copy, Download, Eye, EyeOff, Pencil } from 'lucide-react';
import { useState } from 'react';
import { nameOf } from '../../../core/files/path';
import type { PlannedMaterial } from '../../../core/materials/generate/plan';
import { useChoices } from '../../parts/materials/choices';
import { MaterialText } from '../../parts/materials/MaterialText';
import { ProblemList } from '../../parts/materials/ProblemList';
import { useCommands } from '../../session/commands';
import { openIn } from '../../session/navigation';
import { choiceCommand } from '../../ui/choice-command';
import { CommandButton, CommandIconButton } from '../../ui/Menu';
import { notify } from '../../ui/notices';
import { Select } from '../../ui/Select';
import { downloadOne } from './output';
import { PreviewWithConversion } from './PreviewWithConversion';

const VARIANTS = ['Intact', 'Damaged', 'Ruined'].map((label, at) => ({ id: String(at), label }));

/** The selected set's material. */
export function OutputPane({ material }: { material: PlannedMaterial }) {
  const [variant, setVariant] = useState('0');
  const showsPreview = useChoices((choices) => choices.showsPreview);
  const [main] = material.files;
  const shown = material.files[Number(variant)] ?? main;
  const name = nameOf(shown.file);

  const copy = {
    label: 'Copy',
    icon: Copy,
    run: () => navigator.clipboard.writeText(shown.text).then(() => notify(`Copied ${name}.`)),
  };
  const download = {
    label: 'Download',
    icon: Download,
    run: () => downloadOne(material, shown),
  };
  const togglePreview = {
    label: showsPreview ? 'Hide the preview' : 'Show the preview',
    icon: showsPreview ? EyeOff : Eye,
    run: () => useChoices.setState({ showsPreview: !showsPreview }),
  };
  const edit = { label: 'Edit', icon: Pencil, run: () => openIn('materials', shown.file) };
  const forFile = [...(shown.exists ? [edit] : []), copy, download];
  const variants = {
    label: 'Variant',
    options: VARIANTS.slice(0, material.files.length),
    value: variant,
    onChange: setVariant,
  };
  useCommands([
    ...forFile.map((command) => ({ ...command, label: `${command.label} ${name}` })),
    togglePreview,
    choiceCommand('Show a damage variant', variants),
  ]);

  return (
    <section className="fill" aria-label="Material">
      <div className="toolbar">
        <h2 className="grow ellipsis" title={shown.file}>
          {name}
        </h2>
        {material.files.length > 1 && <Select {...variants} hideLabel />}
        <CommandIconButton command={togglePreview} />
        <CommandIconButton command={copy} />
        {shown.exists && <CommandIconButton command={download} />}
        <CommandButton command={shown.exists ? edit : download} />
      </div>
      {/* Problems with an image are told by its substitution. */}
      <ProblemList
        label="Material problems"
        problems={material.problems.filter(({ file }) => file === main.file)}
      />
      {showsPreview && <PreviewWithConversion set={material.set} text={shown.text} />}
      <MaterialText
        text={shown.text}
        substitutions={shown === main ? material.substitutions : undefined}
      />
    </section>
  );
}
