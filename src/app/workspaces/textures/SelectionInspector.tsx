import { count, formatSize } from '../../../core/base/wording';
import { inParallel } from '../../../core/files/in-parallel';
import type { Catalogue } from '../../../core/textures/catalogue';
import { isPaa } from '../../../core/textures/image-files';
import { useCommands } from '../../session/commands';
import { useProjectQuery } from '../../session/queries';
import { CommandButton } from '../../ui/Menu';
import { Section } from '../../ui/Section';
import { convertCommand, savePngCommand } from './actions';

interface Props {
  readonly paths: readonly string[];
  readonly catalogue: Catalogue;
}

/** Several textures at once. */
export function SelectionInspector({ paths, catalogue }: Props) {
  const { data: bytes } = useProjectQuery(['total-size', paths], async ({ fs }) => {
    let total = 0;
    await inParallel(paths, async (path) => {
      const stat = await fs.stat(path);
      total += stat?.size ?? 0;
    });
    return total;
  });
  const converted = paths.filter(isPaa).length;
  const commands = [convertCommand(catalogue, paths) ?? [], savePngCommand(paths) ?? []].flat();
  useCommands(commands);
  return (
    <div className="scroll" tabIndex={0} role="group" aria-label="Texture details">
      <Section title={`${count(paths.length, 'texture')} selected`}>
        <dl className="facts">
          <dt>PAA</dt>
          <dd>{converted.toLocaleString('en')}</dd>
          <dt>Sources</dt>
          <dd>{(paths.length - converted).toLocaleString('en')}</dd>
          <dt>Size</dt>
          <dd>{bytes !== undefined && formatSize(bytes)}</dd>
        </dl>
      </Section>
      <Section title="Convert">
        {commands.map((command) => (
          <CommandButton key={command.label} command={command} />
        ))}
      </Section>
    </div>
  );
}
