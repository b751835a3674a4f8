#!/usr/bin/env python3
"""Gives the auditor right exports, which must pass, and wrong ones, which must not. Prints TAP."""
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path

if __name__ == "__main__":
    import interpreter
    interpreter.require()

import script
from audit import audit
from games import GAMES
from mod import Mod
from pixels import Transform
from tiny import MODS, definitions, image, state

SEA = (5, 6, 7, 8)


def edited(game, *edits):
    """Each edit is {path: content, or None to remove it, or (old, new, ...) to replace text}."""
    files = dict(MODS[game])
    for edit in edits:
        for path, change in edit.items():
            if isinstance(change, tuple):
                for old, new in zip(change[::2], change[1::2]):
                    assert old in files[path], (path, old)
                    files[path] = files[path].replace(old, new)
            else:
                files[path] = change
    return Mod(GAMES[game], {path: data.encode() if isinstance(data, str) else data
                             for path, data in files.items() if data is not None})


def expect(game, edits, *faults, before=(), **options):
    """Faults are written PATH:LINE: RULE."""
    findings = audit(edited(game, *before), edited(game, *edits), **options)
    found = sorted(f"{fault.path}:{fault.line}: {fault.rule}" for fault in findings.faults)
    assert found == sorted(faults), "\n".join([f"expected {faults}, found:", *findings.lines()])
    return findings


# Province 2 goes into 1, and the sea that was 8 takes its number.
MERGED = {
    "map/provinces.bmp": image("bmp", ((1, 1, 3, 4), SEA)),
    "map/definition.csv": definitions((1, 8, 3, 4, 5, 6, 7)),
    "map/unitstacks.txt": ("2;0;30;10;30;0;0\n", ""),
    "map/railways.txt": "1 2 1 3\n",
    "map/strategicregions/1.txt": (" 8 ", " "),
    "history/states/1.txt": ("{ 1 2 }", "{ 1 }", "{ 2 5 }", "{ 1 5 }"),
    "history/units/AAA.txt": ("= 2", "= 1"),
    "localisation/english/a_l_english.yml": "l_english:\n",
    "groma-renumbered.csv": "kind,old,new\nprovince,8,2\n",
}
# State 2 goes into 1.
UNITED = {
    "history/states/1.txt": state(1, "1 2 3 4", 300, "owner = AAA victory_points = { 2 5 }\n"
                                  "buildings = { arms_factory = 2 3 = { naval_base = 1 } }"),
    "history/states/2.txt": None,
    "map/buildings.txt": ("2;naval", "1;naval", "2;float", "1;float"),
    "events/a.txt": ("2 = {", "1 = {"),
}
# Province 2 goes into 1, and its number stays free.
EU4_MERGED = {
    "map/provinces.bmp": image("bmp", ((1, 1, 3, 4), SEA)),
    "map/definition.csv": definitions((1, None, 3, 4, *SEA)),
    "map/area.txt": ("1 2", "1"),
    "common/tradenodes/nodes.txt": ("= 2", "= 1", "1 2 3", "1 3"),
    "history/provinces/2 - Two.txt": "",
}
NAMES, HIERARCHY, TEMPLATES, PORTS = ("in_game/map_data/" + name for name in (
    "named_locations/a.txt", "definitions.txt", "location_templates.txt", "ports.csv"))
CITIES, EU5_EVENTS = "in_game/gfx/map/map_objects/city.txt", "in_game/events/a.txt"
COUNTRIES, POPS = "main_menu/setup/start/countries.txt", "main_menu/setup/start/pops.txt"
# Birch goes into ash, and its name stays declared.
EU5_MERGED = {
    "in_game/map_data/locations.png": image("png", ((1, 1, 3, 4), SEA)),
    HIERARCHY: (" birch", ""),
    TEMPLATES: ("birch = { raw_material = wheat culture = hill }\n", ""),
    PORTS: ("\nbirch;cove;30;19;x", ""),
    CITIES: ("{ id = birch position = { 30 0 30 } }\n", ""),
    COUNTRIES: (" birch", ""),
    POPS: "locations = { ash = { define_pop = { size = 10 } } }",
    EU5_EVENTS: ("birch", "ash"),
}


def original(game, *paths):
    return {path: MODS[game][path] for path in paths}


