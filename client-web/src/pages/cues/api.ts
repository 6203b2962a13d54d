export type Point = readonly [x: number, y: number];
/** All three from 0 to 255; the picture's corners come first in a stage. */
export type StagePoint = readonly [x: number, y: number, nearness: number];
export const STAGE_SPAN = 255;
export const STAGE_CORNERS = 4;

export interface Stroke {
  readonly onObject: boolean;
  readonly radius: number;
  readonly points: readonly Point[];
}

export interface Subject {
  readonly id: number;
  readonly name: string;
  /** Null to take that of the ground. */
  readonly nearness: number | null;
  readonly turn: number;
  readonly lean: number;
  readonly hasOwnGround: boolean;
  /** The frames that have been worked on. */
  readonly keys: readonly number[];
}

export interface Project {
  readonly name: string;
  readonly file: string;
  readonly frames: number;
  readonly fps: number;
  readonly size: Point;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly objects: readonly Subject[];
}

/** An object in one frame. Where it is absent it has neither outlines nor a ground point. */
export interface Appearance {
  readonly id: number;
  readonly outlines: readonly (readonly Point[])[];
  readonly strokes: readonly Stroke[];
  readonly ground?: Point;
  readonly nearness?: number;
}

export interface Labels {
  readonly frame: number;
  /** A byte for each pixel, in Base64. */
  readonly nearness: string;
  readonly objects: readonly Appearance[];
  readonly stage: {
    readonly from: number;
    readonly points: readonly StagePoint[];
    readonly triangles: readonly (readonly StagePoint[])[];
  };
}

export interface SaveStatus {
  readonly state: 'idle' | 'exists' | 'saving' | 'saved' | 'failed';
  readonly file: string;
  readonly plate: boolean;
  readonly share?: number;
  readonly bytes?: number;
  readonly cueBytes?: number;
  readonly reason?: string;
}

/** Posts `body` if there is one. Throws an error whose message is for the user. */
async function request(path: string, body?: object): Promise<Response> {
  const post = { method: 'POST', headers: { 'Content-Type': 'application/json' } };
  const answer = await fetch(
    `api/${path}${location.search}`,
    body && { ...post, body: JSON.stringify(body) },
  ).catch(() => {
    throw new Error('Ringside cannot be reached. Run “ringside cues” again; your labels are kept.');
  });
  if (!answer.ok) throw new Error(((await answer.json()) as { error: string }).error);
  return answer;
}

export async function ask<Answer>(path: string, body?: object): Promise<Answer> {
  return (await (await request(path, body)).json()) as Answer;
}

export async function pictureOf(frame: number): Promise<ImageBitmap> {
  return createImageBitmap(await (await request(`pictures/${frame}`)).blob());
}
