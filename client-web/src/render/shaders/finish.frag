// Fills holes from the background around them, and converts to RGB. The server's twin is Finisher.
uniform usampler2D composite;
out vec4 rgba;

const int DIRECTIONS = 12;
const int STEPS = 12;
const vec3 BLACK = vec3(16.0, 128.0, 128.0);
const mat3 BT601_TO_RGB = mat3(vec3(1.0 / 219.0), vec3(0.0, -0.344136, 1.772) / 224.0, vec3(1.402, -0.714136, 0.0) / 224.0);

struct Pixel {
  vec3 colour;
  float cover;
  float nearness;
};

Pixel pixelAt(vec2 at) {
  uvec2 bits = texelFetch(composite, ivec2(at), 0).rg;
  vec4 bytes = vec4(uvec4(bits.x, bits.x >> 8, bits.x >> 16, bits.x >> 24) & 255u);
  return Pixel(bytes.xyz, bytes.w / 255.0, uintBitsToFloat(bits.y));
}

vec3 fillFromAround(vec2 here, float behind, vec2 size) {
  vec4 sum = vec4(BLACK, 1.0) * 1e-9;
  for (int direction = 0; direction < DIRECTIONS; direction++) {
    float angle = radians(360.0) * float(direction) / float(DIRECTIONS);
    vec2 way = vec2(cos(angle), sin(angle));
    float reach = 2.0;
    for (int taken = 0; taken < STEPS; taken++, reach *= 1.5) {
      vec2 at = here + reach * way;
      if (at != clamp(at, vec2(0.0), size - 0.01)) break;
      Pixel found = pixelAt(at);
      if (found.cover < 1.0) continue;
      float inFront = behind > 0.0 ? ramp(0.02, 0.06, found.nearness / behind - 1.0) : 0.0;
      sum += vec4(found.colour, 1.0) * (1.0 - 0.99 * inFront) / reach;
      break;
    }
  }
  return sum.xyz / sum.w;
}

void main() {
  vec2 size = vec2(textureSize(composite, 0));
  // The passes before this one keep the top row first; a canvas has it last.
  vec2 here = vec2(gl_FragCoord.x, size.y - gl_FragCoord.y);
  Pixel own = pixelAt(here);
  vec3 colour = own.colour;
  if (own.cover < 1.0) colour = mix(fillFromAround(here, own.nearness, size), colour, own.cover);
  rgba = vec4(BT601_TO_RGB * (colour - BLACK), 1.0);
}
