#include "render/objects/models.h"

#include <cglm/struct.h>

static const vec4s OWN = { { 1, 1, 1, 1 } }, PLASTER = { { 0.85F, 0.8F, 0.68F, -1 } },
                   DAUB = { { 0.74F, 0.64F, 0.49F, -1 } }, ASHLAR = { { 0.76F, 0.73F, 0.65F, 0 } },
                   PAVING = { { 0.72F, 0.66F, 0.55F, 0 } }, STONE = { { 0.64F, 0.61F, 0.55F, 0 } },
                   TIMBER = { { 0.4F, 0.3F, 0.21F, 0 } }, SLATE = { { 0.35F, 0.37F, 0.4F, 0 } },
                   CANVAS = { { 0.95F, 0.93F, 0.86F, 0 } };

const GromaModelBulk groma_model_bulks[GROMA_N_MODELS] = {
  [GROMA_MODEL_BROADLEAF] = { 0.44F, 0.44F, 0.35F, 1.05F, 1, 0 },
  [GROMA_MODEL_CONIFER] = { 0.4F, 0.4F, 0.15F, 1.4F, 1, 0.85F },
  [GROMA_MODEL_FAR_BROADLEAF] = { 0.44F, 0.44F, 0.35F, 1.05F, 1, 0 },
  [GROMA_MODEL_FAR_CONIFER] = { 0.4F, 0.4F, 0.15F, 1.4F, 1, 0.85F },
  [GROMA_MODEL_HOUSE] = { 0.28F, 0.18F, 0, 0.55F, 0, 0 },
  [GROMA_MODEL_TALL_HOUSE] = { 0.23F, 0.19F, 0, 0.85F, 0, 0 },
  [GROMA_MODEL_FARMHOUSE] = { 0.28F, 0.22F, 0, 0.5F, 0, 0 },
  [GROMA_MODEL_CHURCH] = { 0.56F, 0.26F, 0, 1.1F, 0, 0.5F },
  [GROMA_MODEL_WALL] = { 0.5F, 0.07F, 0, 0.55F, 0, 0 },
  [GROMA_MODEL_GATE] = { 0.5F, 0.15F, 0, 1, 0, 0 },
  [GROMA_MODEL_TOWER] = { 0.21F, 0.21F, 0, 0.85F, 1, 0.5F },
  [GROMA_MODEL_BANNER] = { 0.05F, 0.05F, 0, 1.7F, 1, 0.5F },
};

#define POINT(x, y, z) ((vec3s){ { (float) (x), (float) (y), (float) (z) } })

static void
add_vertex (GArray *mesh, vec3s position, vec3s normal, vec4s color)
{
  const GromaModelVertex vertex = { { position.x, position.y, position.z },
                                    { normal.x, normal.y, normal.z },
                                    { color.x, color.y, color.z, color.w } };
  g_array_append_val (mesh, vertex);
}

/* A flat face of three or four corners, facing away from INSIDE. */
static void
add_face (GArray *mesh, const vec3s *corners, size_t count, vec3s inside, vec4s color)
{
  vec3s normal = glms_vec3_crossn (glms_vec3_sub (corners[1], corners[0]),
                                   glms_vec3_sub (corners[2], corners[0]));
  if (glms_vec3_dot (normal, glms_vec3_sub (corners[0], inside)) < 0)
    normal = glms_vec3_negate (normal);
  for (size_t i = 0; i < 3 * (count - 2); i++) {
    const vec3s corner = corners[i % 3 == 0 ? 0 : i / 3 + i % 3];
    /* Less light reaches the foot of a wall. */
    const float shade = corner.z < 0 ? 0.62F : 1;
    add_vertex (mesh, corner, normal,
                (vec4s){ { color.x * shade, color.y * shade, color.z * shade, color.w } });
  }
}

typedef struct {
  float x, y;          /* Its middle. */
  float length, width; /* Along x and y. */
  float base, eaves, top;
  float ridge; /* The roof's, as a share of the length: 1 for gables, 0 for a spire. */
  vec4s walls, roof;
} Building;

