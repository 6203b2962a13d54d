precision highp float;
precision highp int;
precision highp sampler2D;
precision highp usampler2D;

const float PI = 3.14159265359;
const vec3 BLACK = vec3(16.0, 128.0, 128.0);
const mat3 BT601_TO_RGB = mat3(
  vec3(1.0 / 219.0),
  vec3(0.0, -0.344136, 1.772) / 224.0,
  vec3(1.402, -0.714136, 0.0) / 224.0);

// 0 up to low, 1 from high on, and linear between.
float ramp(float low, float high, float value) {
  return clamp((value - low) / (high - low), 0.0, 1.0);
}

// How surely one surface is in front of another, given its lead in pixels of parallax.
#define inFront(leadPx) clamp(((leadPx) - 1.0) / 2.0, 0.0, 1.0)

float highest(vec4 v) {
  return max(max(v.x, v.y), max(v.z, v.w));
}

float lowest(vec4 v) {
  return -highest(-v);
}

// A mesh's corners hold nearness in two bytes, which a texture unit can interpolate one by one.
float fromTwoBytes(vec4 texel) {
  return texel.r + texel.g / 255.0;
}

