/* The forms that a game's files must have, and what it needs of a mod with a new map. Each game's
 * folder fills one GromaForms in its forms.c; docs/checks/forms.md has the evidence.
 *
 * A grade of 0 means that the game does not mind, and lists end at a zeroed entry. */
#pragma once

#include "editor/checks/game-rules.h"
#include "editor/colormap/style.h"
#include "projects/formats/io/image-info.h"

/* The colour that the game's own palette has at an index. Lists end at a negative index. */
typedef struct {
  int32_t index;
  GromaColor color;
} GromaPaletteEntry;

/* The same in every game that has a tree bitmap. */
extern const GromaPaletteEntry groma_tree_swatches[];

/* An image's size beside the province image's. */
typedef enum {
  GROMA_SCALE_SAME,
  GROMA_SCALE_HALF,
  GROMA_SCALE_SAME_OR_DOUBLE,
} GromaScale;

typedef struct {
  const char *key, *file; /* Its key in default.map or NULL, and its usual name or whole path. */
  GromaPixels pixels;
  GromaGrade format_grade, size_grade;
  GromaScale scale;
  const GromaPaletteEntry *swatches; /* May be NULL. */
  bool shows_rivers;                 /* It has the river palette, and needs no swatches. */
  bool shows_terrain; /* A mod's terrain table may give its indices other meanings. */
} GromaImageForm;

/* A file of the map with a row on each line. */
typedef struct {
  const char *key, *file;
  const char *title;    /* The first line, which the game skips; or NULL. */
  const char *zero_row; /* The first row, where it stands for no province; or NULL. */
  const char *end_row;
  GromaGrade end_grade;
  GromaGrade empty_grade; /* Of one without rows. */
  bool commas_too;        /* They may separate its fields. */
  bool crlf;
  bool no_blank_lines; /* Not even the one after a last line end. */
} GromaTableForm;

/* A `word` that every script holds unless it is empty. */
#define GROMA_ANY_STATEMENT "="

/* Something of the base game's that is about its own map, and that a mod must override. */
typedef struct {
  const char *paths; /* Files or folders, between spaces; any one will do. */
  const char *lack;  /* What comes of not having it. */
  const char *word;  /* What such a script must hold, or NULL. */
  bool may_hide;     /* A replace_path will do as well. */
  bool if_resized;   /* Only on a map of another size than the base game's. */
  /* The base game's crashes a map that lacks this province or state; 0 and NULL otherwise. */
  uint32_t province;
  const char *state;
} GromaOverride;

/* A folder with something for each country that owns land. */
typedef struct {
  const char *folder, *what;
  const char *ending; /* Of files whose names start with the tag; NULL for keys in its scripts. */
} GromaCountryNeed;

/* A folder whose scripts name every land province. */
typedef struct {
  const char *folder, *lack;
  const char *list; /* The key of the lists that name them; NULL where they are top-level keys. */
} GromaProvinceNeed;

/* What a texture over the whole map holds. */
typedef enum {
  GROMA_TEXTURE_SPRING, /* The ground's colours in the four seasons. */
  GROMA_TEXTURE_SUMMER,
  GROMA_TEXTURE_AUTUMN,
  GROMA_TEXTURE_WINTER,
  GROMA_TEXTURE_WASH, /* The same, faint around neutral grey, to be laid over materials. */
  GROMA_TEXTURE_PAPER,
  GROMA_TEXTURE_WATER, /* Also on land, where it colours the rivers. */
  GROMA_TEXTURE_MINIMAP,
  GROMA_TEXTURE_FOAM,    /* Red allows foam, and green waves. */
  GROMA_TEXTURE_NO_SNOW, /* Red keeps snow away; the rest is noise that the game tiles. */
  GROMA_TEXTURE_LAND,    /* White on land and black on water. */
  GROMA_TEXTURE_FLAT,    /* One colour. */
} GromaTextureKind;

/* A DDS file of the base game's that shows Earth, and that a new world paints anew. Those of the
 * seasons, the wash and the water are the game's colour maps. */
typedef struct {
  const char *path;
  GromaTextureKind kind;
  int32_t divisor; /* Of the map's sides. A minimap has its own size. */
  uint8_t alpha;
  bool flipped; /* South is at the top. */
  bool mipmaps;
  GromaColor color; /* Of a flat one. */
} GromaMapTexture;

/* The textures that a new world's materials.settings names, each without _diffuse.dds. */
typedef struct {
  const char *const *by_pattern;
  /* Pairs of an id and a texture that come first, for the game's own effects; or NULL. */
  const char *const *reserved;
  const char *unmasked; /* The file's second block, or NULL. */
} GromaMaterialSet;

/* What switches off an entry of the base game's that names Earth, and leaves it defined for the
 * scripts that call it. Patterns and paths are as in references.h. */
typedef struct {
  const char *files, *entries;
  const char *key, *value; /* A NULL value is a condition that never holds. */
} GromaGate;

/* The base game's scripts, in a new world. */
typedef struct {
  const char *fitted;     /* Patterns for those that get a copy if they name Earth. */
  const char *restored;   /* For those that a replace_path hides, and that all get one; or NULL. */
  const GromaGate *gates; /* May be NULL. */
  const char *without;    /* What comes of not having the game. */
} GromaBaseScripts;

typedef struct GromaForms {
  const GromaImageForm *images;
  GromaGrade long_header_grade; /* Of a BMP whose header has more than 40 bytes. */
  GromaGrade stated_size_grade; /* Of a wrong size in default.map or the heightmap's descriptor. */
  const GromaTableForm *tables;
  const char *idle_keys; /* Those of default.map whose files need not exist, between spaces. */
  bool optional_wrap;    /* default.map says whether the east edge joins the west. */

  /* Paths between spaces, each with all that is below it. */
  const char *loaded;   /* Where the game looks for scripts. */
  const char *unmarked; /* Where a byte-order mark spoils a script's first word. */
  const char *marked;   /* Where a script without one is not read as UTF-8. */

  GromaSize base_sizes[2];  /* Of the base game's province image, in its versions. */
  const char *land_folders; /* Replacing one of these shows that the provinces are the mod's own. */
  const char *hidden;       /* The folders that a new map must hide. */
  const GromaOverride *overrides;
  const GromaBaseScripts *base_scripts;
  const GromaOverride *base_needs;       /* Those that only the installed game can meet; or NULL. */
  const GromaCountryNeed *country_needs; /* May be NULL. */
  const GromaMapTexture *textures;       /* May be NULL. */
  GromaColormapStyle colormaps;
  const GromaMaterialSet *materials; /* May be NULL. */
  GromaProvinceNeed province_need;
  const char *city_key, *colony_key; /* Each owned province's history has one of them; or NULL. */
} GromaForms;
