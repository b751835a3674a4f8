#include "ui/pictures/poster/decor.h"

#include "editor/util/error.h"

/* Text is set at this size and then scaled, so that it measures the same at any. */
enum { EM = 100, LONGEST_TEXT = 400 };

static void
clear_item (void *item)
{
  g_free (((GromaDecorItem *) item)->text);
}

GromaDecor *
groma_decor_new (void)
{
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  cairo_font_options_t *options = cairo_font_options_create ();
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  pango_cairo_context_set_font_options (context, options);
  cairo_font_options_destroy (options);
  pango_context_set_round_glyph_positions (context, FALSE);

  GromaDecor *decor = g_new0 (GromaDecor, 1);
  decor->items = g_array_new (FALSE, FALSE, sizeof (GromaDecorItem));
  g_array_set_clear_func (decor->items, clear_item);
  decor->layout = pango_layout_new (context);
  g_object_unref (context);
  return decor;
}

void
groma_decor_free (GromaDecor *decor)
{
  g_array_unref (decor->items);
  g_object_unref (decor->layout);
  g_free (decor);
}

char *
groma_decor_clean_text (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *clean = g_string_new (NULL);
  size_t count = 0;
  for (const char *at = valid; *at != '\0' && count < LONGEST_TEXT;
       at = g_utf8_next_char (at), count++) {
    const gunichar letter = g_utf8_get_char (at);
    const bool forbidden = g_unichar_iscntrl (letter) || letter == 0x2028 || letter == 0x2029
                           || letter == 0xFFFE || letter == 0xFFFF;
    g_string_append_unichar (clean, forbidden ? ' ' : letter);
  }
  return g_string_free (clean, FALSE);
}

double
groma_decor_spacing (const char *text, GromaLettering style)
{
  /* From Hebrew to Mongolian lie the scripts that join their letters or stack them. */
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    if (g_utf8_get_char (at) >= 0x590 && g_utf8_get_char (at) < 0x18B0)
      return 0;
  return style.spacing;
}

/* Returns its width in pixels. */
static double
set_text (GromaDecor *decor, const char *text, GromaLettering style)
{
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string (GROMA_DECOR_FONT);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  pango_font_description_set_absolute_size (font, EM * PANGO_SCALE);
  pango_font_description_set_weight (font,
                                     style.bold ? PANGO_WEIGHT_SEMIBOLD : PANGO_WEIGHT_NORMAL);
  pango_font_description_set_style (font, style.italic ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL);
  pango_attr_list_insert (
    attributes,
    pango_attr_letter_spacing_new ((int) (groma_decor_spacing (text, style) * EM * PANGO_SCALE)));
  pango_layout_set_font_description (decor->layout, font);
  pango_layout_set_attributes (decor->layout, attributes);
  pango_layout_set_text (decor->layout, text, -1);
  int width = 0;
  pango_layout_get_size (decor->layout, &width, NULL);
  return width * style.size / (EM * PANGO_SCALE);
}

double
groma_decor_measure (GromaDecor *decor, const char *text, GromaLettering style)
{
  g_autofree char *clean = groma_decor_clean_text (text);
  return set_text (decor, clean, style);
}

double
groma_decor_add_text (GromaDecor *decor, const char *text, GromaPoint place, GromaLettering style,
                      double room, double smallest)
{
  g_autofree char *clean = groma_decor_clean_text (text);
  if (clean[0] == '\0')
    return 0;
  style.size *= CLAMP (0.999 * room / MAX (set_text (decor, clean, style), 1e-6), smallest, 1);
  char *shown = g_strdup (clean);
  double width = 0;
  for (const char *end = clean + strlen (clean);
       (width = set_text (decor, shown, style)) > room && end > clean;) {
    end = g_utf8_prev_char (end);
    g_free (shown);
    shown = g_strdup_printf ("%.*s…", (int) (end - clean), clean);
  }
  const GromaDecorItem item = {
    decor->layer, { place }, GROMA_DECOR_INK, .text = shown, .style = style
  };
  g_array_append_val (decor->items, item);
  return width;
}

