#include "projects/formats/games/vic3/splines.h"

typedef enum {
  EQUALS = 0x01,
  OPEN = 0x03,
  CLOSE = 0x04,
  KEY_ID = 0x0B,
  INT32 = 0x0C,
  FLOAT = 0x0D,
  UINT32 = 0x14,
  KEY_POSITION = 0x4C,
  KEY_VERSION = 0xEE,
  UINT64 = 0x29C,
  KEY_COUNTS = 0x45A,
  KEY_ANCHORS = 0x5F4,
  KEY_ROUTES = 0x5F5,
  KEY_STRIPS = 0x5F6,
  KEY_ROUTE_ANCHORS = 0x5F7,
} Token;

enum { VERSION = 4, FROM_SHIFT = 6, TO_SHIFT = 35, ROUTE_SHIFT = 8 };

static void
put_bytes (GByteArray *out, uint64_t value, size_t count)
{
  for (size_t i = 0; i < count; i++)
    g_byte_array_append (out, &(uint8_t){ (uint8_t) (value >> 8 * i) }, 1);
}

static void
put_token (GByteArray *out, Token token)
{
  put_bytes (out, token, 2);
}

static void
put_number (GByteArray *out, Token type, uint64_t value)
{
  put_token (out, type);
  put_bytes (out, value, type == UINT64 ? 8 : 4);
}

static void
put_float (GByteArray *out, double value)
{
  uint32_t bits;
  memcpy (&bits, &(float){ (float) value }, sizeof bits);
  put_number (out, FLOAT, bits);
}

static void
open_list (GByteArray *out, Token key)
{
  put_token (out, key);
  put_token (out, EQUALS);
  put_token (out, OPEN);
}

/* `{ id = ID LIST = {` */
static void
open_item (GByteArray *out, Token type, uint64_t id, Token list)
{
  put_token (out, OPEN);
  put_token (out, KEY_ID);
  put_token (out, EQUALS);
  put_number (out, type, id);
  open_list (out, list);
}

static void
close_item (GByteArray *out)
{
  put_token (out, CLOSE);
  put_token (out, CLOSE);
}

static uint64_t
strip_id (const GromaStrip *strip)
{
  return (uint64_t) strip->to << TO_SHIFT | (uint64_t) strip->from << FROM_SHIFT | strip->kind;
}

static int
compare_anchors (const void *a, const void *b)
{
  const uint32_t one = ((const GromaAnchor *) a)->id, other = ((const GromaAnchor *) b)->id;
  return (one > other) - (one < other);
}

static int
compare_strips (const void *a, const void *b)
{
  return (strip_id (a) > strip_id (b)) - (strip_id (a) < strip_id (b));
}

/* Each strip has one route, which holds its anchors. */
GBytes *
groma_encode_splines (GArray *anchors, GArray *strips)
{
  GByteArray *out = g_byte_array_new ();
  g_array_sort (anchors, compare_anchors);
  g_array_sort (strips, compare_strips);
  put_token (out, KEY_VERSION);
  put_token (out, EQUALS);
  put_number (out, INT32, VERSION);
  open_list (out, KEY_COUNTS);
  put_number (out, INT32, anchors->len);
  put_number (out, INT32, strips->len);
  put_number (out, INT32, strips->len);
  put_token (out, CLOSE);
  open_list (out, KEY_ANCHORS);
  for (guint i = 0; i < anchors->len; i++) {
    const GromaAnchor *anchor = &g_array_index (anchors, GromaAnchor, i);
    open_item (out, UINT32, anchor->id, KEY_POSITION);
    put_float (out, anchor->spot.x);
    put_float (out, anchor->spot.z);
    close_item (out);
  }
  put_token (out, CLOSE);
  open_list (out, KEY_ROUTES);
  for (guint i = 0; i < strips->len; i++) {
    open_item (out, UINT64, (uint64_t) i << ROUTE_SHIFT, KEY_ROUTE_ANCHORS);
    const GromaStrip *strip = &g_array_index (strips, GromaStrip, i);
    put_number (out, UINT32, strip->from);
    for (uint32_t bend = 0; bend < strip->n_bends; bend++)
      put_number (out, UINT32, strip->first_bend + bend);
    put_number (out, UINT32, strip->to);
    close_item (out);
  }
  put_token (out, CLOSE);
  open_list (out, KEY_STRIPS);
  for (guint i = 0; i < strips->len; i++) {
    open_item (out, UINT64, strip_id (&g_array_index (strips, GromaStrip, i)), KEY_ROUTES);
    put_number (out, UINT64, (uint64_t) i << ROUTE_SHIFT);
    close_item (out);
  }
  put_token (out, CLOSE);
  return g_byte_array_free_to_bytes (out);
}

static uint32_t
get_bytes (const uint8_t *data, size_t count)
{
  uint32_t value = 0;
  for (size_t i = 0; i < count; i++)
    value |= (uint32_t) data[i] << 8 * i;
  return value;
}

GHashTable *
groma_decode_anchors (GBytes *bytes)
{
  /* Offsets in the file, and in an anchor, of which all have one size. */
  enum { AT_VERSION = 6, AT_COUNT = 18, AT_LIST = 36, AT_FIRST = 42, AT_ID = 8, ANCHOR_SIZE = 34 };
  gsize length = 0;
  const uint8_t *data = g_bytes_get_data (bytes, &length);
  if (length < AT_LIST || get_bytes (data, 2) != KEY_VERSION
      || get_bytes (data + AT_VERSION, 4) != VERSION)
    return NULL;
  const uint32_t count = get_bytes (data + AT_COUNT, 4);
  if (count > 0
      && (length < AT_FIRST + (uint64_t) count * ANCHOR_SIZE
          || get_bytes (data + AT_LIST, 2) != KEY_ANCHORS))
    return NULL;
  GHashTable *ids = g_hash_table_new (NULL, NULL);
  for (size_t i = 0; i < count; i++)
    g_hash_table_add (ids,
                      GUINT_TO_POINTER (get_bytes (data + AT_FIRST + i * ANCHOR_SIZE + AT_ID, 4)));
  return ids;
}

uint32_t
groma_hub_anchor (uint32_t state_number, GromaHub hub)
{
  static const uint32_t digits[GROMA_HUB_CENTER] = {
    [GROMA_HUB_CITY] = 0, [GROMA_HUB_FARM] = 1, [GROMA_HUB_MINE] = 2,
    [GROMA_HUB_PORT] = 3, [GROMA_HUB_WOOD] = 4,
  };
  return state_number * GROMA_ANCHORS_OF_A_STATE + digits[hub];
}
