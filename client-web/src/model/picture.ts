/** Rows from the top, with no padding between them. */
export interface Plane {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** BT.601, limited range, 4:2:0. */
export interface YuvPicture {
  readonly y: Plane;
  readonly u: Plane;
  readonly v: Plane;
}
