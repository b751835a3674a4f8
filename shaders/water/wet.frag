// Keeps the pixels that have water, for the stencil.
#include "common/frame.glsl"

layout (binding = UNIT_LIT) uniform sampler2D lit_image;

void main ()
{
  if (texelFetch (lit_image, ivec2 (gl_FragCoord.xy), 0).a <= 0.0)
    discard;
}
