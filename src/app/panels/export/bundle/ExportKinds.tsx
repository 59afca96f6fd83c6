import { type ComponentType, type ReactNode, useState } from 'react';
import { createForProject } from '../../../session/store';
import { Segmented } from '../../../ui/Segmented';
import { BundleDialog } from './BundleDialog';

export interface KindProps {
  readonly close: () => void;
  /** The switch between the kinds of export. */
  readonly kinds: ReactNode;
}

const KINDS = [
  { id: 'zip', label: 'Zip' },
  { id: 'bundle', label: 'Web bundle' },
] as const;

const useKind = createForProject<{ kind: (typeof KINDS)[number]['id'] }>(() => ({ kind: 'zip' }));

/** The dialog for the kind of export that was chosen last. */
export function ExportKinds({ close, Zip }: { close: () => void; Zip: ComponentType<KindProps> }) {
  const { kind } = useKind();
  const [hasSwitched, setHasSwitched] = useState(false);
  const Chosen = kind === 'zip' ? Zip : BundleDialog;
  const kinds = (
    // Each kind has a dialog of its own, in which the switch must get the focus again.
    <div className="row" ref={hasSwitched ? focusChoice : undefined}>
      <Segmented
        label="Kind of export"
        options={KINDS}
        value={kind}
        onChange={(chosen) => {
          setHasSwitched(true);
          useKind.setState({ kind: chosen });
        }}
      />
    </div>
  );
  return <Chosen close={close} kinds={kinds} />;
}

function focusChoice(holder: HTMLElement | null): void {
  holder?.querySelector<HTMLElement>('[data-selected]')?.focus();
}
