import { Quaternion, Vector3 } from 'three';
import { eyesOf } from '../controls/eyes';
import type { Pilot } from '../controls/pilot';
import { Walker } from '../controls/walker';
import type { Eye } from '../model/eye';
import type { Screen } from './screen';

const DEAD_ZONE = 0.2;
const SWEEPS_PER_MS = 0.25 / 1000;

/** One display frame of a headset. */
export interface HeadsetFrame {
  readonly framebuffer: WebGLFramebuffer | null;
  /** Lets the controllers' thumbsticks move the viewer. */
  steer(navigator: Pilot, elapsedMs: number): void;
  /** None while tracking is lost. */
  eyesFor(navigator: Pilot): Eye[];
}

/**
 * Starts a WebXR session on the screen's context, and calls `draw` for each of its frames. It must
 * be called on a click or a key.
 */
export async function openHeadset(
  screen: Screen,
  draw: (timeMs: number, frame: HeadsetFrame) => void,
): Promise<XRSession> {
  if (!navigator.xr) throw new DOMException('This browser has no WebXR.', 'NotSupportedError');
  const session = await navigator.xr.requestSession('immersive-vr');
  try {
    const { context } = screen;
    await context.makeXRCompatible();
    const layer = new XRWebGLLayer(session, context, { antialias: false, depth: false });
    await session.updateRenderState({ baseLayer: layer });
    const space = await session.requestReferenceSpace('local');
    const onFrame = (timeMs: number, frame: XRFrame) => {
      if (context.isContextLost()) {
        leave(session);
        return;
      }
      session.requestAnimationFrame(onFrame);
      const pose = frame.getViewerPose(space);
      draw(timeMs, {
        framebuffer: layer.framebuffer,
        steer: (pilot, elapsedMs) => pose && steer(pilot, session, pose, elapsedMs),
        eyesFor: (pilot) => (pose ? eyesIn(layer, pose, pilot) : []),
      });
    };
    session.requestAnimationFrame(onFrame);
    return session;
  } catch (error) {
    leave(session);
    throw error;
  }
}

/** It may have ended already. */
export function leave(session?: XRSession): void {
  session?.end().catch(() => {});
}

function eyesIn(layer: XRWebGLLayer, pose: XRViewerPose, { region, camera }: Pilot): Eye[] {
  const eyes = pose.views.flatMap((view) => {
    const viewport = layer.getViewport(view);
    const { transform, projectionMatrix } = view;
    return viewport?.width ? [{ transform, projectionMatrix, viewport }] : [];
  });
  return eyesOf(region, camera, pose.transform, eyes);
}

function steer(pilot: Pilot, session: XRSession, pose: XRViewerPose, elapsedMs: number): void {
  // In the standard mapping a touchpad's two axes come first.
  const stick = Array.from(
    session.inputSources,
    ({ gamepad }) => gamepad?.axes.slice(2, 4) ?? [],
  ).find((axes) => Math.hypot(...axes) > DEAD_ZONE);
  if (!(pilot instanceof Walker)) {
    if (stick) pilot.drag(stick[0] * elapsedMs * SWEEPS_PER_MS, 0);
  } else if (stick) {
    const { x, y, z, w } = pose.transform.orientation;
    const way = new Vector3(stick[0], 0, stick[1]).applyQuaternion(new Quaternion(x, y, z, w));
    pilot.hold('thumbstick', [way.x, 0, -way.z]);
  } else {
    pilot.release('thumbstick');
  }
}
