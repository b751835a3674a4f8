#include "projects/formats/games/export/writing.h"
#include "projects/formats/games/imperator/imperator.h"

static const GromaGrouping groupings[] = {
  { "area", NULL, false, GROMA_GROUPED_LAND, false, true, 10, "area state duchy" },
  { "region", "area", true, GROMA_GROUPED_LAND, false, true, 8, "region strategic_region kingdom" },
  { 0 },
};

static const GromaTerrainType terrains[] = {
  { "impassable glacier", "impassable_terrain" },
  { "mountain", "mountain" },
  { "hill highland", "hills" },
  { "jungle", "jungle" },
  { "forest wood taiga", "forest" },
  { "desert", "desert" },
  { "marsh swamp wetland", "marsh" },
  { "farm flood urban", "farmland" },
  { "", "plains" },
};

void
groma_imperator_conform (GromaWriting *writing)
{
  groma_conform_groups (writing, groupings);
  groma_conform_terrain (writing, terrains, "ocean", "ocean");
  groma_key_groups (writing, "area", "", "_area");
  groma_key_groups (writing, "region", "", "_region");
}

static void
write_setup (GromaWriting *writing, const GromaProvince *province)
{
  GromaReading *reading = writing->reading;
  const char *terrain = groma_attribute (province, "terrain", NULL);
  GromaNode *setup =
    groma_old_province (writing, province->id) != NULL
      ? groma_recorded (reading, groma_province_subject (reading, province->id), "setup")
      : NULL;
  if (!groma_property_changed (writing, province, "terrain"))
    return;
  if (setup != NULL) {
    groma_put_value (setup, "terrain", terrain != NULL ? groma_slug (writing, terrain) : NULL);
    return;
  }
  GromaNode *file = groma_additions (writing, "setup/provinces", "00_provinces.txt");
  groma_node_add (file, "%s = {\n\tterrain = %s", groma_province_word (writing, province->id),
                  groma_script_string (writing, terrain != NULL ? terrain : "plains"));
  if (province->kind == GROMA_PROVINCE_LAND)
    groma_node_add (
      file,
      "\tculture = %s\n\treligion = %s\n\ttrade_goods = %s\n\tcivilization_value = 10\n"
      "\tbarbarian_power = 0\n\tprovince_rank = \"settlement\"\n\tfreemen = { amount = 2 }",
      groma_inherited (writing, province, "culture", "roman"),
      groma_inherited (writing, province, "religion", "roman_pantheon"),
      groma_inherited (writing, province, "trade_goods", "grain"));
  groma_node_add (file, "}");
}

static void
write_owners (GromaWriting *writing)
{
  GromaReading *reading = writing->reading;
  g_autoptr (GArray) batches = groma_write_members (writing, NULL, "owner");
  g_autoptr (GString) entries = g_string_new (NULL);
  for (size_t i = 0; i < batches->len; i++) {
    const GromaBatch *batch = &g_array_index (batches, GromaBatch, i);
    GromaNode *setup =
      groma_recorded (reading, groma_country_subject (reading, batch->value), "setup");
    const GromaCountry *country = groma_map_country (writing->map, batch->value);
    const GromaProvince *capital = country != NULL ? groma_capital_of (writing, country) : NULL;
    if (setup != NULL)
      groma_node_add (setup, "own_control_core = { %s }", batch->members);
    else if (capital != NULL)
      g_string_append_printf (
        entries,
        "\t\t%s = {\n\t\t\tgovernment = despotic_monarchy\n\t\t\tprimary_culture = %s\n"
        "\t\t\treligion = %s\n\t\t\tcapital = %s\n\t\t\town_control_core = { %s }\n\t\t}\n",
        batch->value, groma_inherited (writing, capital, "culture", "roman"),
        groma_inherited (writing, capital, "religion", "roman_pantheon"),
        groma_province_word (writing, capital->id), batch->members);
  }
  if (entries->len > 0)
    groma_node_add (groma_additions (writing, "setup/main", "00_default.txt"),
                    "country = {\n\tcountries = {\n%s\t}\n}", entries->str);
}

/* Returns whether the port stays. */
static bool
follow_port (GromaWriting *writing, const GromaCsvRow *row, const char **columns)
{
  const uint32_t id = groma_province_named (writing->reading, groma_csv_get (row, 0));
  const uint32_t old_sea = groma_province_named (writing->reading, groma_csv_get (row, 1));
  const GromaProvince *province = groma_map_province (writing->map, id),
                      *water = groma_map_province (writing->map, old_sea);
  uint32_t sea = old_sea;
  if (id == 0 || old_sea == 0 || province == NULL)
    return id == 0 || province != NULL;
  const bool parted = writing->reshaped && groma_are_neighbors (writing->before, id, sea)
                      && !groma_are_neighbors (writing->map, id, sea);
  if (water == NULL || parted || groma_property_changed (writing, water, "kind")
      || groma_property_changed (writing, province, "kind"))
    sea = province->kind == GROMA_PROVINCE_LAND ? groma_coast_of (writing->map, id) : 0;
  if (sea != 0
      && (sea != old_sea || writing->resized || groma_is_placed (writing, id, GROMA_PLACE_PORT))) {
    const GromaSpot spot = groma_port_spot (writing, id, sea);
    columns[2] = groma_decimal (writing, spot.x);
    columns[3] = groma_decimal (writing, spot.z);
  }
  columns[0] = groma_word_changed (writing, id) ? groma_province_word (writing, id) : NULL;
  columns[1] =
    groma_number_of (writing, sea) != old_sea ? groma_province_word (writing, sea) : NULL;
  return sea != 0;
}

