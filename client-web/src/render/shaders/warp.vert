uniform sampler2D corners;
uniform mat4 toTarget;
// The grid's columns, and how many of the mesh's cells one of its own spans.
uniform int columns;
uniform ivec2 span;
// The place in the view, in cells, and the nearness there.
out vec3 surface;

const float CLOSEST = 0.001;

void main() {
  ivec2 size = textureSize(corners, 0);
  ivec2 corner = span * ivec2(gl_VertexID % (columns + 1), gl_VertexID / (columns + 1));
  surface = vec3(corner, fromTwoBytes(texelFetch(corners, corner, 0)));
  vec4 seen = toTarget * vec4(surface.xy / vec2(size - 1), 1.0, surface.z);
  gl_Position = vec4(2.0 * seen.xy - seen.z, -CLOSEST, seen.z);
}
