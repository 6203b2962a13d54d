precision highp float;
precision highp int;
precision highp sampler2D;
precision highp usampler2D;

// 0 up to low, 1 from high on, and linear between.
float ramp(float low, float high, float value) {
  return clamp((value - low) / (high - low), 0.0, 1.0);
}

float floatAt(usampler2D bits, ivec2 pixel) {
  return uintBitsToFloat(texelFetch(bits, pixel, 0).r);
}

