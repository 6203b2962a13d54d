// The nearness of each corner of a depth picture's pixels. The server's twin is DepthMesh.
uniform sampler2D codes;
uniform float farNearness;
uniform float focalCells;
out uint corner;

const float EDGE_SLOPE = 10.0;

float nearnessAt(int x, int y) {
  ivec2 pixel = clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y), ivec2(0), textureSize(codes, 0) - 1);
  return mix(farNearness, 1.0, ramp(16.0, 235.0, texelFetch(codes, pixel, 0).r * 255.0));
}

void main() {
  vec4 n = vec4(nearnessAt(-1, -1), nearnessAt(0, -1), nearnessAt(-1, 0), nearnessAt(0, 0));
  float nearest = max(max(n.x, n.y), max(n.z, n.w));
  float farthest = min(min(n.x, n.y), min(n.z, n.w));
  bool edge = nearest - farthest > EDGE_SLOPE / focalCells * nearest;
  corner = floatBitsToUint(edge ? nearest : dot(n, vec4(0.25)));
}
