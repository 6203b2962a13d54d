// Shows an eye a picture that was drawn from its place, with darkness around it.
uniform sampler2D picture;
uniform mat4 toPicture;
in vec2 place;
out vec4 rgba;

void main() {
  // Both have their top row last.
  vec4 point = toPicture * vec4(place.x, 1.0 - place.y, 1.0, 0.0);
  vec2 at = point.xy / max(point.z, 1e-6);
  bool inPicture = point.z > 0.0 && at == clamp(at, 0.0, 1.0);
  rgba = vec4(inPicture ? textureLod(picture, vec2(at.x, 1.0 - at.y), 0.0).rgb : vec3(0.0), 1.0);
}
