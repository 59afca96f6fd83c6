import { typeOf } from '../../../core/assets/registry';
import { LineMap } from '../../../core/formats/text/lines';
import { readConfigFile } from '../../../core/materials/rvmat/file';
import type { Edge } from '../../../core/project/graph/graph';
import { openFile } from '../../session/navigation';
import { session } from '../../session/store';

/** Opens the file that holds a reference, at its line if it has lines. */
export async function openEdge({ owner: file, span }: Edge): Promise<void> {
  const { project } = session();
  if (!(await typeOf(project, file))?.text) return openFile({ file });
  const { text } = await readConfigFile(project.fs, file);
  return openFile({ file, span, ...new LineMap(text).positionOf(span.start) });
}
