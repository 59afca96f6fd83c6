import { CircleCheck, Copy, X } from 'lucide-react';
import { SETTINGS_FILE } from '../../../core/context/settings';
import { foldName } from '../../../core/files/path';
import { useSession } from '../../session/store';
import { IconButton } from '../../ui/Button';
import { attempt, notify } from '../../ui/notices';
import { PathEnd } from '../../ui/PathEnd';
import { SeverityIcon } from '../../ui/SeverityIcon';
import { useSummary } from './output';

const MAX_LISTED = 100;

/** What the last write did, with the game paths to give the model's faces. It stays until closed. */
export function Summary() {
  const { summary } = useSummary();
  const isUnsaved = useSession(
    ({ pending, source }) =>
      source.folder !== undefined && pending.some(({ path }) => foldName(path) === SETTINGS_FILE),
  );
  if (!summary) return null;
  const { headline, paths, failures } = summary;
  const copy = (text: string) =>
    attempt(() => navigator.clipboard.writeText(text).then(() => notify(`Copied ${text}`)));
  return (
    <section className="set-panel summary" aria-label="Summary">
      <div className="row">
        {failures.length > 0 ? <SeverityIcon severity="warning" /> : <CircleCheck className="ok" />}
        <h2 className="grow" aria-live="polite">
          {headline}
        </h2>
        <IconButton
          icon={X}
          label="Close the summary"
          onPress={() => useSummary.setState({ summary: undefined })}
        />
      </div>
      <div className="scroll" tabIndex={0} role="group" aria-label="Details">
        {failures.map((message) => (
          <p key={message} className="warning">
            {message}
          </p>
        ))}
        {isUnsaved && <p>Save to keep your choices in {SETTINGS_FILE}.</p>}
        {paths.length > 0 && <p className="muted">Give the model’s faces these paths.</p>}
        {paths.slice(0, MAX_LISTED).map(({ label, path }) => (
          <div key={path} className="row">
            <span className="slot-name muted">{label}</span>
            <PathEnd className="grow mono">{path}</PathEnd>
            <IconButton icon={Copy} label={`Copy ${path}`} onPress={() => void copy(path)} />
          </div>
        ))}
      </div>
    </section>
  );
}