static void
write_ports (GromaWriting *writing)
{
  GromaFile *file = groma_map_file (writing->reading, "ports", "ports.csv");
  const GromaCsv *csv = groma_mod_csv (writing->mod, file);
  size_t end = 0;
  for (size_t i = 0; csv != NULL && i < csv->n_rows; i++) {
    const char *columns[GROMA_MAX_COLUMNS] = { NULL };
    end = strcmp (groma_csv_get (&csv->rows[i], 0), "-1") == 0 ? csv->rows[i].span.start : end;
    if (follow_port (writing, &csv->rows[i], columns))
      groma_patch_row (file, &csv->rows[i], columns);
    else
      groma_text_replace (file->text, csv->rows[i].span, "");
  }
  for (size_t i = 0; csv != NULL && end > 0 && writing->reshaped && i < writing->provinces->len;
       i++) {
    const GromaProvince *province = writing->provinces->pdata[i];
    const uint32_t sea = groma_coast_of (writing->map, province->id);
    if (sea == 0 || province->kind != GROMA_PROVINCE_LAND
        || groma_old_province (writing, province->id) != NULL)
      continue;
    const GromaSpot spot = groma_port_spot (writing, province->id, sea);
    g_autofree char *line =
      g_strdup_printf ("%s;%s;%s;%s;\n", groma_province_word (writing, province->id),
                       groma_province_word (writing, sea), groma_decimal (writing, spot.x),
                       groma_decimal (writing, spot.z));
    groma_text_replace (file->text, (GromaSpan){ end, end },
                        g_strdelimit (line, ";", csv->separator));
  }
}

static void
add_countries (GromaWriting *writing)
{
  static const char *const special[][2] = {
    { "REB", "rebels" }, { "PIR", "pirates" }, { "BAR", "barbarians" }, { "MER", "mercenaries" }
  };
  const bool old_layout = groma_mod_find (writing->mod, "common/countries.txt") != NULL;
  const char *tags = old_layout ? "common/countries.txt" : "setup/countries/countries.txt";
  g_autoptr (GPtrArray) countries = groma_write_countries (writing);
  for (size_t i = 0; writing->fresh && i < G_N_ELEMENTS (special); i++)
    if (groma_map_country (writing->map, special[i][0]) == NULL)
      groma_node_add (groma_ensure_script (writing, tags), "%s = \"setup/countries/%s.txt\"",
                      special[i][0], special[i][1]);
  for (size_t i = 0; i < countries->len; i++)
    groma_add_country_file (writing, countries->pdata[i], groma_ensure_script (writing, tags),
                            old_layout ? "common" : "setup", "gender_equality = no");
}

void
groma_imperator_write (GromaWriting *writing)
{
  groma_write_references (writing);
  groma_write_definitions (writing, NULL);
  groma_write_keyed_lists (writing, NULL, "default.map", groma_imperator_zones, "LIST ");
  groma_write_keyed_lists (writing, "climate", "climate.txt", groma_imperator_climates, "LIST ");
  for (const GromaGroupFile *layout = groma_imperator_groups; layout->kind != NULL; layout++)
    groma_write_group_file (writing, layout);
  groma_write_adjacencies (writing, "-1;-1;-1;-1;", false, "-1;-1;;-1;-1;-1;-1;-1;");
  groma_write_province_names (writing, "PROV", NULL);
  for (size_t i = 0; i < writing->provinces->len; i++)
    write_setup (writing, writing->provinces->pdata[i]);
  write_owners (writing);
  write_ports (writing);
  groma_write_locators (writing);
  add_countries (writing);
}

const GromaSeed groma_imperator_seeds[] = {
  { "map_data/default.map", "definitions = \"definition.csv\"\nprovinces = "
                            "\"provinces.png\"\npositions = \"positions.txt\"\n"
                            "rivers = \"rivers.png\"\ntopology = "
                            "\"heightmap.heightmap\"\nadjacencies = \"adjacencies.csv\"\n"
                            "areas = \"areas.txt\"\nregions = \"regions.txt\"\nports = "
                            "\"ports.csv\"\nclimate = \"climate.txt\"\n" },
  { "map_data/definition.csv", "# The game ignores province 0.\n0;0;0;0;;x;\n" },
  { "map_data/adjacencies.csv",
    "From;To;Type;Through;start_x;start_y;stop_x;stop_y;Comment\n-1;-1;;-1;-1;-1;-1;-1;\n" },
  { "map_data/ports.csv", "LandProvince;SeaZone;x;y;\n-1;-1;-1;-1;\n" },
  { "map_data/heightmap.heightmap", "tile_size=33\nshould_wrap_x=no\n" },
  { "map_data/climate.txt", "mild_winter = LIST { }\nnormal_winter = LIST { }\nsevere_winter = "
                            "LIST { }\narid = LIST { }\n" },
  { "map_data/areas.txt", "" },
  { "map_data/regions.txt", "" },
  { "map_data/positions.txt", "" },
  { 0 },
};
