import type { TextEdit } from '../../../core/formats/text/edits';
import type { Material } from '../../../core/materials/rvmat/material';

/** The form is a view of the text: it reads `material`, and answers with edits to the text. */
export interface FormProps {
  readonly material: Material;
  readonly apply: (edits: readonly TextEdit[]) => void;
}