def test_unchanged_mods_pass():
    for game in MODS:
        expect(game, [])


def test_the_parser_takes_the_oddities_of_real_files():
    root = script.parse('a{ b="x # y"#c\n } } c = rgb { 1 2 3 }\nd = rgb\ne = { {4} f>=5 6')
    assert [(n.key, n.value, n.line) for n in root.walk() if n.key] == [
        ("a", None, 1), ("b", "x # y", 1), ("c", "rgb", 2), ("d", "rgb", 3), ("e", "", 4),
        ("f", "5", 4)]
    assert [word.value for word in root.last("e").words()] == ["6"]


def test_a_right_merge_passes_and_counts_what_it_followed():
    # The army, the victory point, and the region's entry for the sea.
    assert expect("hoi4", [MERGED]).followed == 3
    expect("eu4", [EU4_MERGED])
    expect("hoi4", [UNITED])


def test_an_army_left_on_a_reused_id_is_in_another_place():
    expect("hoi4", [MERGED, original("hoi4", "history/units/AAA.txt")],
           "history/units/AAA.txt:3: another-place")


def test_an_army_sent_to_the_wrong_heir_is_in_another_place():
    expect("hoi4", [MERGED, {"history/units/AAA.txt": ("= 1", "= 4")}],
           "history/units/AAA.txt:3: another-place")


def test_a_name_left_on_a_reused_id_is_in_another_place():
    expect("hoi4", [MERGED, original("hoi4", "localisation/english/a_l_english.yml")],
           "localisation/english/a_l_english.yml:2: another-place")


def test_a_dropped_army_is_found():
    expect("hoi4", [MERGED, {"history/units/AAA.txt": "units = { }"}],
           "history/units/AAA.txt:3: dropped")


def test_a_warning_excuses_its_line_or_block_only():
    edits = [MERGED, original("hoi4", "history/units/AAA.txt")]
    for line in (2, 3):
        findings = expect("hoi4", edits, report=f"groma: warning: history/units/AAA.txt:{line}: x")
        assert len(findings.reported) == 1
    for report in ("history/units/AAA.txt:5: x", "events/a.txt:3: x", "history/units/AAA.txt"):
        expect("hoi4", edits, "history/units/AAA.txt:3: another-place",
               report="groma: warning: " + report)


def test_a_weight_is_not_an_id():
    expect("hoi4", [MERGED, {"events/a.txt": ("8 =", "2 =")}], "events/a.txt:3: not-a-place")


def test_dangling_references_are_found():
    expect("hoi4", [UNITED, original("hoi4", "events/a.txt")], "events/a.txt:2: dangling")
    expect("hoi4", [{"history/states/1.txt": ("AAA", "ZZZ")}], "history/states/1.txt:6: dangling")
    expect("eu4", [EU4_MERGED, original("eu4", "common/tradenodes/nodes.txt")],
           "common/tradenodes/nodes.txt:2: dangling", "common/tradenodes/nodes.txt:3: dangling")
    expect("eu4", [{"map/area.txt": "west_area = { 1 2 3 4 }"}], "missions/a.txt:1: dangling")
    expect("ck3", [{"common/landed_titles/a.txt": ("c_west", "c_east")}],
           "events/a.txt:1: dangling")
    expect("vic3", [{"map_data/provinces.png": image("png", ((1, 1, 3, 4), SEA)),
                     "map_data/state_regions/a.txt": (' "x000002" }\nc', " }\nc"),
                     "common/history/states/a.txt": (" x000002", "")}],
           "map_data/state_regions/a.txt:2: dangling")


def test_what_dangled_before_is_let_be():
    expect("hoi4", [{"history/countries/GER - Germany.txt": "# Moved\ncapital = 64\n"}])


def test_a_new_province_may_not_take_over_a_dead_ones_history():
    reborn = {"map/provinces.bmp": image("bmp", ((1, 1, 3, 4), (5, 6, 7, 9))),
              "map/definition.csv": definitions((1, 9, 3, 4, *SEA))}
    expect("eu4", [EU4_MERGED, reborn, original("eu4", "history/provinces/2 - Two.txt")],
           "history/provinces/2 - Two.txt:1: another-place")


