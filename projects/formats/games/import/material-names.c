#include "projects/formats/games/import/material-names.h"

#include "editor/generate/land-cover.h"

#define P(name) GROMA_PATTERN_##name
#define MOUNTAINS "mountain cliff rock stone boulder canyon"

/* An underscore stands for either end of a word. */
typedef struct {
  const char *words, *with; /* Any of each; the second may be empty. */
  GromaPattern pattern;
  GromaColor color; /* 0 for the pattern's own, which also brings its role. */
} Rule;

/* The first that fits counts. */
static const Rule rules[] = {
  { "seabed ocean_ _sea_ underwater", "", P (SEABED), 0 },
  { "lava magma", "harden cool cold", P (ROCK), 0x47423F },
  { "lava magma", "", P (ROCK), 0xB0502A },
  { "volcan basalt obsidian _ash_ burnt scorch", "", P (SCREE), 0x524E4B },
  { "snow", MOUNTAINS, P (ROCK), 0xC2C5C9 },
  { "snow", "forest pine wood", P (CONIFERS), 0x6F8176 },
  { "snow glacier _ice_ winter", "", P (SNOW), 0 },
  { "_salt", "", P (BEACH), 0xD9D3C3 },
  { "_city_ urban town cobble pavement", "", P (TOWN), 0 },
  { "farm _field paddy _rice_ _crop vineyard plantation", "", P (FARMLAND), 0 },
  { "flood oasis", "", P (GRASS), 0x667C47 },
  { "jungle rainforest mangrove", "", P (JUNGLE), 0 },
  { "_pine taiga conifer boreal spruce", "", P (CONIFERS), 0 },
  { "forest wood", "", P (FOREST), 0 },
  { "wetland marsh swamp _bog _fen_ peat", "_mud", P (MARSH), 0x5E6147 },
  { "wetland marsh swamp _bog _fen_ peat", "", P (MARSH), 0 },
  { "_mud dirt soil earth clay", "_wet", P (HEATH), 0x656348 },
  { "pebble gravel shingle scree", "", P (SCREE), 0 },
  { "sandstone mesa badland", "", P (SANDSTONE), 0 },
  { MOUNTAINS, "desert _sand _arid _red_", P (SANDSTONE), 0 },
  { MOUNTAINS, "steppe", P (SCRUB), 0x96916F },
  { MOUNTAINS, "_medi dryland", P (SCRUB), 0x8F8A6A },
  { MOUNTAINS, "hill grass plain valley", P (HEATH), 0x7B7C61 },
  { "boulder", "", P (SCREE), 0x86837A },
  { MOUNTAINS, "", P (ROCK), 0 },
  { "desert", "crack _flat", P (EARTH), 0xC0A883 },
  { "desert dune", "", P (DESERT), 0 },
  { "beach _sand shore coast", "", P (BEACH), 0 },
  { "crack drought", "", P (EARTH), 0xA8966F },
  { "savan", "", P (SAVANNA), 0 },
  { "dryland", "grass", P (SAVANNA), 0 },
  { "dryland scrub shrub _arid", "", P (SCRUB), 0 },
  { "_mud dirt soil earth clay", "_dry _medi", P (EARTH), 0x978766 },
  { "_earth_", "", P (EARTH), 0 },
  { "_mud dirt soil clay _road", "", P (EARTH), 0x796C53 },
  { "tundra permafrost arctic lichen", "", P (TUNDRA), 0 },
  { "steppe prairie", "bush", P (SCRUB), 0x8E8E60 },
  { "steppe prairie", "", P (STEPPE), 0 },
  { "hill highland", "_medi _dry", P (SCRUB), 0x8E8C5E },
  { "heath moor", "", P (HEATH), 0 },
  { "hill highland", "", P (HEATH), 0x727B4F },
  { "grass plain meadow", "_dry _dead", P (STEPPE), 0x8F9160 },
  { "grass plain meadow", "_medi", P (GRASS), 0x838A55 },
  { "grass plain meadow moss", "north", P (GRASS), 0x677A4C },
  { "grass plain meadow moss", "rough noisy lumpy", P (GRASS), 0x6E7C4A },
  { "grass plain meadow moss", "", P (GRASS), 0 },
};

/* Words that move any colour half of the way to theirs. */
static const struct {
  const char *words;
  GromaColor color;
} shades[] = {
  { "white chalk limestone marble", 0xDDD9CF },
  { "_black _dark", 0x33322E },
  { "_red_", 0xA85A3A },
  { "brown", 0x7D6448 },
  { "desat _grey _gray", 0x7F7F78 },
  { "_lush _green", 0x557A3C },
};

static char *
words_of (const char *name)
{
  g_autofree char *lower = g_ascii_strdown (name != NULL ? name : "", -1);
  return g_strconcat ("_", g_strcanon (lower, G_CSET_a_2_z, '_'), "_", NULL);
}

bool
groma_is_effect_material (const char *name)
{
  g_autofree char *words = words_of (name);
  return groma_has_any (words, "drought _flood_ _effect summer_grass devastat pollut fallback");
}

static GromaColor
halfway (GromaColor a, GromaColor b)
{
  return (a >> 1 & 0x7F7F7F) + (b >> 1 & 0x7F7F7F);
}

static bool
guess (const char *name, GromaMaterial *material)
{
  g_autofree char *words = words_of (name);
  const Rule *rule = rules, *end = rules + G_N_ELEMENTS (rules);
  while (rule < end && !(groma_has_any (words, rule->words) && groma_has_any (words, rule->with)))
    rule++;
  if (rule == end)
    return false;
  *material = groma_material_builtin (rule->pattern);
  material->color = rule->color != 0 ? rule->color : material->color;
  for (size_t i = 0; i < G_N_ELEMENTS (shades); i++)
    if (groma_has_any (words, shades[i].words))
      material->color = halfway (material->color, shades[i].color);
  /* Only a green kind of grass or heath can stand in for the plain one. */
  const bool typical =
    rule->color == 0 || groma_has_any (words, "_plains_ _hills_") || rule->pattern == P (GRASS);
  if (!typical || groma_is_effect_material (name))
    material->role = GROMA_ROLE_NONE;
  return true;
}

bool
groma_guess_material (const char *const *names, size_t count, GromaMaterial *material)
{
  for (size_t i = 0; i < count; i++)
    if (guess (names[i], material))
      return true;
  *material = groma_material_builtin (P (GRASS));
  material->role = GROMA_ROLE_NONE;
  return false;
}
