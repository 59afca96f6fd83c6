import type { KeyPath, Value } from '../formats/json/value';

/** What an option does to the loaded asset, whatever its engine calls it. */
export type OptionMeaning =
  | 'scale'
  | 'pool-size'
  | 'cast-shadow'
  | 'receive-shadow'
  | 'repeat-x'
  | 'repeat-y'
  /** In radians. */
  | 'rotation'
  /** The choices mean `repeat`, `clamp` or `mirror`. */
  | 'wrap-x'
  | 'wrap-y'
  /** The choices mean `linear` or `nearest`. */
  | 'filter'
  | 'premultiply-alpha'
  | 'volume'
  | 'rate'
  | 'loop'
  | 'sprite-ranges'
  | 'frame-width'
  | 'frame-height'
  | 'frame-margin'
  | 'frame-spacing'
  | 'first-frame'
  | 'last-frame'
  | 'characters';

export interface OptionChoice {
  readonly label: string;
  /** As the pack spells it. */
  readonly value: Value;
  readonly meaning?: string;
  /** The whole asset with this choice made, where that changes more than one field. */
  readonly convert?: (asset: Value) => Value;
}

type OptionKind =
  | {
      readonly kind: 'number';
      readonly min?: number;
      readonly max?: number;
      readonly integer?: boolean;
      readonly default?: number;
    }
  | { readonly kind: 'boolean'; readonly default?: boolean }
  | { readonly kind: 'text'; readonly default?: string }
  | {
      readonly kind: 'choice';
      readonly choices: readonly OptionChoice[];
      readonly default?: Value;
      /** One of the choices must be made. */
      readonly required?: boolean;
    }
  /** A map from names to `[offset, duration]`, in milliseconds. */
  | { readonly kind: 'ranges' }
  /** A string, or a list of one-letter strings. */
  | { readonly kind: 'characters' };

/**
 * A setting that the engine's loader understands. It is changed with the `set` edit at its path;
 * a number is given as `{ raw: '0.5' }`, and the dialect spells it in its own way.
 */
export type LoaderOption = OptionKind & {
  /** Inside the asset's value. */
  readonly path: KeyPath;
  readonly label: string;
  readonly meaning?: OptionMeaning;
};