def test_a_part_has_its_parents_culture():
    parent = {"map/provinces.bmp": image("bmp", ((1, 1, 3, 4), SEA))}
    part = {"map/provinces.bmp": image("bmp", ((1, 9, 3, 4), SEA)),
            "map/definition.csv": definitions(range(1, 10))}
    expect("eu4", [part, {"history/provinces/9.txt": "culture = hill"}], before=[parent])
    expect("eu4", [part, {"history/provinces/9.txt": "culture = english"}],
           "history/provinces/9.txt:1: not-inherited", before=[parent])


def test_coordinates_move_with_the_map():
    wider = {"map/provinces.bmp": image("bmp", ((5, 1, 2, 3, 4), (5, *SEA), (5, *SEA)))}
    moved = {"map/default.map": ("10 y = 30", "30 y = 50"),
             "map/lakes/lakes.txt": ("22 32 28 32 25 38", "42 52 48 52 45 58")}
    expect("eu4", [wider, moved], transform=Transform((20, 0)))
    expect("eu4", [wider], "map/default.map:2: spot-moved",
           *["map/lakes/lakes.txt:1: spot-moved"] * 3, transform=Transform((20, 0)))


def test_coordinates_stretch_with_the_map():
    taller = {"map/provinces.bmp": image("bmp", ((1, 2, 3, 4),) * 2 + (SEA,) * 2, south_up=True)}
    expect("vic2", [taller, {"map/positions.txt": ("30", "60")}], transform=Transform(scale=(1, 2)))
    expect("vic2", [taller], "map/positions.txt:1: spot-moved", "map/positions.txt:1: spot-outside",
           transform=Transform(scale=(1, 2)))


def test_displaced_buildings_must_stand_apart():
    # Province 1 moves east, and the sea takes its land.
    shifted = {"map/provinces.bmp": image("bmp", ((5, 1, 3, 4), SEA)),
               "map/unitstacks.txt": ("1;0;10", "1;0;30")}
    apart = [word for x in (3, 7, 11, 15) for word in (f";{x};10;30", f";{x + 20};10;30")]
    piled = [word for x in (3, 7, 11, 15) for word in (f";{x};10;30", ";30;10;30")]
    expect("hoi4", [MERGED, shifted, {"map/buildings.txt": tuple(apart)}])
    expect("hoi4", [MERGED, shifted, {"map/buildings.txt": tuple(piled)}],
           "map/buildings.txt:1: spots-piled")


def test_lost_building_spots_are_found():
    expect("hoi4", [MERGED, {"map/buildings.txt": ("1;arms_factory;15;10;30;0;0\n", "")}],
           "map/buildings.txt:4: spot-lost")


def test_harbours_name_land_and_bases_sea():
    expect("hoi4", [{"map/buildings.txt": ("17;0;3", "17;0;7")}], "map/buildings.txt:6: wrong-port")
    for province in (3, 5):
        expect("hoi4", [{"map/buildings.txt": ("22;0;7", f"22;0;{province}")}],
               "map/buildings.txt:5: wrong-port")


def test_a_railway_must_hold_together():
    expect("hoi4", [{"map/railways.txt": "1 2 1 3\n"}], "map/railways.txt:1: broken-railway")


def test_amounts_are_conserved():
    expect("hoi4", [MERGED, {"history/states/1.txt": ("victory_points = { 1 5 }", "")}],
           "history/states/1.txt:7: not-conserved")
    expect("hoi4", [UNITED, {"history/states/1.txt": ("300", "100", "arms_factory = 2", "")}],
           "history/states/2.txt:3: not-conserved", "history/states/2.txt:7: not-conserved")
    expect("vic3", [{"common/history/pops/a.txt": ("900", "90"),
                     "common/history/buildings/a.txt": ("= 2", "= 4")}],
           "common/history/pops/a.txt:3: not-conserved",
           "common/history/buildings/a.txt:3: not-conserved")
    merged = {"map/provinces.bmp": image("bmp", ((1, 1, 3, 4), SEA), south_up=True),
              "map/definition.csv": definitions((1, None, 3, 4, *SEA))}
    expect("vic2", [merged, {"history/pops/1836.1.1/a.txt": "1 = { farmers = { size = 1000 } }"}])
    expect("vic2", [merged, {"history/pops/1836.1.1/a.txt": "1 = { farmers = { size = 700 } }"}],
           "history/pops/1836.1.1/a.txt:2: not-conserved")


