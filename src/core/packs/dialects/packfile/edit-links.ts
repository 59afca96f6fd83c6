import { findNodeAtOffset } from 'jsonc-parser';
import { groupBy } from '../../../base/collections';
import { addMembers, setValue } from '../../../formats/json/edit';
import { insertMembers, moveMembers, removeMembers } from '../../../formats/json/members';
import { type JsonNode, propertyOf } from '../../../formats/json/parse';
import type { TextEdit } from '../../../formats/text/edits';
import type { LinkEdit, PackSource } from '../../dialect';
import type { Name } from '../../document';
import { rootOf } from '../building-blocks/json-assets';

export function editPackfileLinks(source: PackSource, edit: LinkEdit): TextEdit[] {
  const { text } = source;
  const root = rootOf(source);
  const items = (values: readonly string[]) => values.map((value) => ({ value }));

  switch (edit.kind) {
    case 'include':
      if (propertyOf(root, 'includes'))
        return addMembers(text, root, ['includes'], items(edit.paths));
      // Includes load before the assets, so that is where a reader looks for them.
      return insertMembers(text, root, [{ key: 'includes', value: [...edit.paths] }], 0);
    case 'need':
      return addMembers(text, root, ['dependencies', edit.owner], items(edit.targets));
    case 'redirect':
      return setValue(text, root, ['redirect', edit.from], edit.to);
    case 'unlink': {
      const members = new Set(edit.names.flatMap((name) => memberAt(root, name) ?? []));
      const outermost = [...members].filter(
        ({ parent }) => !(parent?.parent && members.has(parent.parent)),
      );
      return [...groupBy(outermost, (member) => member.parent ?? root)].flatMap(
        ([container, removed]) => removeMembers(text, container, removed),
      );
    }
    case 'reorder-links': {
      const moved = edit.names.flatMap((name) => memberAt(root, name) ?? []);
      const container = moved[0]?.parent;
      return container
        ? moveMembers(text, container, moved, edit.before && memberAt(root, edit.before))
        : [];
    }
  }
}

/** The list item or the property that a name belongs to. */
function memberAt(root: JsonNode, name: Name): JsonNode | undefined {
  const node = findNodeAtOffset(root, name.span.start);
  return node?.parent?.type === 'property' ? node.parent : node;
}
