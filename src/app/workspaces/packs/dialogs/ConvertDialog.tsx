import { ArrowRightLeft } from 'lucide-react';
import { useState } from 'react';
import { type Conversion, convertPack } from '../../../../core/export/convert';
import { nameOf } from '../../../../core/files/path';
import { writeText } from '../../../../core/files/text-file';
import type { Pack } from '../../../../core/packs/pack';
import { resolvePack } from '../../../../core/packs/resolve/resolve-pack';
import { dialectLabelled, FORMAT_OPTIONS } from '../../../parts/packs/formats';
import { edit } from '../../../session/edit';
import { openIn } from '../../../session/navigation';
import { hasResult, latestResult, useProjectQuery } from '../../../session/queries';
import { Banner } from '../../../ui/Banner';
import { Button } from '../../../ui/Button';
import type { Command } from '../../../ui/command';
import { Dialog, showDialog } from '../../../ui/Dialog';
import { CodeEditor } from '../../../ui/editor';
import { ErrorBoundary, Loaded } from '../../../ui/Loaded';
import { Select } from '../../../ui/Select';

export function convertCommand(pack: Pack): Command {
  return {
    label: 'Convert to…',
    icon: ArrowRightLeft,
    run: () => showDialog((close) => <ConvertDialog pack={pack} close={close} />),
  };
}

function ConvertDialog({ pack, close }: { pack: Pack; close: () => void }) {
  const options = FORMAT_OPTIONS.filter(({ id }) => id !== pack.dialect.label);
  const [format, setFormat] = useState(options[0]?.id);
  const target = dialectLabelled(format);
  const query = useProjectQuery(
    ['conversion', pack.path, format],
    target &&
      (async (project, signal) =>
        convertPack(project, await resolvePack(project, pack.path, signal), target, { signal })),
    { gcTime: 0, keepPrevious: true },
  );

  async function create() {
    const conversion = await latestResult(query);
    if (!conversion) return;
    const { path, text } = conversion;
    if (!(await edit(`Create ${path}`, [writeText(path, text)]))) return;
    close();
    openIn('packs', path);
  }
  return (
    <Dialog
      title={`Convert ${nameOf(pack.path)}`}
      size="wide"
      onClose={close}
      actions={
        <Button variant="primary" isDisabled={!hasResult(query)} onPress={() => void create()}>
          Create {query.data && nameOf(query.data.path)}
        </Button>
      }
    >
      <Select label="Convert to" options={options} value={format} onChange={setFormat} />
      <div className="conversion card">
        <Loaded query={query}>{(shown) => <Outcome {...shown} />}</Loaded>
      </div>
      <p className="muted">
        The new file takes in all that the pack includes. The original stays as it is.
      </p>
    </Dialog>
  );
}

function Outcome({ path, text, problems }: Conversion) {
  return (
    <>
      <div className="conversion-losses" role="group" aria-label="What is lost" tabIndex={0}>
        {problems.length === 0 && <p className="banner">Every asset is carried over in full.</p>}
        {problems.map(({ message }) => (
          <Banner key={message} severity="warning">
            {message}
          </Banner>
        ))}
      </div>
      <ErrorBoundary key={path}>
        <CodeEditor path={path} label="The converted pack" text={text} />
      </ErrorBoundary>
    </>
  );
}
