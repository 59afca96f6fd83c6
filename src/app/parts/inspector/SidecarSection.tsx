import { Copy, RefreshCw, Tag } from 'lucide-react';
import { createSidecars, renewUuid, setAddress } from '../../../core/assets/sidecars/edit';
import {
  type Engine,
  type Identity,
  type Sidecar,
  SIDECAR_EXTENSION,
} from '../../../core/assets/sidecars/sidecar';
import { extensionOf, nameOf } from '../../../core/files/path';
import { useCommands } from '../../session/commands';
import { edit } from '../../session/edit';
import { useAllFiles } from '../../session/queries';
import { CommandButton, CommandIconButton } from '../../ui/Menu';
import { notify } from '../../ui/notices';
import { Section } from '../../ui/Section';
import { TextField } from '../../ui/TextField';
import { useIdentities, useSidecar } from './identities';

/** What Cubos or Grindstone knows a file by. Absent in a project that uses neither. */
export function SidecarSection({ path }: { path: string }) {
  const { data: sidecar } = useSidecar(path);
  const { data: files } = useAllFiles();
  const engine = useIdentities()?.[0]?.sidecar.engine;
  if (sidecar) {
    return (
      <Section title={`${sidecar.engine} sidecar`}>
        {sidecar.identities.map((identity) => (
          <IdentityFields key={identity.at.join()} sidecar={sidecar} identity={identity} />
        ))}
      </Section>
    );
  }
  const canHaveOne =
    extensionOf(path) !== SIDECAR_EXTENSION &&
    files?.includes(`${path}.${SIDECAR_EXTENSION}`) === false;
  return engine && sidecar === null && canHaveOne && <NoSidecar path={path} engine={engine} />;
}

function IdentityFields({ sidecar, identity }: { sidecar: Sidecar; identity: Identity }) {
  const { uuid, name, type, address } = identity;
  const isShared = useIdentities()?.some(
    (other) => other.identity.uuid === uuid && other.sidecar.path !== sidecar.path,
  );
  const copy = {
    label: 'Copy the UUID',
    icon: Copy,
    subject: name ?? uuid,
    run: () => navigator.clipboard.writeText(uuid).then(() => notify('Copied the UUID.')),
  };
  const renew = {
    label: 'New UUID',
    icon: RefreshCw,
    subject: name ?? uuid,
    isDisabled: !isShared,
    run: () =>
      edit(`Give ${nameOf(sidecar.owner)} a new UUID`, async (project) => [
        await renewUuid(project, sidecar, identity),
      ]),
  };
  useCommands([copy, renew]);
  return (
    <>
      {name !== undefined && (
        <p className="row">
          {name} {type && <span className="badge">{type}</span>}
        </p>
      )}
      <div className="row">
        <code className="grow mono">{uuid}</code>
        <CommandIconButton command={copy} />
      </div>
      {isShared && (
        <div className="row">
          <p className="grow error">Another file has it too.</p>
          <CommandButton command={renew} />
        </div>
      )}
      {address !== undefined && (
        <TextField
          label="Address"
          placeholder="None"
          value={address}
          onCommit={(text) =>
            edit(`Change the address of ${nameOf(sidecar.owner)}`, async (project) => [
              await setAddress(project, sidecar, identity, text),
            ])
          }
        />
      )}
    </>
  );
}

function NoSidecar({ path, engine }: { path: string; engine: Engine }) {
  const create = {
    label: 'Create a sidecar',
    icon: Tag,
    subject: nameOf(path),
    run: () =>
      edit(`Create a sidecar for ${nameOf(path)}`, (project) =>
        createSidecars(project, [path], engine),
      ),
  };
  useCommands([create]);
  return (
    <Section title={`${engine} sidecar`}>
      <p className="muted">This file has none, so it has no UUID.</p>
      <div className="row">
        <CommandButton command={create} />
      </div>
    </Section>
  );
}
