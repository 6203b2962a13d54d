// Each view proposes a depth for each pixel, and the proposals are blended by how well the views
// bear them out. The server's twin is Blender. A vec4 here holds one value for each view.
uniform usampler2D layers[VIEWS];
uniform float parallaxPx;
// Y, U, V and cover as bytes, and nearness.
out uvec2 composite;

const float SAME_PROPOSAL_PX = 0.5;
const float HIDDEN_PENALTY = 0.8;
const float COVERING_SHARE = 0.002;
const vec4 ALL = vec4(1.0);

#define PROPOSE(k) proposals[k] = uintBitsToFloat(texelFetch(layers[k], ivec2(gl_FragCoord.xy), 0).r); \
  priors[k] = proposals[k] > 0.0 ? shares[k] : 0.0

#define HIDE(k) scores *= 1.0 - HIDDEN_PENALTY * ramp(0.0, FULL_SAY_SHARE, confirmed[k]) * \
  inFront((proposals[k] - proposals) * parallaxPx)

void main() {
  vec4 proposals = vec4(0.0);
  vec4 priors = vec4(0.0);
  EACH_VIEW(PROPOSE)
  float nearest = highest(proposals);
  float farthest = lowest(mix(vec4(nearest), proposals, greaterThan(proposals, vec4(0.0))));
  int count = VIEWS;
  if ((nearest - farthest) * parallaxPx < SAME_PROPOSAL_PX) {
    count = 1;
    proposals.x = dot(priors, proposals) / max(dot(priors, ALL), 1e-20);
    priors.x = dot(priors, ALL);
  }

  // Software WebGL runs both sides of a branch and indexes slowly, but does leave a loop early.
  mat4x3 colours = mat4x3(0.0);
  vec4 scores = vec4(0.0);
  vec4 confirmed = vec4(0.0);
  float seen = 0.0;
  vec4 one = vec4(1.0, 0.0, 0.0, 0.0);
  do {
    Candidate candidate = examine(dot(one, proposals), dot(one, priors));
    colours += outerProduct(candidate.colour, one);
    scores += candidate.score * one;
    confirmed += candidate.confirmed * one;
    seen += candidate.seen;
    one = one.wxyz;
  } while (--count > 0);
  EACH_VIEW(HIDE)
  scores /= max(dot(scores, ALL), 1e-20);

  float cover = ramp(0.0, COVERING_SHARE, seen);
  uvec4 bytes = uvec4(clamp(vec4(colours * scores, 255.0 * cover), 0.0, 255.0) + 0.5);
  composite = uvec2(
    bytes.x | bytes.y << 8 | bytes.z << 16 | bytes.w << 24,
    floatBitsToUint(cover == 1.0 ? dot(scores, proposals) : farthest));
}
