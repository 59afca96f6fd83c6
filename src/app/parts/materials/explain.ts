import { nameOf } from '../../../core/files/path';
import type { Substitution } from '../../../core/materials/generate/fill';
import type { Placeholder } from '../../../core/materials/templates/template';
import { ruleOfSuffix } from '../../../core/textures/suffixes';

/** What a placeholder is for, such as `Normal`. */
export function mapName({ suffixes: [suffix = ''] }: Pick<Placeholder, 'suffixes'>): string {
  return suffix === 'ti_ca' ? 'Thermal' : (ruleOfSuffix(suffix)?.role ?? suffix.toUpperCase());
}

/** Why a placeholder got the value that it did. */
export function explain({ status, image, value, placeholder }: Substitution): string {
  switch (status) {
    case 'found':
      return `Found ${nameOf(image.path)}`;
    case 'needs-conversion':
      if (image.madeFrom) return `Will be made from ${image.madeFrom.map(nameOf).join(' and ')}`;
      return `${nameOf(image.path)} needs converting to PAA`;
    case 'not-accepted':
      return `Default used: the template does not take ${nameOf(image.path)}`;
    case 'unchecked':
      return `Names ${nameOf(value.replaceAll('\\', '/'))}, which does not exist`;
    case 'default':
      return `Default used: the set has no _${placeholder.suffixes[0] ?? ''} map`;
  }
}
