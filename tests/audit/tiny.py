"""Tiny mods for the auditor's own tests.

Provinces are 20 pixels square, in two rows: 1 to 4 are land, and 5 to 8 the sea south of them.
"""
import numpy as np

import pixels

SIDE = 20
GRID = ((1, 2, 3, 4), (5, 6, 7, 8))


def image(path, grid=GRID, south_up=False):
    """A province's colour is its first id."""
    squares = np.array(grid, np.int32).repeat(SIDE, axis=0).repeat(SIDE, axis=1)
    return pixels.encode(squares, path, south_up)


def definitions(colors=range(1, 9)):
    """Numbers the colours from 1."""
    return "".join(f"{id};0;0;{color};{'sea' if 5 <= color <= 8 else 'land'};x\n"
                   for id, color in enumerate(colors, 1) if color)


def state(id, provinces, manpower, history):
    return (f"state = {{\nid = {id}\nmanpower = {manpower}\nprovinces = {{ {provinces} }}\n"
            f"history = {{\n{history}\n}}\n}}\n")


HOI4 = {
    "descriptor.mod": 'replace_path = "history/states"\n',
    "map/provinces.bmp": image("bmp"),
    "map/definition.csv": definitions(),
    "map/buildings.txt": "".join(f"1;arms_factory;{x};10;30;0;0\n" for x in (3, 7, 11, 15)) +
                         "2;naval_base_spawn;50;10;22;0;7\n2;floating_harbor;50;10;17;0;3\n",
    "map/unitstacks.txt": "1;0;10;10;30;0;0\n2;0;30;10;30;0;0\n",
    "map/railways.txt": "1 3 1 2 3\n",
    "map/strategicregions/1.txt": "strategic_region = { id = 1 provinces = { 1 2 3 4 5 6 7 8 } }",
    "history/states/1.txt": state(1, "1 2", 100, "owner = AAA\nvictory_points = { 2 5 }"),
    "history/states/2.txt": state(2, "3 4", 200, "owner = BBB\n"
                                  "buildings = { arms_factory = 2 3 = { naval_base = 1 } }"),
    "history/units/AAA.txt": "units = {\ndivision = {\nlocation = 2\n}\n}\n",
    "history/countries/GER - Germany.txt": "capital = 64\n",
    "common/country_tags/tags.txt": 'AAA = "countries/A.txt"\nBBB = "countries/B.txt"\n',
    "events/a.txt": "country_event = {\n2 = { add_manpower = 1 }\n"
                    "random_list = { 8 = { add_stability = 1 } }\n}\n",
    "localisation/english/a_l_english.yml": 'l_english:\n VICTORY_POINTS_2:0 "Two"\n',
}

EU4 = {
    "map/provinces.bmp": image("bmp"),
    "map/definition.csv": definitions(),
    "map/default.map": "sea_starts = { 5 6 7 8 }\ncanal_definition = { x = 10 y = 30 }\n",
    "map/lakes/lakes.txt": "lake = { triangle_strip = { 22 32 28 32 25 38 } }\n",
    "map/area.txt": "west_area = { 1 2 }\neast_area = { 3 4 }\n",
    "common/tradenodes/nodes.txt": "sea = {\nlocation = 2\nmembers = { 1 2 3 4 }\n}\n",
    "missions/a.txt": "a = { trigger = { area = east_area } }\n",
    "history/provinces/1 - One.txt": "owner = AAA\nis_city = yes\nculture = hill\n",
    "history/provinces/2 - Two.txt": "culture = dale\nreligion = sun\n",
}

CK3 = {
    "map_data/provinces.png": image("png"),
    "map_data/definition.csv": definitions(),
    "map_data/default.map": "sea_zones = RANGE { 5 8 }\n",
    "common/landed_titles/a.txt": "d_isle = {\nc_west = {\nb_one = { province = 1 }\n"
                                  "b_two = { province = 2 }\n}\n}\n",
    "history/provinces/a.txt": "1 = { culture = hill religion = sun holding = castle_holding }\n"
                               "2 = { holding = none }\n",
    "events/a.txt": "a.1 = { trigger = { has_title = title:c_west } }\n",
}

