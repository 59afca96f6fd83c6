import { Copy, Pencil } from 'lucide-react';
import { useState } from 'react';
import { nameOf } from '../../../core/files/path';
import { readConfigFile } from '../../../core/materials/rvmat/file';
import type { LoadedTemplate } from '../../../core/materials/templates/load';
import { MaterialText } from '../../parts/materials/MaterialText';
import { ProblemList } from '../../parts/materials/ProblemList';
import { useCommands } from '../../session/commands';
import { openIn } from '../../session/navigation';
import { useFileQuery } from '../../session/queries';
import { choiceCommand } from '../../ui/choice-command';
import { Failure, Loading } from '../../ui/Loaded';
import { CommandButton, CommandIconButton } from '../../ui/Menu';
import { notify } from '../../ui/notices';
import { PathEnd } from '../../ui/PathEnd';
import { Select } from '../../ui/Select';
import { Tabs } from '../../ui/Tabs';
import type { SetRow } from './rows';
import { SetPreview } from './SetPreview';
import { TemplateTab, useTemplateCommands } from './TemplateTab';

const VARIANTS = ['Intact', 'Damaged', 'Ruined'].map((label, at) => ({ id: String(at), label }));

interface Props {
  readonly row: SetRow;
  readonly selected: readonly SetRow[];
  readonly forAll: LoadedTemplate;
}

/** The material of the set on show: the one to be written if it is ticked, or else the one it has. */
export function OutputPane({ row, selected, forAll }: Props) {
  const [tab, setTab] = useState<'preview' | 'text' | 'template'>('preview');
  const [variant, setVariant] = useState('0');
  const { material, existing } = row;
  const kept = row.isTicked ? undefined : existing;
  const stored = useFileQuery(
    kept ?? '',
    ['material-text'],
    kept === undefined ? undefined : async ({ fs }) => (await readConfigFile(fs, kept)).text,
    { keepPrevious: true },
  );
  const files =
    kept === undefined ? material.files : ([{ file: kept, text: stored.data }] as const);
  const { file, text } = files[Number(variant)] ?? files[0];
  const name = nameOf(file);
  const isGenerated = kept === undefined && file === material.files[0].file;

  const copy = {
    label: `Copy ${name}`,
    icon: Copy,
    isDisabled: text === undefined,
    run: () => navigator.clipboard.writeText(text ?? '').then(() => notify(`Copied ${name}.`)),
  };
  const edit = { label: 'Edit', icon: Pencil, run: () => openIn('materials', existing) };
  const variants = {
    label: 'Variant',
    options: VARIANTS.slice(0, files.length),
    value: variant,
    onChange: setVariant,
  };
  const templates = useTemplateCommands(row, selected, forAll);
  const failure = kept !== undefined && stored.isError && <Failure error={stored.error} />;
  const tabs = [
    {
      id: 'preview',
      label: 'Preview',
      content:
        failure || (text === undefined ? <Loading /> : <SetPreview {...{ row, file, text }} />),
    },
    {
      id: 'text',
      label: 'RVMAT',
      content: failure || (
        <MaterialText
          text={text ?? ''}
          substitutions={isGenerated ? material.substitutions : undefined}
        />
      ),
    },
    { id: 'template', label: 'Template', content: <TemplateTab row={row} {...templates} /> },
  ] as const;
  useCommands([
    copy,
    ...(existing === undefined ? [] : [{ ...edit, label: `Edit ${nameOf(existing)}` }]),
    ...tabs.map(({ id, label }) => ({ label: `Show the set’s ${label}`, run: () => setTab(id) })),
    choiceCommand('Show a damage variant', variants),
  ]);

  return (
    <section className="fill output" aria-label="Material">
      <Tabs
        label="Views of the material"
        {...{ tabs }}
        value={tab}
        onChange={setTab}
        after={
          <>
            <h2 className="grow file-name">
              <PathEnd>{name}</PathEnd>
            </h2>
            {existing !== undefined && (
              <span className={`badge ${kept ? '' : 'info'}`}>
                {kept ? 'as it is' : 'to be written'}
              </span>
            )}
            {files.length > 1 && <Select {...variants} hideLabel />}
            <CommandIconButton command={copy} />
            {existing !== undefined && <CommandButton command={edit} />}
          </>
        }
      />
      {/* Problems with an image are told by its substitution. */}
      <ProblemList
        label="Material problems"
        problems={
          kept ? [] : material.problems.filter((one) => one.file === material.files[0].file)
        }
      />
    </section>
  );
}
