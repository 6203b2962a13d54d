import type { TrackKind } from './catalog';

export type RecipeMethod = 'none' | 'warp' | 'plate' | 'blocks' | 'disparity';

/** An anchor in the same rendition. */
export interface Dependency {
  readonly view: string;
  readonly kind: TrackKind;
  readonly group: number;
}

/** How both ends build a group's lead-in. */
export interface Recipe {
  readonly method: RecipeMethod;
  /** CRC-32 of the lead-in's planes, unsigned; 0 for `none`. */
  readonly hash: number;
  readonly dependencies: readonly Dependency[];
  readonly parameters: Uint8Array;
}
