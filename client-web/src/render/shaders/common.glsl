precision highp float;
precision highp int;
precision highp sampler2D;
precision highp usampler2D;

// 0 up to low, 1 from high on, and linear between.
float ramp(float low, float high, float value) {
  return clamp((value - low) / (high - low), 0.0, 1.0);
}

// How surely one surface is in front of another, given its lead in pixels of parallax.
float inFront(float leadPx) {
  return ramp(1.0, 3.0, leadPx);
}

// A mesh's corners hold nearness in two bytes, which a texture unit can interpolate one by one.
float fromTwoBytes(vec4 texel) {
  return texel.r + texel.g / 255.0;
}

