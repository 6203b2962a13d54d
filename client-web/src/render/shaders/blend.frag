// Each view proposes a depth for each pixel, and the proposals are blended by how well the views
// bear them out. The server's twin is Blender.
uniform usampler2D layers[VIEWS];
uniform float parallaxPx;
// Y, U, V and cover as bytes, and nearness.
out uvec2 composite;

const float SAME_PROPOSAL_PX = 0.5;
const float HIDDEN_PENALTY = 0.7;
const float COVERING_SHARE = 0.002;

#define PROPOSE(k) proposals[k] = uintBitsToFloat(texelFetch(layers[k], ivec2(gl_FragCoord.xy), 0).r)
#define EXAMINE(k) candidates[k] = examine(proposals[k], proposals[k] > 0.0 ? shares[k] : 0.0)

// Only colour, nearness and seen are of the mixture.
Candidate mixture(float proposals[VIEWS]) {
  Candidate candidates[VIEWS];
  EACH_VIEW(EXAMINE)
  vec4 sum = vec4(0.0);
  float total = 1e-20;
  float seen = 0.0;
  for (int k = 0; k < VIEWS; k++) {
    float weight = candidates[k].score;
    for (int other = 0; other < VIEWS; other++) {
      float solid = ramp(0.0, FULL_SAY_SHARE, candidates[other].confirmed);
      weight *= 1.0 - HIDDEN_PENALTY * solid * inFront((proposals[other] - proposals[k]) * parallaxPx);
    }
    sum += weight * vec4(candidates[k].colour, proposals[k]);
    total += weight;
    seen += candidates[k].seen;
  }
  return Candidate(sum.xyz / total, sum.w / total, seen, 0.0, 0.0);
}

void main() {
  float proposals[VIEWS];
  EACH_VIEW(PROPOSE)
  float nearest = 0.0;
  float farthest = 1e20;
  float proposing = 0.0;
  float sum = 0.0;
  for (int k = 0; k < VIEWS; k++) {
    nearest = max(nearest, proposals[k]);
    farthest = proposals[k] > 0.0 ? min(farthest, proposals[k]) : farthest;
    proposing += proposals[k] > 0.0 ? shares[k] : 0.0;
    sum += shares[k] * proposals[k];
  }
  Candidate shown;
  if ((nearest - farthest) * parallaxPx < SAME_PROPOSAL_PX) {
    shown = examine(sum / max(proposing, 1e-20), proposing);
  } else {
    shown = mixture(proposals);
  }
  float cover = ramp(0.0, COVERING_SHARE, shown.seen);
  uvec4 bytes = uvec4(clamp(vec4(shown.colour, 255.0 * cover), 0.0, 255.0) + 0.5);
  composite = uvec2(
    bytes.x | bytes.y << 8 | bytes.z << 16 | bytes.w << 24,
    floatBitsToUint(cover == 1.0 ? shown.nearness : min(farthest, nearest)));
}
