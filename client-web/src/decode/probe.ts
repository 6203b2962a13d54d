import { leadInClip, ordinaryClip, type KnownClip } from '../lead-in';
import type { Vec2 } from '../model/camera';
import { messageOf, type Trouble } from '../model/trouble';
import type { Colours } from './frame-planes';
import { H264Decoder, type DecoderSetup } from './h264-decoder';
import { packedPicture } from '../model/packed-picture';

export interface Ability {
  readonly setup: DecoderSetup;
  /** Whether pictures come back exactly as they were coded, as lead-ins need. */
  readonly isExact: boolean;
}

const COLOURS: Colours[] = ['as-coded', 'full-range', 'bt709'];
/** In code values. Rounding to RGB and back stays under the first, a wrong matrix does not. */
const CLOSE_ERROR = 1;
const TOLERABLE_ERROR = 12;
/** A busy machine may miss the decoder's deadline once. */
const ATTEMPTS = 3;

/** Finds a way to decode in this browser. It needs no stream, so it runs while the socket opens. */
export async function probeBrowser(): Promise<Ability | Trouble> {
  if (typeof VideoDecoder !== 'function') return { cause: 'no-webcodecs' };
  const accelerations = await H264Decoder.accelerations();
  if (accelerations.length === 0) return { cause: 'no-h264' };
  let detail = '';
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    try {
      return await bestReading(attempt % 2 ? accelerations.toReversed() : [...accelerations]);
    } catch (error) {
      detail = messageOf(error);
    }
  }
  return { cause: 'unfit-decoder', detail };
}

/** A lead-in is uncompressed, and so larger than some decoders take at the stream's own size. */
export async function takesLeadIns(size: Vec2, setup: DecoderSetup): Promise<boolean> {
  const attempt = () => meanError(leadInClip(size), setup);
  const error = await attempt().catch(() => attempt().catch(() => Infinity));
  return error === 0;
}

async function bestReading(accelerations: HardwareAcceleration[]): Promise<Ability> {
  const clip = ordinaryClip();
  let best: { error: number; colours: Colours } = { error: Infinity, colours: COLOURS[0] };
  for (const colours of COLOURS) {
    const error = await meanError(clip, { accelerations, colours });
    if (error < best.error) best = { error, colours };
    if (error < CLOSE_ERROR) break;
  }
  const { error, colours } = best;
  if (error > TOLERABLE_ERROR) throw new Error('a known picture comes out wrong');
  const setup = { accelerations, colours };
  return { setup, isExact: error === 0 && (await takesLeadIns(clip.size, setup)) };
}

/** Fails for a decoder that holds pictures back, as it is given nothing to push the last one out. */
async function meanError(
  { size, key, repeat, picture }: KnownClip,
  setup: DecoderSetup,
): Promise<number> {
  const decoded = packedPicture(size);
  const decoder = new H264Decoder(size, setup);
  try {
    decoder.skip({ accessUnit: key, isKey: true });
    await decoder.read({ accessUnit: repeat, isKey: false }, decoded);
  } finally {
    decoder.close();
  }
  let sum = 0;
  for (const plane of ['y', 'u', 'v'] as const) {
    const [known, got] = [picture[plane].data, decoded[plane].data];
    for (let at = 0; at < known.length; at++) sum += Math.abs(known[at] - got[at]);
  }
  return sum / decoded.y.data.buffer.byteLength;
}
