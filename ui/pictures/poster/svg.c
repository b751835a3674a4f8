#include "ui/pictures/poster/svg.h"

GromaSvgNumber
groma_svg_number (double number)
{
  GromaSvgNumber result;
  g_ascii_formatd (result.text, sizeof result.text, "%.7g", number);
  return result;
}

void
groma_svg_append_escaped (GString *svg, const char *text)
{
  g_autofree char *clean = groma_decor_clean_text (text);
  g_autofree char *escaped = g_markup_escape_text (clean, -1);
  g_string_append (svg, escaped);
}

void
groma_svg_begin (GString *svg, GromaSize size, const char *title)
{
  g_string_append_printf (
    svg,
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
    "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
    " xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\""
    " width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\" font-family=\"" GROMA_DECOR_FONT
    "\">\n<title>",
    size.width, size.height, size.width, size.height);
  groma_svg_append_escaped (svg, title);
  g_string_append (svg, "</title>\n");
  groma_svg_begin_layer (svg, "paper", "");
  g_string_append_printf (svg, "<rect width=\"%d\" height=\"%d\" fill=\"%s\"/>\n", size.width,
                          size.height, groma_color_format (GROMA_DECOR_PAPER).text);
  groma_svg_end_layer (svg);
}

void
groma_svg_end (GString *svg)
{
  g_string_append (svg, "</svg>\n");
}

void
groma_svg_begin_layer (GString *svg, const char *name, const char *attributes)
{
  g_string_append_printf (svg,
                          "<g id=\"%s\" inkscape:groupmode=\"layer\" inkscape:label=\"%s\"%s%s>\n",
                          name, name, attributes[0] != '\0' ? " " : "", attributes);
}

void
groma_svg_end_layer (GString *svg)
{
  g_string_append (svg, "</g>\n");
}

void
groma_svg_append_text (GString *svg, const char *text, GromaPoint place, double angle,
                       GromaLettering style)
{
  g_autofree char *clean = groma_decor_clean_text (text);
  const double spacing = groma_decor_spacing (clean, style) * style.size;
  const GromaSvgNumber x = groma_svg_number (place.x), y = groma_svg_number (place.y);
  g_string_append_printf (svg, "<text x=\"%s\" y=\"%s\" font-size=\"%s\"%s%s%s", x.text, y.text,
                          groma_svg_number (style.size).text,
                          style.anchor == 0   ? ""
                          : style.anchor == 1 ? " text-anchor=\"end\""
                                              : " text-anchor=\"middle\"",
                          style.bold ? " font-weight=\"600\"" : "",
                          style.italic ? " font-style=\"italic\"" : "");
  if (spacing > 0)
    g_string_append_printf (svg, " letter-spacing=\"%s\"", groma_svg_number (spacing).text);
  if (angle != 0)
    g_string_append_printf (svg, " transform=\"rotate(%s %s %s)\"",
                            groma_svg_number (angle * 180 / G_PI).text, x.text, y.text);
  g_string_append_c (svg, '>');
  groma_svg_append_escaped (svg, clean);
  g_string_append (svg, "</text>\n");
}

static void
append_polygon (GString *svg, const GromaDecorItem *item)
{
  g_string_append (svg, "<polygon points=\"");
  for (size_t i = 0; i < G_N_ELEMENTS (item->points); i++)
    g_string_append_printf (svg, "%s%s,%s", i > 0 ? " " : "",
                            groma_svg_number (item->points[i].x).text,
                            groma_svg_number (item->points[i].y).text);
  const GromaColorText fill = groma_color_format (item->color);
  g_string_append_printf (svg, "\" fill=\"%s\"", item->hollow ? "none" : fill.text);
  if (item->outline > 0)
    g_string_append_printf (svg, " stroke=\"%s\" stroke-width=\"%s\"",
                            groma_color_format (GROMA_DECOR_INK).text,
                            groma_svg_number (item->outline).text);
  g_string_append (svg, "/>\n");
}

void
groma_svg_append_decor (GString *svg, const GromaDecor *decor)
{
  const GromaDecorItem *items = (const GromaDecorItem *) decor->items->data;
  g_autofree char *ink = g_strdup_printf ("fill=\"%s\"", groma_color_format (GROMA_DECOR_INK).text);
  for (size_t i = 0; i < decor->items->len; i++) {
    if (i == 0 || strcmp (items[i].layer, items[i - 1].layer) != 0)
      groma_svg_begin_layer (svg, items[i].layer, ink);
    if (items[i].text != NULL)
      groma_svg_append_text (svg, items[i].text, items[i].points[0], 0, items[i].style);
    else
      append_polygon (svg, &items[i]);
    if (i + 1 == decor->items->len || strcmp (items[i].layer, items[i + 1].layer) != 0)
      groma_svg_end_layer (svg);
  }
}