/* Walls go below the ground, so that nothing floats on a slope. */
static void
add_building (GArray *mesh, Building b)
{
  const vec3s inside = POINT (b.x, b.y, b.eaves - 0.01F);
  for (int32_t side = -1; side <= 1; side += 2) {
    const float x = b.x + (float) side * b.length / 2, y = b.y + (float) side * b.width / 2;
    const float west = b.x - b.length / 2, east = b.x + b.length / 2, north = b.y - b.width / 2,
                south = b.y + b.width / 2;
    const float half_ridge = b.ridge * b.length / 2;
    add_face (mesh,
              (vec3s[]){ POINT (west, y, b.base), POINT (east, y, b.base), POINT (east, y, b.eaves),
                         POINT (west, y, b.eaves) },
              4, inside, b.walls);
    add_face (mesh,
              (vec3s[]){ POINT (x, north, b.base), POINT (x, south, b.base),
                         POINT (x, south, b.eaves), POINT (x, north, b.eaves) },
              4, inside, b.walls);
    /* A pitched roof between gables overhangs. */
    const float over = b.ridge == 1 && b.top > b.eaves + 0.1F ? 0.03F : 0;
    const float drip = y + (float) side * over, low = b.eaves - over;
    add_face (mesh,
              (vec3s[]){ POINT (west - over, drip, low), POINT (east + over, drip, low),
                         POINT (b.x + half_ridge + over, b.y, b.top),
                         POINT (b.x - half_ridge - over, b.y, b.top) },
              b.ridge > 0 ? 4 : 3, inside, b.roof);
    add_face (mesh,
              (vec3s[]){ POINT (x, north, b.eaves), POINT (x, south, b.eaves),
                         POINT (b.x + (float) side * half_ridge, b.y, b.top) },
              3, inside, b.ridge == 1 ? b.walls : b.roof);
  }
}

typedef struct {
  float radius, z;
  float shade; /* Foliage is darker below. */
  float lift;  /* How far its normal points up: -1 to 1. */
} Ring;

/* A smooth solid turned about the z axis, through rings from the top down. LUMPS dents it. */
static void
add_turned (GArray *mesh, int32_t sides, const Ring *rings, size_t count, float lumps, vec4s color)
{
  static const int32_t corners[][2] = {
    { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 0 }, { 1, 1 }, { 0, 1 }
  };
  for (size_t band = 0; band + 1 < count; band++)
    for (int32_t side = 0; side < sides; side++)
      for (size_t i = 0; i < (rings[band].radius == 0 ? 3U : 6U); i++) {
        const size_t level = band + corners[i][0];
        const Ring *ring = &rings[level];
        const int32_t spoke = ring->radius == 0 ? 0 : (side + corners[i][1]) % sides;
        const float angle = 2 * GLM_PIf * ((float) spoke + 0.5F * (float) level) / (float) sides;
        const float dent = lumps * sinf (7.3F * (float) spoke + 3.1F * (float) level),
                    radius = ring->radius * (1 + dent);
        const float out = sqrtf (1 - ring->lift * ring->lift),
                    shade = ring->shade * (1 + 0.6F * dent);
        add_vertex (mesh,
                    POINT (radius * cosf (angle), radius * sinf (angle), ring->z + 0.3F * dent),
                    POINT (out * cosf (angle), out * sinf (angle), ring->lift),
                    (vec4s){ { color.x * shade, color.y * shade, color.z * shade, color.w } });
      }
}

/* Several rounded masses of leaves. Their normals lean outward, so the crown is lit as one too. */
static void
add_crown (GArray *mesh)
{
  static const Ring mass[] = { { 0, 0.9F, 1.1F, 1 },
                               { 0.85F, 0.42F, 1.02F, 0.5F },
                               { 0.9F, -0.55F, 0.7F, -0.4F } };
  static const vec4s places[] = { { { 0.02F, 0, 0.8F, 0.31F } },
                                  { { 0.23F, 0.05F, 0.56F, 0.29F } },
                                  { { -0.15F, 0.2F, 0.5F, 0.28F } },
                                  { { -0.1F, -0.22F, 0.6F, 0.3F } } };
  for (size_t i = 0; i < G_N_ELEMENTS (places); i++) {
    const size_t first = mesh->len;
    add_turned (mesh, 5, mass, G_N_ELEMENTS (mass), 0.1F, OWN);
    for (size_t j = first; j < mesh->len; j++) {
      GromaModelVertex *vertex = &g_array_index (mesh, GromaModelVertex, j);
      vec3s place = glms_vec3 (places[i]);
      glm_vec3_scale (vertex->position, places[i].w, vertex->position);
      glm_vec3_add (vertex->position, place.raw, vertex->position);
      glm_vec3_muladds ((vec3){ place.x, place.y, place.z - 0.5F }, 1.2F, vertex->normal);
      glm_vec3_normalize (vertex->normal);
      glm_vec3_scale (vertex->color, 0.74F + 0.42F * place.z, vertex->color);
    }
  }
}

