/* Results kept by a hash of all that they were made from. Such a result is never stale, so one
 * cache serves every map, fork and undo step, and nothing has to be told to forget. It is
 * thread-safe. */
#pragma once

#include <glib.h>
#include <stdint.h>

typedef struct {
  uint64_t low, high;
} GromaHexKey;

/* The key of what KEY stands for together with DATA. Start from zeros. */
GromaHexKey groma_hex_key_add (GromaHexKey key, const void *data, size_t size);

typedef struct GromaHexCache GromaHexCache;

/* Beyond BUDGET bytes, it drops what has gone unused the longest. */
GromaHexCache *groma_hex_cache_new (size_t budget);
void groma_hex_cache_free (GromaHexCache *cache);

/* The one that lasts from command to command. */
GromaHexCache *groma_hex_cache_shared (void);

/* A new reference, or NULL. */
GBytes *groma_hex_cache_find (GromaHexCache *cache, GromaHexKey key);

/* KIND is below GROMA_HEX_CACHE_KINDS, and only sorts the counts. */
void groma_hex_cache_keep (GromaHexCache *cache, GromaHexKey key, size_t kind, GBytes *result);

enum { GROMA_HEX_CACHE_KINDS = 8 };

typedef struct {
  size_t bytes;                       /* Held now. */
  size_t made[GROMA_HEX_CACHE_KINDS]; /* How many results it has ever been given. */
} GromaHexCacheCounts;

GromaHexCacheCounts groma_hex_cache_counts (GromaHexCache *cache);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaHexCache, groma_hex_cache_free)