def test_pops_may_not_jump_across_the_map():
    expect("imperator", [{"setup/provinces/a.txt": ("= 3", "= 1", "= 2", "= 4")}],
           "setup/provinces/a.txt:1: not-conserved", "setup/provinces/a.txt:2: not-conserved")


def test_pops_and_buildings_follow_the_owner():
    conquered = {"common/history/states/a.txt": ("AAA", "BBB"),
                 "common/history/buildings/a.txt": ("AAA", "BBB")}
    expect("vic3", [conquered, {"common/history/pops/a.txt": ("AAA", "BBB")}])
    expect("vic3", [conquered], "common/history/pops/a.txt:2: wrong-owner")


def test_removed_and_stray_files_are_found():
    expect("hoi4", [{"map/colors.dds": None}], "map/colors.dds:1: removed",
           before=[{"map/colors.dds": "DDS"}])
    expect("eu4", [EU4_MERGED, {"history/provinces/2 - Two.txt": None}],
           "history/provinces/2 - Two.txt:1: base-returns")
    expect("hoi4", [{".groma-backups/1/a.txt": "", "map/a.txt.new-1": "", "events/groma.txt": ""}],
           ".groma-backups:1: litter", "map/a.txt.new-1:1: litter")


def test_lost_outside_edits_are_found():
    outside = {"history/states/2.txt": ("BBB", "AAA"), "events/a.txt": None,
               "history/units/AAA.txt": ("units = {", "units = { # Guards"),
               "map/provinces.bmp": image("bmp", ((1, 2, 3, 4), (5, 5, 7, 8)))}
    expect("hoi4", [outside], before=[outside], baseline=edited("hoi4"))
    expect("hoi4", [], "history/states/2.txt:6: outside-edit-lost",
           "events/a.txt:1: outside-edit-lost", "history/units/AAA.txt:1: outside-edit-lost",
           "map/provinces.bmp:1: outside-edit-lost", before=[outside], baseline=edited("hoi4"))


def test_shrinking_drops_whole_columns():
    shrunk = Transform(scale=(0.75, 1))
    assert [shrunk.keeps(x, 0) for x in range(4)] == [True, False, True, True]


def test_a_seat_needs_culture_faith_and_holding():
    moved = {"common/landed_titles/a.txt": ("b_one = { province = 1 }\n", "")}
    expect("ck3", [moved], "common/landed_titles/a.txt:2: bare-county")
    expect("ck3", [moved, {"history/provinces/a.txt": (
        "holding = none", "culture = hill religion = sun holding = castle_holding")}])


def test_owned_land_is_a_city():
    path = "history/provinces/2 - Two.txt"
    expect("eu4", [{path: ("culture", "owner = AAA\nculture")}], f"{path}:1: no-city")
    expect("eu4", [{path: ("culture", "owner = AAA\nis_city = yes\nculture")}])


def test_states_have_owners_and_new_countries_cores():
    expect("hoi4", [{"history/states/1.txt": ("owner = AAA", "")}],
           "history/states/1.txt:1: no-owner")
    founded = {"common/country_tags/new.txt": 'NEW = "countries/New.txt"'}
    expect("hoi4", [founded, {"history/states/1.txt": ("AAA", "NEW add_core_of = NEW")}])
    expect("hoi4", [founded, {"history/states/1.txt": ("AAA", "NEW")}],
           "history/states/1.txt:1: no-cores")


def test_a_capital_is_at_home():
    given = {"setup/main/a.txt": ("{ 1 2 }", "{ 2 }", "{ 3 4 }", "{ 3 4 1 }")}
    expect("imperator", [given], "setup/main/a.txt:2: capital-abroad")
    expect("imperator", [given, {"setup/main/a.txt": ("capital = 1", "capital = 2")}])


def test_new_tags_are_free_and_in_their_place():
    expect("hoi4", [{"common/country_tags/new.txt": 'AND = "a.txt"\nGER = "b.txt"'}],
           "common/country_tags/new.txt:1: reserved-tag",
           "common/country_tags/new.txt:2: taken-tag")
    expect("vic2", [{"common/countries.txt": ("dynamic", 'NEW = "n.txt"\ndynamic')}])
    expect("vic2", [{"common/countries.txt": ("yes\n", 'yes\nNEW = "n.txt"')}],
           "common/countries.txt:3: dynamic-tag")


