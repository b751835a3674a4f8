/* A river is a run of single pixels that touch by their edges. At one end it has one marker: a
 * source, or a junction pixel beside the river that it joins or leaves. */
#include "editor/checks/rule.h"
#include "editor/util/disjoint-sets.h"

enum { SOURCE, JOIN, BRANCH, FIRST_WIDTH };

typedef struct {
  const GromaRiverSample *pixels;
  size_t count;
  GHashTable *places; /* Positions in PIXELS, from 1. */
} Network;

static void *
place_key (int32_t x, int32_t y)
{
  return GINT_TO_POINTER ((y + 1) * (GROMA_MAX_SIDE + 3) + x + 1);
}

static Network
network_new (const GromaCheck *check)
{
  const GArray *rivers = check->stats->rivers;
  const Network network = { (const GromaRiverSample *) (const void *) rivers->data, rivers->len,
                            g_hash_table_new (NULL, NULL) };
  for (size_t i = 0; i < network.count; i++)
    g_hash_table_insert (network.places, place_key (network.pixels[i].x, network.pixels[i].y),
                         GSIZE_TO_POINTER (i + 1));
  return network;
}

static void
network_clear (Network *network)
{
  g_hash_table_unref (network->places);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Network, network_clear)

/* The markers, or else the plain river pixels, that touch pixel AT. Returns how many. */
static size_t
find_around (const Network *network, size_t at, bool markers, uint32_t around[4])
{
  static const int32_t steps[][2] = { { -1, 0 }, { 1, 0 }, { 0, -1 }, { 0, 1 } };
  const GromaRiverSample pixel = network->pixels[at];
  size_t count = 0;
  for (size_t i = 0; i < G_N_ELEMENTS (steps); i++) {
    const uint32_t other = GPOINTER_TO_UINT (g_hash_table_lookup (
      network->places, place_key (pixel.x + steps[i][0], pixel.y + steps[i][1])));
    if (other != 0 && (network->pixels[other - 1].index < FIRST_WIDTH) == markers)
      around[count++] = other - 1;
  }
  return count;
}

static void
report_pixel (const GromaCheck *check, GromaRiverSample pixel, const char *message)
{
  groma_problem_place (groma_report (check, 0, "%s", message), pixel.x, pixel.y);
}

static void
check_shapes (const GromaCheck *check)
{
  g_auto (Network) network = network_new (check);
  for (size_t i = 0; i < network.count; i++) {
    const GromaRiverSample pixel = network.pixels[i];
    uint32_t around[4];
    const size_t count = find_around (&network, i, false, around);
    if (pixel.index >= FIRST_WIDTH && count > 2)
      report_pixel (check, pixel,
                    "A river forks without a junction pixel, or is more than one pixel wide");
    else if (pixel.index == SOURCE && count != 1)
      report_pixel (check, pixel, "A river's source must touch exactly one river pixel");
    else if ((pixel.index == JOIN || pixel.index == BRANCH) && count < 2)
      report_pixel (check, pixel, "A junction pixel must touch both of its rivers");
  }
}

const GromaRule groma_rule_river_shape = {
  "river-shape",
  .check = check_shapes,
  .reads = GROMA_READS_RIVERS,
  .row = GROMA_ROW_RIVER_IMAGE,
  .why = "The game traces a river pixel by pixel, and draws it wrongly where it loses the way.",
};

typedef struct {
  uint32_t end;    /* A pixel at one of its ends, from 1. */
  uint32_t marker; /* Likewise. */
  bool more_markers;
  bool forks; /* The other rule has reported it. */
} Run;

static void
check_sources (const GromaCheck *check)
{
  g_auto (Network) network = network_new (check);
  g_autofree uint32_t *sets = groma_sets_new (network.count);
  g_autofree uint8_t *degrees = g_malloc0 (network.count);
  g_autofree Run *runs = g_new0 (Run, network.count);
  uint32_t around[4];
  for (uint32_t i = 0; i < network.count; i++) {
    degrees[i] = network.pixels[i].index >= FIRST_WIDTH
                   ? (uint8_t) find_around (&network, i, false, around)
                   : 0;
    for (size_t side = 0; side < degrees[i]; side++)
      groma_sets_join (sets, i, around[side]);
  }
  for (uint32_t i = 0; i < network.count; i++) {
    Run *run = &runs[groma_sets_find (sets, i)];
    run->forks |= degrees[i] > 2;
    if (degrees[i] >= 2)
      continue;
    run->end = i + 1;
    for (size_t side = find_around (&network, i, true, around); side-- > 0;) {
      run->more_markers |= run->marker != 0 && run->marker != around[side] + 1;
      run->marker = around[side] + 1;
    }
  }
  for (uint32_t i = 0; i < network.count; i++) {
    const Run *run = &runs[i];
    if (sets[i] != i || network.pixels[i].index < FIRST_WIDTH || run->forks)
      continue;
    if (run->end == 0)
      report_pixel (check, network.pixels[i], "A river runs in a loop");
    else if (run->marker == 0)
      report_pixel (check, network.pixels[run->end - 1],
                    "A river has no source or junction at either end");
    else if (run->more_markers)
      report_pixel (check, network.pixels[run->marker - 1],
                    "A river has more than one source or junction at its ends");
  }
}

const GromaRule groma_rule_river_source = {
  "river-source",
  .check = check_sources,
  .reads = GROMA_READS_RIVERS,
  .row = GROMA_ROW_RIVER_IMAGE,
  .why = "The game takes a river's direction from its marker, and may leave it out without one.",
};
