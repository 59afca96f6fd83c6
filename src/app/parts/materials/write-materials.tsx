import { useMemo, useState } from 'react';
import { sameBytes } from '../../../core/base/bytes';
import { count } from '../../../core/base/wording';
import type { Write } from '../../../core/files/changes';
import { nameOf } from '../../../core/files/path';
import { writeText } from '../../../core/files/text-file';
import { decodeConfig } from '../../../core/formats/rv-config/binarised';
import type { MaterialFile } from '../../../core/materials/generate/plan';
import { differencesBetween } from '../../../core/materials/rvmat/differences';
import { saveNow } from '../../session/save-now';
import { session } from '../../session/store';
import { Button } from '../../ui/Button';
import { Checkbox } from '../../ui/Checkbox';
import { Dialog, showDialog } from '../../ui/Dialog';
import { DiffView } from '../../ui/editor';
import { Empty } from '../../ui/Empty';
import { ErrorBoundary } from '../../ui/Loaded';
import { TickList } from './TickList';
import './materials.css';

interface Replacement {
  readonly change: Write;
  /** Undefined if the file cannot be read as a material. */
  readonly before: string | undefined;
  readonly after: string;
}

/**
 * Puts materials beside their textures. One that exists is replaced only if the person ticks it.
 * Gives the paths that were written, or undefined if the person cancelled.
 */
export async function writeMaterials(
  files: readonly MaterialFile[],
): Promise<string[] | undefined> {
  const { added, replacements } = await compare(files);
  if (replacements.length === 0) return write(added);

  const chosen = await showDialog<readonly Write[]>((close) => (
    <ReplaceDialog added={added.length} replacements={replacements} close={close} />
  ));
  // A file may have appeared while the dialog was open.
  return chosen && write([...(await compare(files)).added, ...chosen]);
}

/** Sorts files into new and changed. It reads the disk, since the index may lack a new file. */
async function compare(files: readonly MaterialFile[]) {
  const { fs } = session().project;
  const added: Write[] = [];
  const replacements: Replacement[] = [];
  for (const { file, text } of files) {
    const change = writeText(file, text);
    const madeFrom = (await fs.stat(file)) && (await fs.read(file));
    if (!madeFrom) added.push(change);
    else if (!sameBytes(madeFrom, change.bytes)) {
      replacements.push({ change: { ...change, madeFrom }, before: textOf(madeFrom), after: text });
    }
  }
  return { added, replacements };
}

function textOf(bytes: Write['bytes']): string | undefined {
  try {
    return decodeConfig(bytes).text;
  } catch {
    return undefined;
  }
}

async function write(changes: readonly Write[]): Promise<string[]> {
  if (changes.length > 0) await saveNow('material', changes);
  return changes.map(({ path }) => path);
}

interface DialogProps {
  /** How many files are new, and so need no consent. */
  readonly added: number;
  readonly replacements: readonly Replacement[];
  readonly close: (chosen?: readonly Write[]) => void;
}

function ReplaceDialog({ added, replacements, close }: DialogProps) {
  const nodes = replacements.map((one) => ({
    ...one,
    id: one.change.path,
    name: nameOf(one.change.path),
  }));
  const ids = nodes.map(({ id }) => id);
  const [selection, setSelection] = useState(ids.slice(0, 1));
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const shown = nodes.find(({ id }) => id === selection.at(-1));
  const total = added + ticked.size;
  const tick = (changed: readonly string[], isTicked: boolean) =>
    setTicked(new Set(ids.filter((id) => (changed.includes(id) ? isTicked : ticked.has(id)))));

  return (
    <Dialog
      title={`Replace ${count(nodes.length, 'existing material')}?`}
      size="wide"
      onClose={close}
      actions={
        <Button
          variant="primary"
          isDisabled={total === 0}
          onPress={() =>
            close(nodes.filter(({ id }) => ticked.has(id)).map(({ change }) => change))
          }
        >
          Write {count(total, 'file')}
        </Button>
      }
    >
      <p>
        Tick those to replace. The others stay as they are.
        {added > 0 && ` ${count(added, 'new material')} will be written too.`}
      </p>
      <div className="card replacements">
        <div className="fill side">
          <div className="toolbar">
            <Checkbox
              label="Replace all"
              isSelected={ticked.size === ids.length}
              isIndeterminate={ticked.size > 0 && ticked.size < ids.length}
              onChange={(all) => tick(ids, all)}
            />
          </div>
          <TickList
            label="Existing materials"
            verb="Replace"
            nodes={nodes}
            selection={selection}
            onSelect={setSelection}
            isTicked={({ id }) => ticked.has(id)}
            onTick={tick}
            renderRow={({ name }) => <span className="ellipsis">{name}</span>}
          />
        </div>
        <div className="fill">
          <div className="toolbar">
            <span className="ellipsis">{shown?.id}</span>
          </div>

          {shown?.before === undefined ? (
            <Empty>
              {shown
                ? 'The existing file cannot be read, so there is no diff.'
                : 'Select a file to see its diff.'}
            </Empty>
          ) : (
            <Comparison key={shown.id} path={shown.id} before={shown.before} after={shown.after} />
          )}
        </div>
      </div>
    </Dialog>
  );
}

/** The values that would change, then the text: a file laid out otherwise differs on every line. */
function Comparison({ path, before, after }: { path: string; before: string; after: string }) {
  const differences = useMemo(() => differencesBetween(before, after), [before, after]);
  return (
    <>
      <div className="differences" role="region" aria-label="Changed values" tabIndex={0}>
        {differences.length === 0 ? (
          <p className="note">The values are the same. Only their layout or the comments differ.</p>
        ) : (
          <table>
            <thead>
              <tr>
                <th>Value</th>
                <th>Now</th>
                <th>Generated</th>
              </tr>
            </thead>
            <tbody className="mono">
              {differences.map((difference) => (
                <tr key={difference.key}>
                  <td>{difference.key}</td>
                  <td>{difference.before ?? '–'}</td>
                  <td>{difference.after ?? '–'}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
      <ErrorBoundary>
        <DiffView path={path} before={before} after={after} />
      </ErrorBoundary>
    </>
  );
}