def test_a_merged_location_takes_its_references_and_pops_along():
    expect("eu5", [EU5_MERGED])
    expect("eu5", [EU5_MERGED, original("eu5", EU5_EVENTS)], f"{EU5_EVENTS}:1: dangling")
    expect("eu5", [EU5_MERGED, {EU5_EVENTS: ("ash", "elm")}], f"{EU5_EVENTS}:1: another-place")
    expect("eu5", [EU5_MERGED, {POPS: ("10", "7")}], f"{POPS}:3: not-conserved")


def test_a_location_has_its_own_colour_and_five_levels():
    expect("eu5", [{NAMES: ("gulf = 8", "gulf = 8\nspare = 1")}],
           f"{NAMES}:1: shared-color", f"{NAMES}:9: shared-color")
    expect("eu5", [{HIERARCHY: ("cedar elm }", "cedar elm } damp = { elm }")}],
           f"{HIERARCHY}:1: ungrouped")
    expect("eu5", [{HIERARCHY: ("cedar elm }", "cedar } elm")}], f"{HIERARCHY}:2: ungrouped")
    expect("eu5", [{HIERARCHY: (" elm", "", "gulf", "gulf elm")}], f"{HIERARCHY}:3: mixed-area")


def test_a_coast_has_one_port_on_its_own_sea():
    expect("eu5", [{PORTS: ("\ncedar;deep;50;19;x", "")}], f"{PORTS}:1: no-port",
           f"{PORTS}:4: spot-moved")
    expect("eu5", [{PORTS: ("elm;gulf", "elm;bay")}], f"{PORTS}:5: wrong-port")
    expect("eu5", [{PORTS: ("70;19;x", "70;19;x\n")}], f"{PORTS}:1: wrong-port")


def test_a_location_has_a_template_and_a_locator():
    expect("eu5", [{TEMPLATES: ("elm = { raw_material = wheat", "elm = {")}],
           f"{TEMPLATES}:1: no-template")
    expect("eu5", [{CITIES: ("{ id = elm position = { 70 0 30 } }\n", "")}],
           f"{CITIES}:1: no-locator", f"{CITIES}:5: dropped", f"{CITIES}:5: spot-moved")


def test_a_location_has_one_owner_who_exists_and_holds_his_capital():
    expect("eu5", [{COUNTRIES: ("{ cedar", "{ birch cedar")}], f"{COUNTRIES}:3: wrong-owner")
    expect("eu5", [{COUNTRIES: ("{ ash birch", "{ birch", "{ cedar", "{ ash cedar")}],
           f"{COUNTRIES}:2: capital-abroad")
    expect("eu5", [{COUNTRIES: ("BBB", "ZZZ")}], f"{COUNTRIES}:3: dangling")


def test_the_command_line_reads_folders_and_a_report():
    with tempfile.TemporaryDirectory() as folder:
        for name, mod in (("old", edited("hoi4")), ("new", edited(
                "hoi4", MERGED, original("hoi4", "history/units/AAA.txt")))):
            for path, data in mod.files.items():
                Path(folder, name, path).parent.mkdir(parents=True, exist_ok=True)
                Path(folder, name, path).write_bytes(data)
        Path(folder, "report").write_text("groma: warning: history/units/AAA.txt:3: left\n")
        command = [sys.executable, Path(__file__).resolve().with_name("audit.py"), "old", "new",
                   "--game", "hoi4"]
        for more, status, start in (([], 1, "history/units/AAA.txt:3: another-place"),
                                    (["--report", "report"], 0, "0 faults")):
            result = subprocess.run(command + more, cwd=folder, capture_output=True, text=True)
            assert result.returncode == status and result.stdout.startswith(start), result


def main():
    tests = [(name, test) for name, test in globals().items() if name.startswith("test_")]
    print(f"1..{len(tests)}")
    failed = False
    for number, (name, test) in enumerate(tests, 1):
        title = f"{number} {name.removeprefix('test_').replace('_', ' ')}"
        try:
            test()
            print("ok", title)
        except Exception:
            failed = True
            print("not ok", title)
            print("#", traceback.format_exc().strip().replace("\n", "\n# "))
    return failed


if __name__ == "__main__":
    sys.exit(main())
