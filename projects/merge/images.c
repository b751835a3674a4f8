#include "projects/formats/io/files.h"
#include "projects/merge/image-stack.h"
#include "projects/merge/merge.h"

enum { OURS, THEIRS, BASE };

/* The merged RGB pixels as indices in our palette, which grows where it must. Our own pixels keep
 * their indices. NULL if there is no room. */
static uint8_t *
to_our_palette (const GromaImageStack *stack, GromaImageInfo *info)
{
  g_autoptr (GromaImageReader) reader = groma_image_open_bytes ("", stack->files[OURS], NULL);
  g_autofree uint8_t *indices = groma_image_read_all (reader, GROMA_PIXELS_INDEXED, NULL);
  bool used[G_N_ELEMENTS (info->palette)] = { false };
  for (size_t i = 0; i < stack->count; i++)
    used[indices[i]] = true;
  for (size_t i = 0; i < stack->count; i++) {
    const uint8_t *pixel = stack->data[OURS] + 3 * i;
    const GromaColor color = groma_color_rgb (pixel[0], pixel[1], pixel[2]);
    if (info->palette[indices[i]] == color)
      continue;
    uint32_t index = 0;
    while (index < info->n_colors && info->palette[index] != color)
      index++;
    if (index == G_N_ELEMENTS (used))
      for (index--; index > 0 && used[index];)
        index--;
    if (used[index] && info->palette[index] != color)
      return NULL;
    info->palette[index] = color;
    info->n_colors = MAX (info->n_colors, index + 1);
    used[index] = true;
    indices[i] = (uint8_t) index;
  }
  return g_steal_pointer (&indices);
}

static GBytes *
encode (const GromaImageStack *stack)
{
  GromaImageInfo info = stack->infos[OURS];
  g_autofree uint8_t *indices =
    info.pixels == GROMA_PIXELS_INDEXED && stack->pixels == GROMA_PIXELS_RGB
      ? to_our_palette (stack, &info)
      : NULL;
  if (indices == NULL)
    info.pixels = stack->pixels;
  g_autoptr (GBytes) plain =
    groma_image_encode (&info, indices != NULL ? indices : stack->data[OURS]);
  return groma_bmp_with_header_of (plain, stack->files[OURS]);
}

bool
groma_merge_images (const char *base, const char *ours, const char *theirs, const char *mask,
                    size_t *conflicts, GError **error)
{
  g_auto (GromaImageStack) stack = { 0 };
  if (!groma_image_stack_read (&stack, (const char *[]){ ours, theirs, base, NULL }, error))
    return false;
  const GromaImageFormat format = stack.infos[OURS].format;
  if (format == GROMA_IMAGE_DDS || (format == GROMA_IMAGE_TGA && stack.pixels != GROMA_PIXELS_RGBA)
      || (format == GROMA_IMAGE_BMP && stack.pixels == GROMA_PIXELS_GREY16))
    return groma_fail (error, GROMA_ERROR_UNSUPPORTED,
                       "%s cannot be written back with the merged pixels; save all sides as PNG",
                       ours);

  g_autofree uint8_t *disputed = g_malloc0 (stack.count);
  bool changed = false;
  *conflicts = 0;
  for (size_t i = 0; i < stack.count; i++) {
    if (!groma_image_stack_differ (&stack, OURS, THEIRS, i)
        || (base != NULL && !groma_image_stack_differ (&stack, BASE, THEIRS, i)))
      continue;
    if (base == NULL || groma_image_stack_differ (&stack, BASE, OURS, i)) {
      disputed[i] = UINT8_MAX;
      ++*conflicts;
    } else {
      memcpy (stack.data[OURS] + i * stack.pixel_size, stack.data[THEIRS] + i * stack.pixel_size,
              stack.pixel_size);
      changed = true;
    }
  }
  const GromaImageInfo grey = { .size = stack.infos[OURS].size, .pixels = GROMA_PIXELS_GREY };
  g_autoptr (GBytes) marks = *conflicts > 0 ? groma_image_encode (&grey, disputed) : NULL;
  g_autoptr (GBytes) merged = changed ? encode (&stack) : NULL;
  return (marks == NULL || groma_write_file (mask, marks, error))
         && (merged == NULL || groma_write_file (ours, merged, error));
}