IMPERATOR = {
    "map_data/provinces.png": image("png"),
    "map_data/definition.csv": definitions(),
    "map_data/default.map": "sea_zones = LIST { 5 6 7 8 }\n",
    "setup/provinces/a.txt": "1 = { slaves = { amount = 3 } }\n4 = { slaves = { amount = 2 } }\n",
    "setup/main/a.txt": "country = { countries = {\n"
                        "AAA = { capital = 1 own_control_core = { 1 2 } }\n"
                        "BBB = { capital = 4 own_control_core = { 3 4 } }\n} }\n",
}

VIC3 = {
    "map_data/provinces.png": image("png"),
    "map_data/state_regions/a.txt": 'STATE_A = { id = 1 provinces = { "x000001" "x000002" }\n'
                                    'city = "x000002" }\n',
    "common/country_definitions/a.txt": "AAA = { }\nBBB = { }\n",
    "common/history/states/a.txt": "STATES = { s:STATE_A = { create_state = { country = c:AAA\n"
                                   "owned_provinces = { x000001 x000002 } } } }\n",
    "common/history/pops/a.txt": "POPS = { s:STATE_A = {\nregion_state:AAA = {\n"
                                 "create_pop = { size = 900 } } } }\n",
    "common/history/buildings/a.txt": "BUILDINGS = { s:STATE_A = {\nregion_state:AAA = {\n"
                                      'create_building = { building = "mill" level = 2 } } } }\n',
}

VIC2 = {
    "map/provinces.bmp": image("bmp", south_up=True),
    "map/definition.csv": definitions(),
    "map/default.map": "sea_starts = { 5 6 7 8 }\n",
    "map/positions.txt": "1 = { city = { x = 10 y = 30 } }\n",
    "common/countries.txt": 'AAA = "countries/A.txt"\ndynamic_tags = yes\n',
    "history/pops/1836.1.1/a.txt": "1 = { farmers = { size = 700 } }\n"
                                   "2 = { farmers = { size = 300 } }\n",
}

LAND, SEAS = "ash birch cedar elm".split(), "bay cove deep gulf".split()

EU5 = {
    "in_game/map_data/locations.png": image("png"),
    "in_game/map_data/named_locations/a.txt": "".join(
        f"{name} = {color}\n" for color, name in enumerate(LAND + SEAS, 1)),
    "in_game/map_data/default.map": "sea_zones = { bay cove deep gulf }\n",
    "in_game/map_data/definitions.txt": "world = { main = { north = {\n"
                                        "dry_area = { dry = { ash birch cedar elm } }\n"
                                        "wet_area = { wet = { bay cove deep gulf } }\n} } }\n",
    "in_game/map_data/location_templates.txt": "".join(
        [f"{name} = {{ raw_material = wheat culture = hill }}\n" for name in LAND] +
        [f"{name} = {{ topography = ocean }}\n" for name in SEAS]),
    "in_game/map_data/ports.csv": "LandProvince;SeaZone;x;y;" + "".join(
        f"\n{land};{sea};{10 + SIDE * i};19;x" for i, (land, sea) in enumerate(zip(LAND, SEAS))),
    "in_game/gfx/map/map_objects/city.txt": 'game_object_locator = { name = "city" instances = {\n' +
        "".join(f"{{ id = {name} position = {{ {10 + SIDE * i} 0 30 }} }}\n"
                for i, name in enumerate(LAND)) + "} }\n",
    "in_game/setup/countries/a.txt": "AAA = { }\nBBB = { }\n",
    "in_game/events/a.txt": "a.1 = { trigger = { owns = location:birch\n"
                            "area = area:dry_area } }\n",
    "main_menu/setup/start/countries.txt": "countries = { countries = {\n"
                                           "AAA = { capital = ash own_control_core = { ash birch } }\n"
                                           "BBB = { capital = elm own_control_core = { cedar elm } }\n"
                                           "} }\n",
    "main_menu/setup/start/pops.txt": "locations = {\nash = { define_pop = { size = 7 } }\n"
                                      "birch = { define_pop = { size = 3 } }\n}\n",
}

MODS = {"hoi4": HOI4, "eu4": EU4, "ck3": CK3, "imperator": IMPERATOR, "vic3": VIC3, "vic2": VIC2,
        "eu5": EU5}
