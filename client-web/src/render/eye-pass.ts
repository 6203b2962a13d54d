import { WebGLRenderTarget, type WebGLRenderer } from 'three';
import type { Eye } from '../model/eye';
import { Pass } from './pass';
import { reprojection } from './reprojection';
import eyeShader from './shaders/eye.frag?raw';

/** What three.js's own WebXR code uses to draw into a framebuffer that the browser owns. */
interface ForeignFramebuffers {
  setRenderTargetFramebuffer(target: WebGLRenderTarget, framebuffer: WebGLFramebuffer | null): void;
}

/** Takes a picture to one eye of a headset, whose display has far more pixels than the views. */
export class EyePass {
  /** To be painted with the eye's `picture` before `show`. */
  readonly picture = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  private readonly display = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  private readonly pass: Pass;

  constructor(private readonly gl: WebGLRenderer) {
    this.pass = new Pass(gl, eyeShader);
  }

  show({ camera, picture, corner }: Eye, framebuffer: WebGLFramebuffer | null): void {
    (this.gl as unknown as ForeignFramebuffers).setRenderTargetFramebuffer(
      this.display,
      framebuffer,
    );
    this.display.viewport.set(...corner, ...camera.size);
    const toPicture = reprojection(camera, picture, 1);
    this.pass.run(this.display, { picture: this.picture.texture, toPicture });
  }

  dispose(): void {
    this.picture.dispose();
    this.pass.dispose();
  }
}
