// The nearness of each corner of a depth picture's pixels. The server's twin is DepthMesh.
uniform sampler2D codes;
uniform float farNearness;
uniform float focalCells;
out vec4 corner;

const float EDGE_SLOPE = 20.0;
const float RINGING_OF_STEP = 0.25;

float nearnessAt(int x, int y) {
  ivec2 pixel = clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y), ivec2(0), textureSize(codes, 0) - 1);
  return mix(farNearness, 1.0, ramp(16.0, 235.0, texelFetch(codes, pixel, 0).r * 255.0));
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
  float tolerance = max(EDGE_SLOPE / focalCells * nearest, RINGING_OF_STEP * height);
  float own = nearest - lowest(inner) > tolerance ? nearest : dot(inner, vec4(0.25));
  vec2 sum = vec2(own, 1.0) * 1e-6;
  for (int row = 0; row < 4; row++) {
    vec4 onSurface = vec4(lessThan(abs(around[row] - own), vec4(tolerance)));
    sum += vec2(dot(onSurface, around[row]), dot(onSurface, vec4(1.0)));
  }
  float steps = sum.x / sum.y * 255.0;
  corner = vec4(floor(steps) / 255.0, fract(steps), 0.0, 0.0);
}
