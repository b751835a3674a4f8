/* For writing a rule: a file under rules/ that ends in its descriptor, and a line in registry.c. */
#pragma once

#include "editor/checks/game-rules.h"
#include "editor/checks/pixel-stats.h"
#include "editor/checks/problem.h"

typedef struct GromaRule GromaRule;

typedef struct {
  GPtrArray *problems;
  size_t count, limit;  /* Of the running rule's. */
  GHashTable *suspects; /* The set of ids to look at again after any change; or NULL. */
  GromaProblem spare;   /* For the rule to fill in beyond the limit. */
} GromaFindings;

/* One run of the rules over a map. */
typedef struct {
  const GromaMap *map;
  const GromaRules *rules;
  const GromaPixelStats *stats;
  /* By id. A rule that reads GROMA_READS_PROVINCE may be given only some. */
  const GromaProvince *const *provinces;
  size_t n_provinces;
  /* For such a rule alone: the set of ids that it is to judge, or NULL for all; their GromaArea in
   * the map's order; and a GromaContact for each edge that they share with any id. */
  GHashTable *ids;
  const GPtrArray *areas;
  const GArray *contacts;
  const GPtrArray *all_provinces;
  const GromaRule *rule; /* The one that is running. */
  GromaGrade grade;      /* Of its problems. */
  GromaFindings *findings;
  bool itemized; /* A fix needs each problem apart, where a report would sum them up. */
} GromaCheck;

typedef struct {
  GromaMap *map;
  const GromaRules *rules;
  struct GromaColorAllocator *allocator;
  bool last_resort; /* The usual fix has mended all that it can. */
} GromaFixing;

/* The row of a mod's files that a problem's provinces lead to, or the image with its pixels. */
typedef enum {
  GROMA_ROW_NONE,
  GROMA_ROW_DEFINITION,
  GROMA_ROW_ADJACENCY,
  GROMA_ROW_STATE, /* Where the list of its state names it. */
  GROMA_ROW_STRATEGIC_REGION,
  GROMA_ROW_PROVINCE_IMAGE,
  GROMA_ROW_RIVER_IMAGE,
  GROMA_ROW_HEIGHT_IMAGE,
} GromaRuleRow;

/* Whether a rule's fix may be made without being asked for by name. */
typedef enum {
  GROMA_FIX_JUDGEMENT, /* The mistake may lie elsewhere, or the fix loses something. */
  GROMA_FIX_MECHANICAL,
  GROMA_FIX_IF_ERROR, /* Mechanical, but too sweeping for a game that bears the fault. */
} GromaFixKind;

/* What a rule's problems follow from, and so how much of it must run again after a stroke. */
typedef enum {
  GROMA_READS_ANYTHING, /* It runs every time. */
  GROMA_READS_RIVERS,   /* Only the river pixels. */
  /* The rows, and which provinces have pixels. Its problems lie on the first of their provinces
   * that has any, and where there are none, a province that loses its pixels brings on none. */
  GROMA_READS_ROWS,
  /* The rows, and for each problem the areas and contacts of the id that it is reported for. */
  GROMA_READS_PROVINCE,
} GromaRuleReads;

struct GromaRule {
  const char *name;
  void (*check) (const GromaCheck *check);
  /* Optional. Other fixes may have been made since the problem was found. */
  void (*fix) (const GromaFixing *fixing, const GromaProblem *problem);
  /* An export supplies it for a map that is not from the game, so there it is only a warning. */
  bool supplied;
  GromaRuleReads reads;
  /* Optional, with GROMA_READS_PROVINCE. Provinces with the same key, unless that is NULL, are
   * always judged together. */
  const char *(*fellowship) (const GromaProvince *province);
  GromaFixKind fix_kind;
  GromaRuleRow row;
  const char *why; /* One sentence on why it matters. */
};

/* Reports a problem of province ID, placed on it if it has pixels, with its id and name before the
 * message. ID 0 is for the map as a whole. The rule may go on filling the problem in. */
GromaProblem *groma_report (const GromaCheck *check, uint32_t id, const char *format, ...)
  G_GNUC_PRINTF (3, 4);

/* Has ID judged again in the next run, as groma_report does. */
void groma_check_suspect (const GromaCheck *check, uint32_t id);

/* The position of ID in the check's provinces, or their count. */
uint32_t groma_check_position (const GromaCheck *check, uint32_t id);

/* Gives the province's pixels to the neighbour with the longest border, of its kind if there is
 * one, and deletes it. */
void groma_fix_by_merging (GromaMap *map, uint32_t id);
