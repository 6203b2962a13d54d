// Fills a tile of the atlas: with a decoded picture, or with one that was drawn.

uniform bool isDecoded;
uniform sampler2D picture;
uniform sampler2D chroma;

in vec2 place;
out vec4 rgba;

void main() {
  // A decoded picture has its top row first, and a drawn one has it last.
  vec2 fromTop = vec2(place.x, 1.0 - place.y);
  vec3 yuv = 255.0 * vec3(textureLod(picture, fromTop, 0.0).r, textureLod(chroma, fromTop, 0.0).rg);
  rgba = vec4(isDecoded ? BT601_TO_RGB * (yuv - BLACK) : textureLod(picture, place, 0.0).rgb, 1.0);
}