static void
add_tree (GArray *mesh, GromaModel model)
{
  static const Ring trunk[] = { { 0.04F, 0.45F, 0.7F, 0 }, { 0.06F, -0.2F, 0.7F, 0 } };
  static const Ring far_crown[] = { { 0, 0.98F, 1.16F, 1 }, { 0.5F, 0.5F, 0.88F, 0.15F } };
  static const Ring far_cone[] = { { 0, 1.35F, 1.15F, 1 }, { 0.4F, 0.12F, 0.8F, 0.3F } };
  if (model == GROMA_MODEL_FAR_BROADLEAF || model == GROMA_MODEL_FAR_CONIFER) {
    add_turned (mesh, model == GROMA_MODEL_FAR_CONIFER ? 4 : 6,
                model == GROMA_MODEL_FAR_CONIFER ? far_cone : far_crown, 2, 0.05F, OWN);
    return;
  }
  add_turned (mesh, 3, trunk, G_N_ELEMENTS (trunk), 0, TIMBER);
  if (model == GROMA_MODEL_BROADLEAF)
    add_crown (mesh);
  for (int32_t tier = 0; model == GROMA_MODEL_CONIFER && tier < 5; tier++) {
    const float down = (float) tier;
    add_turned (
      mesh, 6,
      (Ring[]){ { 0, 1.42F - 0.17F * down, 1.1F - 0.13F * down, 0.8F },
                { 0.13F + 0.068F * down, 1.02F - 0.215F * down, 1.16F - 0.05F * down, 0.4F } },
      2, 0.16F, OWN);
  }
}

static void
add_port (GArray *mesh)
{
  add_building (mesh, (Building){ 0.7F, 0, 2, 0.2F, -0.3F, 0.1F, 0.105F, 0.99F, TIMBER, STONE });
  add_building (mesh,
                (Building){ -0.3F, 0.45F, 0.7F, 0.4F, -0.3F, 0.26F, 0.46F, 1, PLASTER, SLATE });
  add_building (mesh,
                (Building){ 1.45F, -0.4F, 0.8F, 0.24F, -0.1F, 0.13F, 0.14F, 0.9F, TIMBER, TIMBER });
  add_face (mesh,
            (vec3s[]){ POINT (1.4, -0.42, 0.17), POINT (1.9, -0.3, 0.2), POINT (1.42, -0.4, 0.95) },
            3, POINT (1.5, -1, -1), CANVAS);
  add_face (
    mesh, (vec3s[]){ POINT (1.35, -0.42, 0.17), POINT (1.05, -0.52, 0.2), POINT (1.37, -0.4, 0.8) },
    3, POINT (1.5, -1, -1), CANVAS);
}

/* A humped deck between parapets, on two piers. */
static void
add_bridge (GArray *mesh)
{
  static const float profile[][2] = {
    { -1.25F, -0.04F }, { -0.45F, 0.2F }, { 0.45F, 0.2F }, { 1.25F, -0.04F }
  };
  const float HALF_WIDTH = 0.15F;
  for (size_t i = 1; i < G_N_ELEMENTS (profile); i++) {
    const float *a = profile[i - 1], *b = profile[i];
    add_face (mesh,
              (vec3s[]){ POINT (a[0], -HALF_WIDTH, a[1]), POINT (b[0], -HALF_WIDTH, b[1]),
                         POINT (b[0], HALF_WIDTH, b[1]), POINT (a[0], HALF_WIDTH, a[1]) },
              4, POINT (0, 0, -1), PAVING);
    for (int32_t side = -1; side <= 1; side += 2) {
      const float y = (float) side * HALF_WIDTH;
      add_face (mesh,
                (vec3s[]){ POINT (a[0], y, a[1] - 0.08F), POINT (b[0], y, b[1] - 0.08F),
                           POINT (b[0], y, b[1] + 0.06F), POINT (a[0], y, a[1] + 0.06F) },
                4, POINT (0, 0, 0), STONE);
    }
  }
  for (size_t i = 1; i <= 2; i++)
    add_building (
      mesh, (Building){ profile[i][0], 0, 0.16F, 0.38F, -0.4F, 0.15F, 0.18F, 0, STONE, STONE });
}

