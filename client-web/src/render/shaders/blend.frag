// Fetches each view's colour at the depth that its mesh gives, and blends the nearest surfaces.
// The server's twin is Blender.
uniform usampler2D layers[VIEWS];
uniform sampler2D lumas[VIEWS];
uniform sampler2D blues[VIEWS];
uniform sampler2D reds[VIEWS];
uniform float shares[VIEWS];
uniform mat4 toViews[VIEWS];
uniform vec4 valids[VIEWS];
in vec2 place;
out uvec2 composite;

const float FEATHER_OF_WIDTH = 0.03;
const float OUTSIDE_WEIGHT = 0.01;
const float COVERING_WEIGHT = 0.005;

float nearnesses[VIEWS];
float weights[VIEWS];
vec3 colours[VIEWS];

// Catmull-Rom in five bilinear reads: the four corners weigh next to nothing.
float bicubic(sampler2D plane, vec2 at) {
  vec2 size = vec2(textureSize(plane, 0));
  vec2 first = floor(at * size - 0.5) + 0.5;
  vec2 t = at * size - first;
  vec2 before = t * (t * (1.0 - 0.5 * t) - 0.5);
  vec2 after = t * t * (0.5 * t - 0.5);
  vec2 inner = 1.0 - before - after;
  vec2 middle = (first + t * (0.5 + t * (2.0 - 1.5 * t)) / inner) / size;
  vec2 low = (first - 1.0) / size;
  vec2 high = (first + 2.0) / size;
  vec4 outerWeights = vec4(before, after) * inner.yxyx;
  vec4 outer = vec4(
    textureLod(plane, vec2(low.x, middle.y), 0.0).r,
    textureLod(plane, vec2(middle.x, low.y), 0.0).r,
    textureLod(plane, vec2(high.x, middle.y), 0.0).r,
    textureLod(plane, vec2(middle.x, high.y), 0.0).r);
  float centre = textureLod(plane, middle, 0.0).r;
  return centre + dot(outer - centre, outerWeights);
}

void fetch(int k, usampler2D layer, sampler2D luma, sampler2D blue, sampler2D red) {
  nearnesses[k] = floatAt(layer, ivec2(gl_FragCoord.xy));
  vec4 seen = toViews[k] * vec4(place, 1.0, max(nearnesses[k], 0.0));
  vec2 at = seen.xy / max(seen.z, 1e-6);
  vec2 size = vec2(textureSize(luma, 0));
  vec2 inside = min(at - valids[k].xy, valids[k].zw - at) * size;
  float feather = ramp(0.0, FEATHER_OF_WIDTH * size.x, min(inside.x, inside.y));
  weights[k] = nearnesses[k] > 0.0 ? shares[k] * max(OUTSIDE_WEIGHT, feather) : 0.0;
  colours[k] = vec3(bicubic(luma, at), textureLod(blue, at, 0.0).r, textureLod(red, at, 0.0).r);
}

#define FETCH(k) fetch(k, layers[k], lumas[k], blues[k], reds[k])

void main() {
  EACH_VIEW(FETCH)
  vec4 sum = vec4(0.0);
  float total = 0.0;
  float present = 0.0;
  float behind = 0.0;
  for (int k = 0; k < VIEWS; k++) {
    float weight = weights[k];
    for (int j = 0; j < VIEWS; j++) {
      float inFront = ramp(0.02, 0.06, nearnesses[j] / max(nearnesses[k], 1e-9) - 1.0);
      weight *= 1.0 - 0.95 * inFront * ramp(0.0, 0.1, weights[j]);
    }
    sum += weight * vec4(colours[k], nearnesses[k]);
    total += weight;
    present += weights[k];
    behind = behind == 0.0 ? abs(nearnesses[k]) : behind;
  }
  vec4 mean = total > 0.0 ? sum / total : vec4(0.0, 0.0, 0.0, behind);
  uvec4 bytes = uvec4(clamp(vec4(mean.xyz, ramp(0.0, COVERING_WEIGHT, present)), 0.0, 1.0) * 255.0 + 0.5);
  composite = uvec2(bytes.x | bytes.y << 8 | bytes.z << 16 | bytes.w << 24, floatBitsToUint(mean.w));
}
