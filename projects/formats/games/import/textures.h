/* A mod's ground textures, on their way to the map's image table.
 *
 * Reading a mod only gives its materials the names of their images. A name says all that the image
 * is made from, the file's digest included, so a changed texture is a changed material to a sync,
 * and any image can be made again from the project's files. */
#pragma once

#include "projects/formats/games/import/importer.h"
#include "projects/formats/games/import/texture-pixels.h"

/* Keeps the recipe's file and sets its digest, or fails if it is missing or is no image. Of a base
 * game's file, which is never exported, only the mipmaps that the recipe needs are kept. */
bool groma_keep_texture (GromaImporter *importer, GromaTextureRecipe *recipe, GError **error);

const char *groma_texture_name (GromaImporter *importer, const GromaTextureRecipe *recipe);

/* The tile of an atlas that is MATERIAL's colour, or -1. */
int32_t groma_material_tile (const GromaMaterial *material);

/* Makes the images that the materials of WANTED name and MAP lacks, from the files of MOD. */
void groma_load_textures (GromaMap *map, const GromaMap *wanted, GromaMod *mod,
                          const GromaJob *job);

/* MAP's materials give up the images that could not be made, and those that no material of MAP or
 * of BASELINE names are removed. */
void groma_settle_textures (GromaMap *map, const GromaMap *baseline);
