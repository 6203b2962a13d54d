// The nearness of a view's mesh as the target sees it. In the gap that opens behind a depth edge it
// is that of the edge's far side, as if the background went on. The server's twin is MeshWarp.
uniform sampler2D corners;
uniform float parallaxCells;
in vec3 surface;
out uint layer;

const float TEAR_CELLS = 1.5;

float nearnessAt(ivec2 corner) {
  return fromTwoBytes(texelFetch(corners, corner, 0));
}

#ifdef SPHERE
uniform vec3 offset;
in vec3 sight;

// Where the line of sight leaves the ball, about the view, on which the edge's far side lies.
float continued(float nearness) {
  float along = dot(sight, offset);
  float squared = dot(sight, sight);
  float inside = 1.0 / (nearness * nearness) - dot(offset, offset);
  return squared / max(along + sqrt(max(along * along + squared * inside, 0.0)), 1e-6);
}
#else
#define continued(nearness) (nearness)
#endif

void main() {
  ivec2 cell = clamp(ivec2(surface.xy), ivec2(0), textureSize(corners, 0) - 2);
  vec2 within = surface.xy - vec2(cell);
  float a = nearnessAt(cell + ivec2(within.x + within.y > 1.0));
  float b = nearnessAt(cell + ivec2(1, 0));
  float c = nearnessAt(cell + ivec2(0, 1));
  float farthest = min(a, min(b, c));
  bool torn = (max(a, max(b, c)) - farthest) * parallaxCells > TEAR_CELLS;
  float nearness = (torn ? continued(farthest) : surface.z) * gl_FragCoord.w;
  layer = floatBitsToUint(nearness);
  gl_FragDepth = 1.0 / (1.0 + nearness);
}
