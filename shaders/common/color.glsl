const float PI = 3.14159265;

float saturate (float x) { return clamp (x, 0.0, 1.0); }

// Like smoothstep, and defined when START is above END too.
float fade (float start, float end, float x)
{
  float t = saturate ((x - start) / (end - start));
  return t * t * (3.0 - 2.0 * t);
}

float luminance (vec3 color) { return dot (color, vec3 (0.2126, 0.7152, 0.0722)); }

// Colours are decoded with a plain gamma of 2, and encoded with the same, so that a flat sunlit
// surface shows the colour that was picked for it, and no pixel pays for a power function.
vec3 to_linear (vec3 color) { return color * color; }
vec3 to_display (vec3 color) { return sqrt (max (color, 0.0)); }

// Lays a colour over premultiplied INK.
void add_ink (inout vec4 ink, vec3 color, float alpha)
{
  ink = mix (ink, vec4 (color, 1.0), alpha);
}

// How much of a pixel a line covers, when the pixel is DISTANCE pixels from its middle.
float line_coverage (float distance, float half_width)
{
  return saturate (half_width + 0.5 - distance) * min (2.0 * half_width, 1.0);
}
