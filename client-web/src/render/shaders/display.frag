// Shows the views of an atlas as one kind of display needs them. One of the kinds is defined.

// In a quilt's order, which starts at the bottom left as a texture does.
uniform sampler2D atlas;
uniform ivec2 grid;
// An atlas that compares holds this many views twice, the pre-filtered ones first.
uniform int views;
// How much of the width of the views' line is used.
uniform float spread;
// How far the wanted focal plane moves from view to view, in widths of a view.
uniform float refocus;
uniform bool swapsEyes;
// Lenticular: the canvas's size, and the picture's as a share of it; pitch, slope and offset.
uniform vec2 canvasSize;
uniform vec2 pictureShare;
uniform vec3 lenses;
// Simulated: where the eye is from -1 to 1, and how bright a neighbouring view is beside its own.
uniform float head;
uniform float crosstalk;

in vec2 place;
out vec4 rgba;

const float GAMMA = 2.2;
const int CROSSTALK_VIEWS = 3;

vec3 tileAt(int set, int view, vec2 at) {
  int tile = set * views + view;
  vec2 halfTexel = 0.5 * vec2(grid) / vec2(textureSize(atlas, 0));
  at.x += refocus * (float(view) - float(views - 1) / 2.0);
  vec2 corner = vec2(tile % grid.x, tile / grid.x);
  return textureLod(atlas, (corner + clamp(at, halfTexel, 1.0 - halfTexel)) / vec2(grid), 0.0).rgb;
}

vec3 viewAt(int set, int view, vec2 at) {
  if (spread == 1.0) return tileAt(set, view, at);
  float along = mix(float(views - 1) / 2.0, float(view), spread);
  int before = int(along);
  return mix(tileAt(set, before, at), tileAt(set, min(before + 1, views - 1), at), fract(along));
}

vec3 eyeAt(bool isRight, vec2 at) {
  return viewAt(0, isRight != swapsEyes ? views - 1 : 0, at);
}

vec3 shown() {
#if defined(SIDE_BY_SIDE)
  return eyeAt(place.x > 0.5, vec2(fract(2.0 * place.x), place.y));
#elif defined(ANAGLYPH)
  // The red eye gets brightness, so that a red thing is not black to one eye and bright to the other.
  return vec3(dot(eyeAt(false, place), vec3(0.299, 0.587, 0.114)), eyeAt(true, place).gb);
#elif defined(QUILT)
  vec2 inTiles = place * vec2(grid);
  return viewAt(0, int(inTiles.y) * grid.x + int(inTiles.x), fract(inTiles));
#elif defined(LENTICULAR)
  vec2 at = (place - 0.5) / pictureShare + 0.5;
  if (at != clamp(at, 0.0, 1.0)) return vec3(0.0);
  vec2 pixel = vec2(floor(gl_FragCoord.x), floor(canvasSize.y - gl_FragCoord.y));
  vec3 subpixels = pixel.x + vec3(0.5, 1.5, 2.5) / 3.0;
  vec3 phase = fract((subpixels - lenses.y * pixel.y) / lenses.x - lenses.z);
  // A lens sends the light of its left side to the right.
  ivec3 view = views - 1 - min(ivec3(phase * float(views)), views - 1);
  return vec3(viewAt(0, view.r, at).r, viewAt(0, view.g, at).g, viewAt(0, view.b, at).b);
#else
  int sets = grid.x * grid.y / views;
  int set = sets - 1 - int(place.x * float(sets));
  vec2 at = vec2(fract(place.x * float(sets)), place.y);
  float eye = (head + 1.0) / 2.0 * float(views - 1);
  int nearest = int(eye + 0.5);
  vec4 light = vec4(0.0);
  for (int side = -CROSSTALK_VIEWS; side <= CROSSTALK_VIEWS; side++) {
    int view = nearest + side;
    if (view < 0 || view >= views) continue;
    float apart = float(view) - eye;
    float share = pow(max(crosstalk, 1e-4), apart * apart);
    light += share * vec4(pow(viewAt(set, view, at), vec3(GAMMA)), 1.0);
  }
  return pow(light.rgb / light.a, vec3(1.0 / GAMMA));
#endif
}

void main() {
  rgba = vec4(shown(), 1.0);
}
