// The nearness of each corner of a depth picture's pixels. The server's twin is DepthMesh.
uniform sampler2D codes;
uniform float farNearness;
uniform float focalCells;
out vec4 corner;

const float EDGE_SLOPE = 20.0;

float nearnessAt(int x, int y) {
  ivec2 pixel = clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y), ivec2(0), textureSize(codes, 0) - 1);
  return mix(farNearness, 1.0, ramp(16.0, 235.0, texelFetch(codes, pixel, 0).r * 255.0));
}

void main() {
  vec4 n = vec4(nearnessAt(-1, -1), nearnessAt(0, -1), nearnessAt(-1, 0), nearnessAt(0, 0));
  float nearest = max(max(n.x, n.y), max(n.z, n.w));
  float farthest = min(min(n.x, n.y), min(n.z, n.w));
  float tolerance = EDGE_SLOPE / focalCells * nearest;
  float own = nearest - farthest > tolerance ? nearest : dot(n, vec4(0.25));
  float offset = 0.0;
  for (int y = -2; y < 2; y++) {
    for (int x = -2; x < 2; x++) {
      float difference = nearnessAt(x, y) - own;
      offset += abs(difference) < tolerance ? difference : 0.0;
    }
  }
  float steps = (own + offset / 16.0) * 255.0;
  corner = vec4(floor(steps) / 255.0, fract(steps), 0.0, 0.0);
}
