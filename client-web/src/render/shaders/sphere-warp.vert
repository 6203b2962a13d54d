// warp.vert for a 360° view. Each instance is one tile of the mesh.
uniform sampler2D corners;
uniform mat4 toTarget;
// The longitude and latitude of the view's middle, and then their spans.
uniform vec4 coverage;
uniform bool wraps;
// The view's place as the target sees it, on the view's axes and in units of the nearest depth.
uniform vec3 offset;
uniform ivec2 tileCells;
uniform int tiles[TILE_COLUMNS * TILE_ROWS];
out vec3 surface;
out vec3 sight;

const float CLOSEST = 0.001;

void main() {
  ivec2 cells = textureSize(corners, 0) - 1;
  int tile = tiles[gl_InstanceID];
  ivec2 inTile = ivec2(gl_VertexID % (tileCells.x + 1), gl_VertexID / (tileCells.x + 1));
  ivec2 corner = min(ivec2(tile % TILE_COLUMNS, tile / TILE_COLUMNS) * tileCells + inTile, cells);
  surface = vec3(corner, fromTwoBytes(texelFetch(corners, corner, 0)));
  // Corners that meet at the seam or at a pole must be the very same point, or a crack shows.
  if (wraps) corner.x %= cells.x;
  vec2 angles = coverage.xy + coverage.zw * (vec2(corner) / vec2(cells) - 0.5);
  float level = abs(angles.y) > PI / 2.0 - 1e-4 ? 0.0 : cos(angles.y);
  vec3 ray = vec3(level * sin(angles.x), sin(angles.y), level * cos(angles.x));
  sight = ray + offset * surface.z;
  vec4 seen = toTarget * vec4(ray, surface.z);
  gl_Position = vec4(2.0 * seen.xy - seen.z, -CLOSEST, seen.z);
}
