// Fills holes, takes the steps out of depth edges and converts to RGB. The server's twin is Finisher.
uniform usampler2D composite;
uniform float parallaxPx;
// Whether it stays black where no view's mesh reaches, as beyond the rim of half a sphere.
uniform bool leavesOutside;
out vec4 rgba;

const int DIRECTIONS = 12;
const int STEPS = 12;
const float FOREGROUND_DISCOUNT = 0.9;
const float EDGE_SOFTENING = 0.6;

struct Pixel {
  vec3 colour;
  float cover;
  float nearness;
};

Pixel pixelAt(ivec2 at) {
  uvec2 bits = texelFetch(composite, clamp(at, ivec2(0), textureSize(composite, 0) - 1), 0).rg;
  vec4 bytes = vec4(uvec4(bits.x, bits.x >> 8, bits.x >> 16, bits.x >> 24) & 255u);
  return Pixel(bytes.xyz, bytes.w / 255.0, uintBitsToFloat(bits.y));
}

vec4 covered(Pixel pixel) {
  return vec4(pixel.colour, 1.0) * pixel.cover;
}

// The first covered pixel in each direction; one in front of the hole counts little.
vec3 background(ivec2 here, float behind) {
  vec4 sum = vec4(BLACK, 1.0) * 1e-12;
  for (int direction = 0; direction < DIRECTIONS; direction++) {
    float angle = radians(360.0) * float(direction) / float(DIRECTIONS);
    vec2 way = vec2(cos(angle), sin(angle));
    float reach = 2.0;
    for (int taken = 0; taken < STEPS; taken++, reach *= 1.5) {
      Pixel found = pixelAt(here + ivec2(round(reach * way)));
      if (found.cover < 1.0) continue;
      float leadPx = behind > 0.0 ? (found.nearness - behind) * parallaxPx : 0.0;
      sum += covered(found) * (1.0 - FOREGROUND_DISCOUNT * inFront(leadPx)) / reach;
      break;
    }
  }
  return sum.xyz / sum.w;
}

vec3 softened(ivec2 here, Pixel own) {
  Pixel left = pixelAt(here - ivec2(1, 0));
  Pixel right = pixelAt(here + ivec2(1, 0));
  Pixel above = pixelAt(here - ivec2(0, 1));
  Pixel below = pixelAt(here + ivec2(0, 1));
  vec2 bend = abs(vec2(left.nearness + right.nearness, above.nearness + below.nearness) - 2.0 * own.nearness);
  vec4 sum = covered(own) + covered(left) + covered(right) + covered(above) + covered(below);
  return mix(own.colour, sum.xyz / sum.w, EDGE_SOFTENING * inFront(max(bend.x, bend.y) * parallaxPx));
}

void main() {
  // The passes before this one keep the top row first; a canvas has it last.
  ivec2 here = ivec2(gl_FragCoord.x, float(textureSize(composite, 0).y) - gl_FragCoord.y);
  Pixel own = pixelAt(here);
  vec3 colour;
  if (leavesOutside && own.nearness == 0.0) {
    colour = BLACK;
  } else if (own.cover < 1.0) {
    colour = mix(background(here, own.nearness), own.colour, own.cover);
  } else {
    colour = softened(here, own);
  }
  rgba = vec4(BT601_TO_RGB * (colour - BLACK), 1.0);
}