void
groma_decor_add_polygon (GromaDecor *decor, const GromaPoint points[4], GromaColor color,
                         double outline)
{
  const GromaDecorItem item = {
    decor->layer, { points[0], points[1], points[2], points[3] }, color, .outline = outline
  };
  g_array_append_val (decor->items, item);
}

void
groma_decor_add_box (GromaDecor *decor, GromaPoint low, GromaPoint high, GromaColor color,
                     double outline)
{
  groma_decor_add_polygon (decor, (GromaPoint[]){ low, { high.x, low.y }, high, { low.x, high.y } },
                           color, outline);
}

void
groma_decor_add_outline (GromaDecor *decor, GromaPoint low, GromaPoint high, double width)
{
  groma_decor_add_box (decor, low, high, 0, width);
  g_array_index (decor->items, GromaDecorItem, decor->items->len - 1).hollow = true;
}

static void
set_color (cairo_t *cairo, GromaColor color)
{
  cairo_set_source_rgb (cairo, groma_color_channel (color, 0) / 255.0,
                        groma_color_channel (color, 1) / 255.0,
                        groma_color_channel (color, 2) / 255.0);
}

static void
trace_item (GromaDecor *decor, cairo_t *cairo, const GromaDecorItem *item)
{
  if (item->text == NULL) {
    for (size_t i = 0; i < G_N_ELEMENTS (item->points); i++)
      cairo_line_to (cairo, item->points[i].x, item->points[i].y);
    cairo_close_path (cairo);
    return;
  }
  const double width = set_text (decor, item->text, item->style);
  cairo_save (cairo);
  cairo_move_to (cairo, item->points[0].x - item->style.anchor * width, item->points[0].y);
  cairo_scale (cairo, item->style.size / EM, item->style.size / EM);
  pango_cairo_layout_line_path (cairo, pango_layout_get_line_readonly (decor->layout, 0));
  cairo_restore (cairo);
}

bool
groma_decor_draw (GromaDecor *decor, GromaRect area, uint8_t *rgb, GError **error)
{
  cairo_surface_t *surface =
    cairo_image_surface_create (CAIRO_FORMAT_RGB24, area.width, area.height);
  cairo_t *cairo = cairo_create (surface);
  cairo_translate (cairo, -area.x, -area.y);
  cairo_set_miter_limit (cairo, 4);
  set_color (cairo, GROMA_DECOR_PAPER);
  cairo_paint (cairo);
  for (size_t i = 0; i < decor->items->len; i++) {
    const GromaDecorItem *item = &g_array_index (decor->items, GromaDecorItem, i);
    const double above = item->points[0].y - area.y, reach = 2 * item->style.size;
    if (item->text != NULL && (above < -reach || above > area.height + reach))
      continue;
    trace_item (decor, cairo, item);
    set_color (cairo, item->color);
    if (!item->hollow)
      cairo_fill_preserve (cairo);
    set_color (cairo, GROMA_DECOR_INK);
    cairo_set_line_width (cairo, item->outline);
    cairo_stroke (cairo);
  }
  const cairo_status_t status = cairo_status (cairo);
  cairo_destroy (cairo);

  cairo_surface_flush (surface);
  for (int32_t y = 0; status == CAIRO_STATUS_SUCCESS && y < area.height; y++) {
    const uint32_t *row =
      (const void *) (cairo_image_surface_get_data (surface)
                      + (ptrdiff_t) y * cairo_image_surface_get_stride (surface));
    for (int32_t x = 0; x < area.width; x++)
      for (int32_t channel = 0; channel < 3; channel++)
        *rgb++ = groma_color_channel (row[x], channel);
  }
  cairo_surface_destroy (surface);
  return status == CAIRO_STATUS_SUCCESS
         || groma_fail (error, GROMA_ERROR_UNSUPPORTED, "Cannot draw the poster's frame: %s",
                        cairo_status_to_string (status));
}
