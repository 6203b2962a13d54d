// The nearness of each corner of a depth picture's pixels. The server's twin is DepthMesh.
uniform sampler2D codes;
uniform float farNearness;
// Neighbours further apart than this share of their nearness lie on two surfaces.
uniform float edgeRatio;
// Whether the first column follows the last, and whether the first and last rows lie round poles.
uniform bool wraps;
uniform bool isGlobe;
out vec4 corner;

const float RINGING_OF_STEP = 0.25;
const int POLE_SAMPLES = 16;

float nearnessOf(ivec2 pixel) {
  ivec2 size = textureSize(codes, 0);
  if (wraps) pixel.x += pixel.x < 0 ? size.x : pixel.x >= size.x ? -size.x : 0;
  float code = texelFetch(codes, clamp(pixel, ivec2(0), size - 1), 0).r * 255.0;
  return mix(farNearness, 1.0, ramp(16.0, 235.0, code));
}

float nearnessAt(int x, int y) {
  return nearnessOf(ivec2(gl_FragCoord.xy) + ivec2(x, y));
}

vec4 rowAt(int y) {
  return vec4(nearnessAt(-2, y), nearnessAt(-1, y), nearnessAt(0, y), nearnessAt(1, y));
}

void main() {
  mat4 around = mat4(rowAt(-2), rowAt(-1), rowAt(0), rowAt(1));
  vec4 inner = vec4(around[1].yz, around[2].yz);
  float height = highest(max(max(around[0], around[1]), max(around[2], around[3]))) -
    lowest(min(min(around[0], around[1]), min(around[2], around[3])));
  float nearest = highest(inner);
  float tolerance = max(edgeRatio * nearest, RINGING_OF_STEP * height);
  float own = nearest - lowest(inner) > tolerance ? nearest : dot(inner, vec4(0.25));
  vec2 sum = vec2(own, 1.0) * 1e-6;
  for (int row = 0; row < 4; row++) {
    vec4 onSurface = vec4(lessThan(abs(around[row] - own), vec4(tolerance)));
    sum += vec2(dot(onSurface, around[row]), dot(onSurface, vec4(1.0)));
  }
  ivec2 size = textureSize(codes, 0);
  int row = int(gl_FragCoord.y);
  // The corners at a pole are one point, and with several depths they would open a hole.
  int poleSamples = isGlobe && (row == 0 || row == size.y) ? POLE_SAMPLES : 0;
  if (poleSamples > 0) sum = vec2(0.0);
  for (int k = 0; k < poleSamples; k++) sum += vec2(nearnessOf(ivec2(k * size.x / POLE_SAMPLES, row)), 1.0);
  float steps = sum.x / sum.y * 255.0;
  corner = vec4(floor(steps) / 255.0, fract(steps), 0.0, 0.0);
}
