// Measures sound against picture from outside the player: by what reaches the audio output.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Page } from 'playwright-core';

const FPS = 30;
const BEEP_FRAME = 15;

/** For a simulated rig of 30 frames: a quiet hum, with a beep that starts at frame 15. */
export async function withBeeps(rig: string, folder: string): Promise<string> {
  const start = BEEP_FRAME / FPS;
  const wave = `0.1*sin(2*PI*220*t)+0.7*between(t,${start},${start + 0.05})*sin(2*PI*1000*t)`;
  const input = ['-f', 'lavfi', '-i', `aevalsrc='${wave}':s=48000:d=1`];
  await promisify(execFile)('ffmpeg', ['-v', 'error', ...input, join(folder, 'beeps.wav')]);
  return `audio: beeps.wav\n${rig}`;
}

/** Listens beside the loudspeaker, for beeps and for breaks in the hum. */
const EAR = `registerProcessor('ear', class extends AudioWorkletProcessor {
  beepAt = -sampleRate; quiet = -Infinity;
  process([[samples = []]]) {
    samples.forEach((sample, index) => {
      const at = currentFrame + index;
      if (Math.abs(sample) > 0.25 && at - this.beepAt > sampleRate / 4) {
        this.port.postMessage({ beepSeconds: (this.beepAt = at) / sampleRate });
      }
      this.quiet = Math.abs(sample) < 0.002 ? this.quiet + 1 : 0;
      if (this.quiet === 96) this.port.postMessage({});
    });
    return true;
  }
})`;

interface Heard {
  /** On the page's clock. */
  beepsMs: number[];
  draws: [frame: number, atMs: number][];
  breaks: number;
}

declare global {
  interface Window {
    heard: Heard;
  }
}

/** To be called before the page loads. */
export async function listenForBeeps(page: Page): Promise<void> {
  // The ear is no script of the page's own.
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Page.enable');
  await devTools.send('Page.setBypassCSP', { enabled: true });
  await page.addInitScript(
    ({ ear, fps }) => {
      const heard: Heard = (window.heard = { beepsMs: [], draws: [], breaks: 0 });
      const noteDraw = ({ target }: Event) =>
        heard.draws.push([
          Math.round((target as HTMLMediaElement).currentTime * fps),
          performance.now(),
        ]);
      addEventListener('timeupdate', noteDraw, true);
      const connect = Reflect.get(AudioNode.prototype, 'connect') as (to: AudioNode) => AudioNode;
      const tap = async (node: AudioNode, context: AudioContext) => {
        await context.audioWorklet.addModule(`data:text/javascript,${encodeURIComponent(ear)}`);
        const listener = new AudioWorkletNode(context, 'ear', { numberOfOutputs: 0 });
        listener.port.onmessage = ({ data }: MessageEvent<{ beepSeconds?: number }>) => {
          const { contextTime = NaN, performanceTime = NaN } = context.getOutputTimestamp();
          if (data.beepSeconds === undefined) heard.breaks++;
          else heard.beepsMs.push(performanceTime + 1000 * (data.beepSeconds - contextTime));
        };
        connect.call(node, listener);
      };
      Reflect.set(AudioNode.prototype, 'connect', function (this: AudioNode, to: AudioNode) {
        if (to instanceof AudioDestinationNode) void tap(this, to.context as AudioContext);
        return connect.call(this, to);
      });
    },
    { ear: EAR, fps: FPS },
  );
}

/** For each beep since the last call, how long after the drawing of its frame it was heard. */
export async function takeBeepOffsetsMs(page: Page): Promise<number[]> {
  const { beepsMs, draws } = await page.evaluate(() => {
    const { heard } = window;
    const settled = heard.beepsMs.filter((atMs) => atMs < performance.now() - 600);
    const taken = { beepsMs: heard.beepsMs.splice(0, settled.length), draws: heard.draws };
    heard.draws = heard.draws.filter(([, atMs]) => atMs > performance.now() - 2000);
    return taken;
  });
  return beepsMs.flatMap((beepMs) => {
    const around = draws.filter(([, atMs]) => Math.abs(atMs - beepMs) < 500);
    // Where that very frame was skipped, the nearest that was drawn tells when it would have been.
    const after = ([frame]: Heard['draws'][number]) => (frame % FPS) - BEEP_FRAME;
    const nearest = around.toSorted((a, b) => Math.abs(after(a)) - Math.abs(after(b))).at(0);
    return nearest ? [beepMs - nearest[1] + (1000 * after(nearest)) / FPS] : [];
  });
}
