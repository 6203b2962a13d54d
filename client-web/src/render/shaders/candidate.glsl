// A depth that a pixel might have, and what all the views say about it. The server's twins are
// Candidate, Layer and Sampler, which explain the constants.
uniform sampler2D corners[VIEWS];
uniform sampler2D lumas[VIEWS];
uniform sampler2D chromas[VIEWS];
uniform float shares[VIEWS];
uniform float parallaxesPx[VIEWS];
uniform mat4 toViews[VIEWS];
uniform vec4 valids[VIEWS];
#ifdef SPHERE
// The longitude and latitude of each view's middle, and then their spans.
uniform vec4 coverages[VIEWS];
#endif
in vec2 place;

const float SHARPNESS = 0.75;
const float FEATHER_OF_WIDTH = 0.02;
const float OUTSIDE_WEIGHT = 0.01;
const float FULL_SAY_SHARE = 0.1;
const float SEEN_PAST_DISCOUNT = 0.8;
const float SEEN_PAST_PENALTY = 0.35;
const float GUESS_WEIGHT = 0.1;
const float USUAL_MISMATCH = 8.0;
const float WORST_MISMATCH = 20.0;
const float TRUST_PER_LEVEL = 0.15;
const float ALL_ROUND_SEEN = 0.01;

struct Sighting {
  vec3 colour;
  float share;
  float visible;
  float seenPast;
};

struct Candidate {
  vec3 colour;
  float seen;
  float confirmed;
  float score;
};

// Cubic convolution in five bilinear reads: the four corners weigh next to nothing.
float bicubic(sampler2D plane, vec2 at) {
  vec2 size = vec2(textureSize(plane, 0));
  vec2 first = floor(at * size - 0.5) + 0.5;
  vec2 t = at * size - first;
  vec2 before = -SHARPNESS * t * (1.0 - t) * (1.0 - t);
  vec2 after = -SHARPNESS * t * t * (1.0 - t);
  vec2 inner = 1.0 - before - after;
  vec2 middle = (first + (t * t * (3.0 - 2.0 * t) - before) / inner) / size;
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

Sighting look(int k, sampler2D mesh, sampler2D luma, sampler2D chroma, float nearness) {
  vec4 point = toViews[k] * vec4(place, 1.0, nearness);
#ifdef SPHERE
  float scale = 1.0 / max(length(point.xyz), 1e-6);
  vec2 angles = vec2(atan(point.x, point.z + 1e-12), atan(point.y, length(point.xz))) - coverages[k].xy;
  vec2 at = vec2(mod(angles.x + PI, 2.0 * PI) - PI, angles.y) / coverages[k].zw + 0.5;
  bool inPicture = at == clamp(at, valids[k].xy, valids[k].zw);
#else
  float scale = 1.0 / max(point.z, 1e-6);
  vec2 at = point.xy * scale;
  bool inPicture = point.z > 0.0 && at == clamp(at, 0.0, 1.0);
#endif
  vec2 cornerCount = vec2(textureSize(mesh, 0));
  float surface = fromTwoBytes(textureLod(mesh, at + (0.5 - at) / cornerCount, 0.0));
  float leadPx = (surface - nearness * scale) * parallaxesPx[k];
  vec2 size = vec2(textureSize(luma, 0));
  vec2 inside = min(at - valids[k].xy, valids[k].zw - at) * size;
  float feather = ramp(0.0, FEATHER_OF_WIDTH * size.x, min(inside.x, inside.y));
  return Sighting(
    255.0 * vec3(bicubic(luma, at), textureLod(chroma, at, 0.0).rg),
    shares[k] * max(OUTSIDE_WEIGHT, feather),
    inPicture ? 1.0 - inFront(leadPx) : 0.0,
    inFront(-leadPx));
}

// Adds view k's part to the sums in examine().
#define LOOK(k) s = look(k, corners[k], lumas[k], chromas[k], nearness); \
  say = s.visible * ramp(0.0, FULL_SAY_SHARE, s.share); \
  sum += vec4(s.colour, 1.0) * s.share * s.visible * (1.0 - SEEN_PAST_DISCOUNT * s.seenPast); \
  mismatch += say * dot(says, min(abs(levels - s.colour.x), WORST_MISMATCH) - USUAL_MISMATCH); \
  agreeing += s.share * s.visible * (1.0 - s.seenPast); \
  unrefuted *= 1.0 - SEEN_PAST_PENALTY * s.seenPast * say; \
  voices += ramp(0.0, FULL_SAY_SHARE, shares[k]); \
  witnesses += s.visible; \
  says[k] = say; \
  levels[k] = s.colour.x

// prior is the share of the views that propose this nearness.
Candidate examine(float nearness, float prior) {
  Sighting s;
  float say;
  vec4 says = vec4(0.0);
  vec4 levels = vec4(0.0);
  vec4 sum = vec4(0.0);
  float agreeing = 0.0;
  float unrefuted = 1.0;
  float mismatch = 0.0;
  float voices = 0.0;
  float witnesses = 0.0;
  EACH_VIEW(LOOK)
  float seen = prior * sum.w;
  float confirmed = prior * agreeing;
  float trust = unrefuted * exp(-TRUST_PER_LEVEL * mismatch / max(1.0, voices / 2.0));
  float score = mix(confirmed, seen, GUESS_WEIGHT) * trust;
#ifdef SPHERE
  // A far camera fills in what a near one cannot see, however small its share.
  seen = prior > 0.0 ? witnesses * ALL_ROUND_SEEN : 0.0;
#endif
  return Candidate(sum.xyz / max(sum.w, 1e-20), seen, confirmed, score);
}

