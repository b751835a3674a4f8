/* A mark on the ground, as C and GLSL both read it. Positions are from the frame's origin. */

/* Marks are gone at these sizes of a screen pixel, in map pixels, and start to fade at about half.
 */
#define MARK_GONE_PIXEL 0.285F
#define FIELD_GONE_PIXEL 0.2F

/* What a map pixel is used for. */
#define GROUND_BUILT 1U
#define GROUND_FARMED 2U

/* A field has four corners, clockwise. Bare earth lies around the line between the first two. */
struct Mark {
  vec4 first_corners;
  vec4 last_corners; /* Of earth: its half width, how far its edge frays, and its strength. */
  vec4 ground;       /* The least and greatest height under it; then a field's seed and strength. */
};
