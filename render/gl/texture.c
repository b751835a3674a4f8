#include "render/gl/gpu.h"

typedef struct {
  GLenum format, channels, type;
} Transfer;

static Transfer
transfer_of (GLenum format)
{
  static const Transfer transfers[] = {
    { GL_R8, GL_RED, GL_UNSIGNED_BYTE },
    { GL_R16, GL_RED, GL_UNSIGNED_SHORT },
    { GL_RGBA16, GL_RGBA, GL_UNSIGNED_SHORT },
    { GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE },
    { GL_RG8I, GL_RG_INTEGER, GL_BYTE },
    { GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT },
    { GL_RG32UI, GL_RG_INTEGER, GL_UNSIGNED_INT },
    { GL_RGBA32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT },
  };
  size_t i = 0;
  while (i + 1 < G_N_ELEMENTS (transfers) && transfers[i].format != format)
    i++;
  g_assert (transfers[i].format == format);
  return transfers[i];
}

void
groma_texture_create (GromaTexture *texture, GromaTexture options)
{
  groma_texture_clear (texture);
  *texture = options;
  const GLenum target = options.layers > 0 ? GL_TEXTURE_2D_ARRAY : GL_TEXTURE_2D;
  const GLsizei levels = MAX (options.levels, 1);
  texture->target = target;
  glGenTextures (1, &texture->name);
  groma_texture_bind (texture);
  if (target == GL_TEXTURE_2D_ARRAY)
    glTexStorage3D (target, levels, options.format, options.size.width, options.size.height,
                    options.layers);
  else
    glTexStorage2D (target, levels, options.format, options.size.width, options.size.height);

  const GLint filter = options.linear ? GL_LINEAR : GL_NEAREST;
  const GLint edge = options.repeat ? GL_REPEAT : GL_CLAMP_TO_EDGE;
  glTexParameteri (target, GL_TEXTURE_MAG_FILTER, filter);
  glTexParameteri (target, GL_TEXTURE_MIN_FILTER, levels > 1 ? GL_LINEAR_MIPMAP_LINEAR : filter);
  glTexParameteri (target, GL_TEXTURE_WRAP_S, edge);
  /* Only what tiles repeats from top to bottom, and all of that has levels. */
  glTexParameteri (target, GL_TEXTURE_WRAP_T, levels > 1 ? edge : GL_CLAMP_TO_EDGE);
}

bool
groma_texture_load (GromaTexture *texture, const GromaImageRow *image, GLuint unit, bool repeat)
{
  GLint limit = 0;
  glGetIntegerv (GL_MAX_TEXTURE_SIZE, &limit);
  if (image == NULL || MIN (image->width, image->height) == 0
      || MAX (image->width, image->height) > (uint32_t) limit)
    return false;
  const GromaSize size = { (int32_t) image->width, (int32_t) image->height };
  g_autoptr (GBytes) pixels = groma_blob_get (image->pixels, NULL);
  if (pixels == NULL
      || g_bytes_get_size (pixels) != 4 * groma_rect_area (groma_rect_of_size (size)))
    return false;
  groma_texture_create (texture,
                        (GromaTexture){ GL_RGBA8, unit, size,
                                        .levels = ilogb (MAX (size.width, size.height)) + 1,
                                        .linear = true, .repeat = repeat });
  groma_texture_upload (texture, groma_rect_of_size (size), 0, g_bytes_get_data (pixels, NULL));
  glGenerateMipmap (GL_TEXTURE_2D);
  return true;
}

void
groma_texture_clear (GromaTexture *texture)
{
  if (texture->name != 0)
    glDeleteTextures (1, &texture->name);
  *texture = (GromaTexture){ 0 };
}

void
groma_texture_grow (GromaTexture *texture, int32_t layers)
{
  if (texture->name != 0 && texture->layers >= layers)
    return;
  GromaTexture options = *texture, grown = { 0 };
  options.layers = layers;
  groma_texture_create (&grown, options);
  if (texture->name != 0)
    glCopyImageSubData (texture->name, texture->target, 0, 0, 0, 0, grown.name, grown.target, 0, 0,
                        0, 0, texture->size.width, texture->size.height, texture->layers);
  groma_texture_clear (texture);
  *texture = grown;
}

void
groma_texture_bind_to (const GromaTexture *texture, GLuint unit)
{
  if (texture->name == 0)
    return;
  glActiveTexture (GL_TEXTURE0 + unit);
  glBindTexture (texture->target, texture->name);
}

void
groma_texture_bind (const GromaTexture *texture)
{
  groma_texture_bind_to (texture, texture->unit);
}

void
groma_texture_bind_output (const GromaTexture *texture, int32_t level)
{
  glBindImageTexture (0, texture->name, level, texture->target != GL_TEXTURE_2D, 0, GL_WRITE_ONLY,
                      texture->format);
}

void
groma_texture_upload (const GromaTexture *texture, GromaRect rect, int32_t layer,
                      const void *texels)
{
  const Transfer transfer = transfer_of (texture->format);
  groma_texture_bind (texture);
  glPixelStorei (GL_UNPACK_ALIGNMENT, 1);
  if (texture->target == GL_TEXTURE_2D_ARRAY)
    glTexSubImage3D (texture->target, 0, rect.x, rect.y, layer, rect.width, rect.height, 1,
                     transfer.channels, transfer.type, texels);
  else
    glTexSubImage2D (texture->target, 0, rect.x, rect.y, rect.width, rect.height, transfer.channels,
                     transfer.type, texels);
}

void
groma_texture_download (const GromaTexture *texture, GromaRect rect, int32_t layer, void *texels)
{
  groma_texture_download_level (texture, 0, rect, layer, texels);
}

void
groma_texture_download_level (const GromaTexture *texture, int32_t level, GromaRect rect,
                              int32_t layer, void *texels)
{
  const Transfer transfer = transfer_of (texture->format);
  GLint earlier = 0;
  GLuint framebuffer = 0;
  glGetIntegerv (GL_READ_FRAMEBUFFER_BINDING, &earlier);
  glGenFramebuffers (1, &framebuffer);
  glBindFramebuffer (GL_READ_FRAMEBUFFER, framebuffer);
  if (texture->target == GL_TEXTURE_2D_ARRAY)
    glFramebufferTextureLayer (GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture->name, level,
                               layer);
  else
    glFramebufferTexture (GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture->name, level);
  glPixelStorei (GL_PACK_ALIGNMENT, 1);
  glReadPixels (rect.x, rect.y, rect.width, rect.height, transfer.channels, transfer.type, texels);
  glBindFramebuffer (GL_READ_FRAMEBUFFER, earlier);
  glDeleteFramebuffers (1, &framebuffer);
}
