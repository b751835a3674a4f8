#include "terrain/survey.glsl"

in vec3 point;

layout (location = 0) out uvec4 survey;

void main ()
{
  survey = pack_survey (Survey (point, mat2 (dFdx (point.xy), dFdy (point.xy))));
}
