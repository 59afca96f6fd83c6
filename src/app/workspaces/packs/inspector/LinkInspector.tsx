import { ExternalLink } from 'lucide-react';
import { useMemo } from 'react';
import { editBlocker } from '../../../../core/packs/pack';
import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { FileDetails } from '../../../parts/inspector/FileDetails';
import { usePacks } from '../../../parts/packs/queries';
import { openFile } from '../../../session/navigation';
import { useAllFiles } from '../../../session/queries';
import { CommandIconButton } from '../../../ui/Menu';
import { Section } from '../../../ui/Section';
import { SuggestField } from '../../../ui/SuggestField';
import { rewriteNames } from '../actions/links';
import type { LinkRow } from '../tree/row';
import { fileOfRow } from '../tree/row-commands';
import { FilePreview } from './FilePreview';
import { RowProblems } from './RowProblems';

const WORDING = {
  include: { title: 'Include', label: 'Pack' },
  owner: { title: 'Dependency', label: 'Asset or file' },
  need: { title: 'Dependency', label: 'Needs' },
  redirect: { title: 'Redirect', label: 'Wherever this file is named' },
};

export function LinkInspector({ resolved, row }: { resolved: ResolvedPack; row: LinkRow }) {
  const { root, assets } = resolved;
  const [{ data: files }, { data: packs }] = [useAllFiles(), usePacks()];
  const suggestions = useMemo(() => {
    if (row.kind === 'include') return packs ?? [];
    return [...(row.kind === 'redirect' ? [] : assets.keys()), ...(files ?? [])];
  }, [row.kind, packs, files, assets]);
  const file = fileOfRow(row);
  const { title, label } = WORDING[row.kind];
  const field = { suggestions, isDisabled: editBlocker(root) !== undefined };
  const open = file !== undefined && {
    label: 'Open the file',
    icon: ExternalLink,
    run: () => openFile({ file }),
  };
  return (
    <>
      <RowProblems
        resolved={resolved}
        file={root.path}
        span={{ ...row.written.span, end: (row.to ?? row.written).span.end }}
      />
      {file !== undefined && <FilePreview path={file} />}
      <Section title={title} action={open && <CommandIconButton command={open} />}>
        <SuggestField
          {...field}
          label={label}
          value={row.name}
          onCommit={(text) => rewriteNames(root.path, row, 'written', text)}
        />
        {row.to && (
          <SuggestField
            {...field}
            label="Use this one"
            value={row.to.text}
            onCommit={(text) => rewriteNames(root.path, row, 'to', text)}
          />
        )}
      </Section>
      {file !== undefined && <FileDetails path={file} />}
    </>
  );
}
