/* Images that are stored in a way that the game does not read. */
#include "projects/formats/games/checks/images.h"
#include "projects/formats/io/image-storage.h"

enum { PLAIN_HEADER = 40 };

static const char *const format_names[] = {
  [GROMA_IMAGE_PNG] = "PNG",
  [GROMA_IMAGE_BMP] = "BMP",
  [GROMA_IMAGE_TGA] = "TGA",
  [GROMA_IMAGE_DDS] = "DDS",
};

static const char *const pixel_names[] = {
  [GROMA_PIXELS_RGB] = "RGB",   [GROMA_PIXELS_RGBA] = "RGBA",   [GROMA_PIXELS_INDEXED] = "indexed",
  [GROMA_PIXELS_GREY] = "grey", [GROMA_PIXELS_GREY16] = "grey",
};

/* NULL unless the mod has the file, under the name that the game opens. */
static GromaFile *
own_file (GromaFileCheck *check, const GromaImageForm *form)
{
  GromaFile *file = groma_mod_find (check->mod, groma_image_form_path (check, form));
  return file != NULL && !file->from_base && form->format_grade != GROMA_GRADE_OFF ? file : NULL;
}

/* The gravest thing that is wrong, or NULL. May lower GRADE. */
static const char *
find_fault (GromaFileCheck *check, const GromaImageForm *form, const GromaFile *file,
            const GromaImageReader *image, GromaGrade *grade)
{
  const GromaImageInfo *info = groma_image_info (image);
  const GromaImageStorage *storage = groma_image_storage (image);
  const GromaImageFormat named = groma_format_by_name (file);
  const bool bmp = info->format == GROMA_IMAGE_BMP;
  /* A grey BMP is one with a grey palette. */
  const GromaPixels wanted =
    bmp && form->pixels == GROMA_PIXELS_GREY ? GROMA_PIXELS_INDEXED : form->pixels;
  const size_t bits = 8 * groma_pixel_size (wanted);
  if (info->format != named)
    return groma_intern (check->importer, "It is a %s under the name of a %s",
                         format_names[info->format], format_names[named]);
  if (named == GROMA_IMAGE_TGA)
    return NULL;
  if (info->pixels != wanted || storage->bits != bits)
    return groma_intern (check->importer, "It is %u-bit %s, and the game reads %zu-bit %s",
                         storage->bits, pixel_names[info->pixels], bits, pixel_names[form->pixels]);
  if (storage->run_length)
    return "It is run-length encoded, and the game reads only uncompressed bitmaps";
  if (storage->transparent)
    return "It has transparency, which the game does not expect";
  if (!bmp)
    return NULL;
  *grade = MIN (*grade, check->game->forms->long_header_grade);
  if (storage->top_down)
    return "Its rows run from the top, and the game reads them from the bottom";
  if (storage->header_size != PLAIN_HEADER)
    return groma_intern (
      check->importer,
      "Its header has %u bytes and not %d; save it without colour space information",
      storage->header_size, PLAIN_HEADER);
  return NULL;
}

static void
check_formats (GromaFileCheck *check)
{
  for (const GromaImageForm *form = check->game->forms->images; form->file != NULL; form++) {
    GromaFile *file = own_file (check, form);
    g_autoptr (GError) error = NULL;
    g_autoptr (GromaImageReader) image = groma_try_image (check, file, &error);
    GromaGrade grade = form->format_grade;
    const char *fault = image != NULL   ? find_fault (check, form, file, image, &grade)
                        : error != NULL ? error->message
                                        : NULL;
    if (file != NULL && fault != NULL && grade != GROMA_GRADE_OFF)
      groma_problem_soften (groma_report_file (check, file->path, "%s", fault), grade)->fixable =
        groma_mend_image (check, form, file);
  }
}

static void
check_palettes (GromaFileCheck *check)
{
  for (const GromaImageForm *form = check->game->forms->images; form->file != NULL; form++) {
    GromaFile *file = groma_pixel_size (form->pixels) == 1 ? own_file (check, form) : NULL;
    g_autoptr (GromaImageReader) image = groma_try_image (check, file, NULL);
    /* Any other depth is a fault of its format. */
    if (file == NULL || image == NULL || groma_image_storage (image)->bits != 8)
      continue;
    const GromaPaletteFault fault = groma_find_palette_fault (check, form, file);
    if (fault == GROMA_PALETTE_RIGHT)
      continue;
    const bool grey = form->pixels == GROMA_PIXELS_GREY;
    const bool moved = fault == GROMA_PALETTE_MOVED && !grey;
    GromaProblem *problem = groma_report_file (
      check, file->path, "%s",
      grey    ? "Its palette is not the ramp of 256 greys, so its indices are not its heights"
      : moved ? "Its palette has been shrunk or reordered, so its colours have the wrong indices"
              : "Its palette does not have the game's colours");
    groma_problem_soften (problem, moved ? form->format_grade : GROMA_GRADE_WARNING)->fixable =
      groma_mend_image (check, form, file);
  }
}

const GromaFileRule groma_file_rule_image_format = {
  "image-format",
  "The game reads each image in one format and depth, and crashes or draws noise otherwise.",
  GROMA_GRADE_STOPS,
  check_formats,
};

const GromaFileRule groma_file_rule_image_palette = {
  "image-palette",
  "The game goes by a pixel's index, whatever colour an image editor shows for it.",
  GROMA_GRADE_ERROR,
  check_palettes,
};
