import type { CameraFile, Mat3, Vec2, Vec3 } from './camera';
import type { Display } from './display';

export type Layout = 'circular' | 'linear' | 'arbitrary' | 'spherical';
export type TrackKind = 'colour' | 'depth';

/** The rendition whose anchors have lead-ins. */
export const MULTIVIEW = 'multiview';
/** Each view as ordinary H.264. */
export const PLAIN = 'plain';
/** As `plain`, at half the size. */
export const HALF = 'half';

/** A camera after rectification. */
export interface View {
  readonly name: string;
  readonly node: number;
  /** The view's path in the hypercube, root first. */
  readonly references: readonly string[];
  /** Circular: the angle in radians, falling to the right. Linear: the distance along the line. */
  readonly place: number;
  /** Of `place`, as the server computed them; circular only. */
  readonly sin?: number;
  readonly cos?: number;
  /** Left, top, right and bottom (exclusive) of what the real camera sees. */
  readonly valid: readonly [number, number, number, number];
  readonly camera: CameraFile;
}

export interface Circle {
  readonly centre: Vec3;
  readonly radius: number;
  /** Of a view at angle 0. */
  readonly rotation: Mat3;
}

export interface Rendition {
  readonly name: string;
  readonly views: readonly string[];
  readonly size: Vec2;
}

export interface Track {
  readonly rendition: string;
  readonly view: string;
  readonly kind: TrackKind;
  readonly size: Vec2;
}

/** All that a viewer must know of a stream; docs/wire-format.md describes each field. */
export interface Catalog {
  readonly version: number;
  readonly epoch: number;
  readonly name: string;
  readonly fps: number;
  readonly groupLength: number;
  readonly layout: Layout;
  readonly closed: boolean;
  readonly up: Vec3;
  /** Near and far. */
  readonly depthRange: Vec2;
  readonly circle?: Circle;
  readonly hypercube: { readonly dimension: number; readonly path: string };
  /** In the order that a viewer passes them moving right. */
  readonly views: readonly View[];
  readonly renditions: readonly Rendition[];
  /** Of pictures. The sound's, which the server lists last, is taken out. */
  readonly tracks: readonly Track[];
  readonly hasSound?: boolean;
  readonly displays?: readonly Display[];
  /** Views whose cameras are down. They are in neither `views` nor `tracks`. */
  readonly down?: readonly Pick<View, 'name' | 'camera'>[];
}

export function hasRendition({ renditions }: Catalog, wanted: string): boolean {
  return renditions.some(({ name }) => name === wanted);
}

/** The index by which messages name a track, or −1. */
export function trackIndex(
  catalog: Catalog,
  rendition: string,
  view: string,
  kind: TrackKind,
): number {
  return catalog.tracks.findIndex(
    (track) => track.rendition === rendition && track.view === view && track.kind === kind,
  );
}
