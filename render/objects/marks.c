#include "render/objects/marks.h"

enum { IMAGE_UNIT = 1 };

void
groma_marks_init (GromaMarks *marks)
{
  static const GromaVertexAttribute attributes[] = { { 4, offsetof (struct Mark, first_corners) },
                                                     { 4, offsetof (struct Mark, last_corners) },
                                                     { 4, offsetof (struct Mark, ground) },
                                                     { 0 } };
  *marks = (GromaMarks){ 0 };
  glGenFramebuffers (1, &marks->framebuffer);
  glGenVertexArrays (1, &marks->vertex_array);
  glGenBuffers (1, &marks->buffer);
  groma_vertex_layout (marks->vertex_array, 0, 0, attributes);
  glVertexBindingDivisor (0, 1);
}

void
groma_marks_clear (GromaMarks *marks)
{
  glDeleteFramebuffers (1, &marks->framebuffer);
  glDeleteVertexArrays (1, &marks->vertex_array);
  glDeleteBuffers (1, &marks->buffer);
  groma_texture_clear (&marks->image);
}

/* Appends those of KIND that may show in AREA of the picture, measured from the frame's origin. */
static void
gather (const GromaCountryside *countryside, GromaMarkKind kind, const struct Frame *frame,
        GromaRect area, GArray *all)
{
  for (size_t i = 0; i < countryside->shown->len; i++) {
    const GromaLandPiece *piece = countryside->shown->pdata[i];
    const double gone = kind == GROMA_MARKS_FIELDS ? FIELD_GONE_PIXEL : MARK_GONE_PIXEL;
    if (groma_rect_is_empty (groma_rect_intersect (piece->screen, area))
        || piece->nearest * frame->pixel * frame->line_scale > gone)
      continue;
    const float shift[] = { (float) (piece->corner.x - frame->origin[0]),
                            (float) (piece->corner.y - frame->origin[1]) };
    size_t next = all->len;
    g_array_append_vals (all, piece->marks[kind]->data, piece->marks[kind]->len);
    for (; next < all->len; next++)
      for (size_t j = 0; j < 4; j++) {
        struct Mark *mark = &g_array_index (all, struct Mark, next);
        mark->first_corners[j] += shift[j % 2];
        mark->last_corners[j] += kind == GROMA_MARKS_FIELDS ? shift[j % 2] : 0;
      }
  }
}

bool
groma_marks_draw (GromaMarks *marks, GromaGpu *gpu, const struct Frame *frame,
                  const GromaCountryside *countryside, const GromaTexture *gbuffer, GromaRect area)
{
  const GromaRect in_picture =
    groma_rect_move (area, (int32_t) frame->window_origin[0], (int32_t) frame->window_origin[1]);
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (struct Mark));
  gather (countryside, GROMA_MARKS_FIELDS, frame, in_picture, all);
  const GLuint fields = all->len;
  gather (countryside, GROMA_MARKS_EARTH, frame, in_picture, all);
  if (all->len == 0)
    return false;

  glBindFramebuffer (GL_FRAMEBUFFER, marks->framebuffer);
  if (marks->image.size.width != gbuffer->size.width
      || marks->image.size.height != gbuffer->size.height) {
    groma_texture_create (&marks->image,
                          (GromaTexture){ GL_RGBA8, UNIT_INPUT, .size = gbuffer->size });
    glFramebufferTexture (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, marks->image.name, 0);
  }
  glClearBufferfv (GL_COLOR, 0, (const GLfloat[4]){ 0 });
  groma_texture_bind (gbuffer);
  groma_buffer_fill (marks->buffer, all->data, all->len * sizeof (struct Mark));
  glBindVertexArray (marks->vertex_array);
  glBindVertexBuffer (0, marks->buffer, 0, sizeof (struct Mark));

  glEnable (GL_BLEND);
  glBlendFunc (GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  if (fields > 0 && groma_gpu_use (gpu, "objects/mark.vert objects/mark.frag FIELD")) {
    glDrawArraysInstanced (GL_TRIANGLE_STRIP, 0, 4, (GLsizei) fields);
    gpu->stats.draws++;
  }
  /* The lengths of a road overlap at their ends. */
  glBlendEquation (GL_MAX);
  if (groma_gpu_use (gpu, "objects/mark.vert objects/mark.frag")) {
    glDrawArraysInstancedBaseInstance (GL_TRIANGLE_STRIP, 0, 4, (GLsizei) (all->len - fields),
                                       fields);
    gpu->stats.draws++;
  }
  glBlendEquation (GL_FUNC_ADD);
  glDisable (GL_BLEND);
  glBindImageTexture (IMAGE_UNIT, marks->image.name, 0, GL_FALSE, 0, GL_READ_ONLY, GL_RGBA8);
  return true;
}
