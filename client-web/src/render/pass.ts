import {
  BufferGeometry,
  Camera,
  GLSL3,
  Mesh,
  NearestFilter,
  NoBlending,
  RawShaderMaterial,
  UnsignedIntType,
  WebGLRenderTarget,
  type PixelFormat,
  type WebGLRenderer,
} from 'three';
import common from './shaders/common.glsl?raw';
import wholeTarget from './shaders/whole-target.vert?raw';

const NO_CAMERA = new Camera();

/** One shader program, drawn over a whole target unless it is given a mesh. */
export class Pass {
  private readonly triangle = new BufferGeometry().setIndex([0, 1, 2]);
  private readonly mesh: Mesh<BufferGeometry, RawShaderMaterial>;

  constructor(
    private readonly gl: WebGLRenderer,
    fragmentShader: string,
    vertexShader = wholeTarget,
  ) {
    const material = new RawShaderMaterial({
      glslVersion: GLSL3,
      vertexShader: common + vertexShader,
      fragmentShader: common + fragmentShader,
      blending: NoBlending,
    });
    this.mesh = new Mesh(this.triangle, material);
    this.mesh.frustumCulled = false;
  }

  /** A `target` of null is the canvas. */
  run(
    target: WebGLRenderTarget | null,
    uniforms: Record<string, unknown>,
    geometry = this.triangle,
  ): void {
    const { material } = this.mesh;
    for (const [name, value] of Object.entries(uniforms)) material.uniforms[name] = { value };
    material.uniformsNeedUpdate = true;
    this.mesh.geometry = geometry;
    this.gl.setRenderTarget(target);
    if (target?.depthBuffer) this.gl.clear();
    this.gl.render(this.mesh, NO_CAMERA);
  }

  dispose(): void {
    this.mesh.material.dispose();
    this.triangle.dispose();
  }
}

/** Holds floats as their bits: WebGL 2 can always draw into integers, but not always into floats. */
export function bitsTarget(format: PixelFormat, depthBuffer = false): WebGLRenderTarget {
  return new WebGLRenderTarget(1, 1, {
    format,
    type: UnsignedIntType,
    minFilter: NearestFilter,
    magFilter: NearestFilter,
    depthBuffer,
  });
}