static void
add_model (GArray *mesh, GromaModel model)
{
  static const Ring tower[] = { { 0.19F, 0.55F, 1, 0 }, { 0.21F, -0.4F, 0.9F, 0 } },
                    cap[] = { { 0, 0.85F, 1, 1 }, { 0.24F, 0.53F, 1, 0.6F } };
  switch (model) {
  case GROMA_MODEL_HOUSE:
    add_building (mesh, (Building){ 0, 0, 0.56F, 0.36F, -0.3F, 0.25F, 0.45F, 1, PLASTER, OWN });
    break;
  case GROMA_MODEL_TALL_HOUSE:
    add_building (mesh, (Building){ 0, 0, 0.46F, 0.38F, -0.3F, 0.43F, 0.68F, 1, PLASTER, OWN });
    add_building (mesh,
                  (Building){ 0.12F, 0.07F, 0.06F, 0.06F, 0.5F, 0.74F, 0.75F, 0, STONE, TIMBER });
    break;
  case GROMA_MODEL_FARMHOUSE:
    add_building (mesh, (Building){ 0, -0.07F, 0.58F, 0.3F, -0.3F, 0.21F, 0.41F, 1, DAUB, OWN });
    add_building (mesh, (Building){ 0.15F, 0.14F, 0.26F, 0.3F, -0.3F, 0.19F, 0.34F, 0, DAUB, OWN });
    break;
  case GROMA_MODEL_BRIDGE:
    add_bridge (mesh);
    break;
  case GROMA_MODEL_CHURCH:
    add_building (mesh,
                  (Building){ 0.12F, 0, 0.85F, 0.32F, -0.3F, 0.5F, 0.76F, 1, PLASTER, SLATE });
    add_building (mesh, (Building){ 0.1F, 0, 0.7F, 0.58F, -0.3F, 0.27F, 0.5F, 1, PLASTER, SLATE });
    add_building (mesh,
                  (Building){ -0.42F, 0, 0.28F, 0.28F, -0.3F, 0.95F, 1.55F, 0, ASHLAR, SLATE });
    break;
  case GROMA_MODEL_WALL:
    add_building (mesh, (Building){ 0, 0, 1, 0.13F, -0.4F, 0.36F, 0.37F, 1, STONE, STONE });
    for (int32_t merlon = 0; merlon < 3; merlon++)
      add_building (mesh, (Building){ (float) (merlon - 1) / 3, -0.045F, 0.18F, 0.04F, 0.36F, 0.45F,
                                      0.455F, 1, STONE, STONE });
    break;
  case GROMA_MODEL_GATE:
    for (int32_t side = -1; side <= 1; side += 2)
      add_building (mesh, (Building){ 0.36F * (float) side, 0, 0.3F, 0.34F, -0.4F, 0.62F, 0.88F, 0,
                                      STONE, OWN });
    add_building (mesh, (Building){ 0, 0, 0.44F, 0.22F, 0.32F, 0.52F, 0.53F, 1, STONE, STONE });
    break;
  case GROMA_MODEL_TOWER:
    add_turned (mesh, 7, tower, 2, 0, STONE);
    add_turned (mesh, 7, cap, 2, 0, OWN);
    break;
  case GROMA_MODEL_PORT:
    add_port (mesh);
    break;
  case GROMA_MODEL_BANNER:
    add_building (mesh, (Building){ 0, 0, 0.05F, 0.05F, -0.2F, 1.6F, 1.7F, 0, TIMBER, CANVAS });
    add_face (mesh,
              (vec3s[]){ POINT (0, 0, 1.55), POINT (0.75, 0.08, 1.5), POINT (0.72, 0.3, 1.08),
                         POINT (0, 0.03, 1.08) },
              4, POINT (0, -1, 0), OWN);
    add_building (mesh,
                  (Building){ 0.4F, 0.35F, 0.5F, 0.45F, -0.2F, 0.06F, 0.4F, 0.5F, OWN, CANVAS });
    break;
  default:
    add_tree (mesh, model);
  }
}

GArray *
groma_models_build (uint32_t firsts[GROMA_N_MODELS + 1])
{
  GArray *mesh = g_array_new (FALSE, FALSE, sizeof (GromaModelVertex));
  for (GromaModel model = 0; model < GROMA_N_MODELS; model++) {
    firsts[model] = mesh->len;
    add_model (mesh, model);
  }
  firsts[GROMA_N_MODELS] = mesh->len;
  return mesh;
}
