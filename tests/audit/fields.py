"""What a mod's files say of each field on a day.

Each reader yields (subject, field, value). A subject is a province's number or a group's
"KIND:KEY", and a table's entry is the field "TABLE.KEY". A value is a number, a word or a set.
"""
from collections import Counter, defaultdict

import owners
import script
from owners import day, entries, events, everything, numbers, parsed, settled, tag, tier

DEVELOPMENT = "base_tax", "base_production", "base_manpower"
POP_TYPES = "nobles", "citizen", "freemen", "slaves", "tribesmen"
TITLES = {"b": "barony", "c": "county", "d": "duchy", "k": "kingdom", "e": "empire"}


def amount(word):
    """A misspelt number stays as it is."""
    number = script.number(word or "0")
    return word if number is None else number


def pairs(block):
    return [(item.key, item.value) for item in block or () if item.key and item.items is None]


def members(past, add, remove):
    found = set()
    for _, item in past:
        key = (item.key or "").lower()
        if key == add and tag(item.value):
            found.add(tag(item.value))
        elif key == remove:
            found.discard(tag(item.value))
    return found


def hoi4(mod, when):
    for state in entries(mod, "history/states"):
        if not script.is_id(state.get("id")):
            continue
        subject = f"state:{int(state.get('id'))}"
        yield subject, "state_category", state.get("state_category")
        for key in "manpower", "local_supplies":
            yield subject, key, amount(state.get(key))
        for block in state.all("resources"):
            yield from ((subject, f"resources.{key}", amount(word)) for key, word in pairs(block))
        past = events([node for node in state.walk() if node.key == "history"], when)
        yield subject, "cores", members(past, "add_core_of", "remove_core_of")
        yield subject, "claims", members(past, "add_claim_by", "remove_claim_by")
        for _, item in past:
            if item.key == "victory_points":
                words = [word.value for word in item.words()]
                for id, points in zip(words[::2], words[1::2]):
                    yield int(id), "victory_points", amount(points)
            elif item.key == "buildings":
                yield from ((subject, f"buildings.{key}", amount(word)) for key, word in pairs(item))
                yield from ((int(block.key), f"province_buildings.{key}", amount(word))
                            for block in item.blocks() if script.is_id(block.key)
                            for key, word in pairs(block))
    for row in number_rows(mod / "map/supply_nodes.txt"):
        yield row[1], "supply_node", "yes"


def number_rows(path):
    rows = script.rows(owners.read(path), r"\s+") if path.is_file() else ()
    return [list(map(int, row.value)) for row in rows if all(map(script.is_id, row.value))]


def eu4(mod, when):
    for id, blocks in owners.province_histories(mod).items():
        past, development, fort = events(blocks, when), Counter(), None
        for _, item in past:
            key = (item.key or "").lower()
            if key == "hre":
                yield id, key, (item.value or "").lower()
            elif key in ("culture", "religion", "trade_goods"):
                yield id, key, item.value
            elif key == "center_of_trade":
                yield id, key, amount(item.value)
            elif key in DEVELOPMENT:
                development[key] = amount(item.value)
            elif key.removeprefix("add_") in DEVELOPMENT:
                development[key[4:]] += amount(item.value)
            elif key.startswith("fort_"):
                # A fort takes the place of the one before, which does not come back.
                fort = key if item.value == "yes" else None if key == fort else fort
        yield from ((id, key, value) for key, value in development.items())
        yield id, "fort", fort
        yield id, "cores", members(past, "add_core", "remove_core")
        yield id, "claims", members(past, "add_claim", "remove_claim")
    for field, folder, key in (("trade_node", "tradenodes", "members"),
                               ("trade_company", "trade_companies", "provinces"),
                               ("colonial_region", "colonial_regions", "provinces")):
        yield from ((id, field, node.key) for node in entries(mod, "common/" + folder)
                    for block in node.all(key) for id in numbers(block))


def ck3_titles(mod):
    """{title: the title above it}, {county: its provinces, the seat first} and {barony: province}."""
    above, counties, baronies = {}, defaultdict(list), {}
    for node in everything(mod, "common/landed_titles"):
        if node.items is None or not node.key:
            continue
        if tier(node.key) and (node.parent.key is None or tier(node.parent.key)):
            above[node.key] = node.parent.key
        elif node.key[:2] == "b_" and tier(node.parent.key) == 1 and script.is_id(
                node.get("province")):
            above[node.key] = node.parent.key
            baronies[node.key] = int(node.get("province"))
            counties[node.parent.key].append(baronies[node.key])
    return above, counties, baronies


def ck3_histories(mod, folder):
    histories = defaultdict(list)
    for node in entries(mod, folder):
        if node.key and node.items is not None:
            histories[int(node.key) if script.is_id(node.key) else node.key].append(node)
    return histories


def ck3(mod, when):
    """A barony's culture and faith are its county's, so those are given for counties only."""
    above, counties, baronies = ck3_titles(mod)
    places, titles = (ck3_histories(mod, "history/" + name) for name in ("provinces", "titles"))
    lenders = {int(node.key): int(node.value) for node in entries(mod, "history/province_mapping")
               if script.is_id(node.key) and script.is_id(node.value)}

    def stated(id):
        return {"religion" if key == "faith" else key: item.value
                for _, item in events(places.get(id, ()), when, year_alone=True)
                if (key := item.key) in ("culture", "religion", "faith", "holding")}

    for id in places.keys() | lenders.keys():
        holding = (stated(lenders.get(id)) | stated(id)).get("holding")
        if isinstance(id, int) and holding != "none":
            yield id, "holding", holding
    for county, ids in counties.items():
        values = [stated(lenders.get(id)) | stated(id) for id in ids]
        for key in "culture", "religion":
            yield f"county:{county}", key, next((v[key] for v in values if v.get(key)), None)

    levels = {}
    for title in above:
        kind = TITLES.get(title[0])
        prefix = "" if kind == "county" else f"{kind}_"
        for since, item in events(titles.get(title, ()), when, year_alone=True):
            if item.key == "change_development_level":
                levels[title] = since, -tier(title), amount(item.value)
            elif item.key in ("holder", "holder_ignore_head_of_faith_requirement"):
                yield (baronies.get(title, f"{kind}:{title}"), prefix + "holder",
                       tag(item.value) and item.value)
            elif item.key == "liege" and kind != "barony":
                yield f"{kind}:{title}", prefix + "liege", tag(item.value) and item.value

    first = owners.ck3_start(mod, titles)
    for title in above:
        moved = settled(titles.get(title, ()), first, year_alone=True).get("de_jure_liege")
        if moved == "0" or moved in above and tier(moved) > tier(title):
            above[title] = moved if moved != "0" else None
    for county in counties:
        chain = [county]
        while above.get(chain[-1]):
            chain.append(above[chain[-1]])
        yield f"county:{county}", "development", max(
            (levels[title] for title in chain if title in levels), default=[0])[-1]


def imperator(mod, _):
    places, pops = defaultdict(dict), defaultdict(list)
    table = mod / "common/province_setup.csv"
    for row in script.rows(owners.read(table), "[,;]") if table.is_file() else ():
        if script.is_id(row.value[0]) and len(row.value) > 8:
            id = int(row.value[0])
            places[id] = dict(zip(("culture", "religion", "trade_goods"), row.value[1:]),
                              civilization_value=row.value[8])
            pops[id] = [(kind, {"amount": n}) for kind, n in zip(POP_TYPES[1:], row.value[4:])]
    kinds = {*POP_TYPES, *(node.key for node in entries(mod, "common/pop_types"))}
    additions = [block for node in entries(mod, "setup/main") if node.key == "provinces"
                 for block in node]
    for node in entries(mod, "setup/provinces") + additions:
        if script.is_id(node.key):
            places[int(node.key)].update(pairs(node))
            pops[int(node.key)] += [(block.key, dict(pairs(block))) for block in node.blocks()
                                    if block.key in kinds]
    for id, place in places.items():
        for key in "culture", "religion", "trade_goods", "province_rank":
            yield id, key, place.get(key)
        yield id, "civilization_value", amount(place.get("civilization_value"))
        yield from people(id, ((*(pop.get(key) or place.get(key) for key in ("culture", "religion")),
                                kind, pop.get("amount")) for kind, pop in pops[id]))


def people(subject, pops):
    """Sums (culture, religion, type, size) by all but the size."""
    sizes = Counter()
    for *key, size in pops:
        sizes[".".join(part or "default" for part in key)] += amount(size)
    return ((subject, "pops." + key, size) for key, size in sizes.items())


def vic2(mod, when):
    for id, blocks in owners.province_histories(mod).items():
        past = events(blocks, when)
        for _, item in past:
            key = (item.key or "").lower()
            if key == "trade_goods":
                yield id, key, item.value
            elif key in ("life_rating", "fort", "naval_base", "railroad", "colonial", "colony"):
                level = 1 if item.value == "yes" else amount(item.value)
                yield id, "colonial" if key == "colony" else key, level
        yield id, "cores", members(past, "add_core", "remove_core")
    # A game takes its people from the last folder up to its day, or else from the first.
    folders = sorted((day(path.name), path) for path in mod.glob("history/pops/*") if day(path.name))
    pops = defaultdict(list)
    for _, folder in ([pair for pair in folders if pair[0] <= when] or folders[:1])[-1:]:
        for node in entries(mod, folder.relative_to(mod)):
            if script.is_id(node.key):
                pops[int(node.key)] += [(pop.get("culture"), pop.get("religion"), pop.key,
                                         pop.get("size")) for pop in node.blocks()]
    for id, found in pops.items():
        yield from people(id, found)


def vic3_state(key):
    """The parser reads a byte as a character, and a state's key may be any UTF-8."""
    return "state:" + (key or "").encode("latin-1").decode(errors="replace")


def vic3(mod, _):
    for region in entries(mod, "map_data/state_regions"):
        subject, deposits = vic3_state(region.key), Counter()
        yield subject, "arable_land", amount(region.get("arable_land"))
        yield subject, "arable_resources", {word.value for block in region.all("arable_resources")
                                            for word in block.words()}
        for block in region.all("capped_resources"):
            yield from ((subject, f"capped_resources.{key}", amount(n)) for key, n in pairs(block))
        for block in region.all("resource"):
            for key in "undiscovered_amount", "discovered_amount":
                deposits[f"{key}.{block.get('type')}"] += amount(block.get(key))
        yield from ((subject, key, size) for key, size in deposits.items())
    lists, pops = defaultdict(set), defaultdict(list)
    for node in everything(mod, "common/history/states", "common/history/pops"):
        region = next((block.key[2:] for block in node.ancestors()
                       if (block.key or "").startswith("s:")), None)
        if region and node.key in ("add_homeland", "add_claim"):
            lists[region, node.key[4:] + "s"].add(node.value.rpartition(":")[2])
        elif region and node.key == "create_pop":
            pops[region].append([node.get(key) for key in ("culture", "religion", "pop_type", "size")])
    yield from ((vic3_state(region), key, found) for (region, key), found in lists.items())
    for region, found in pops.items():
        yield from people(vic3_state(region), found)


def eu5(mod, _):
    templates = {node.key: dict(pairs(node))
                 for node in entries(mod, "in_game/map_data/location_templates.txt")}
    for name, template in templates.items():
        for key in "topography", "vegetation", "religion", "culture", "raw_material":
            yield name, key, template.get(key)
        yield name, "climate_zone", template.get("climate")
        yield name, "natural_harbor_suitability", amount(template.get("natural_harbor_suitability"))
    pops = defaultdict(list)
    for place in (place for node in owners.eu5_start(mod) if node.key == "locations"
                  for place in node.blocks()):
        yield from ((place.key, key, word) for key, word in pairs(place)
                    if key in ("rank", "town_setup"))
        pops[place.key] += [[pop.get(key) for key in ("culture", "religion", "type", "size")]
                            for pop in place.all("define_pop")]
    for name, found in pops.items():
        yield from ((name, key, round(size, 3)) for _, key, size in people(name, found))


READERS = {"hoi4": hoi4, "eu4": eu4, "ck3": ck3, "imperator": imperator, "vic2": vic2, "vic3": vic3,
           "eu5": eu5}


def start(mod, game):
    """The day on which the game starts, or None if it has no dates."""
    if game == "ck3":
        return owners.ck3_start(mod, ck3_histories(mod, "history/titles"))
    return game in owners.USUAL_START and (owners.stated_start(mod) or owners.USUAL_START[game]) or None


def values(mod, game, when):
    """{(subject, field): value} with owners and controllers, and without what is empty, 0 or no."""
    found = {(subject, field): value for subject, field, value in READERS[game](mod, when)}
    for id, (owner, controller) in owners.READERS[game](mod, game, when).items():
        found[id, "owner"], found[id, "controller"] = owner, controller
    return {key: value for key, value in found.items() if value and value != "no"}


def routes(mod, game):
    """Each railway as (level, provinces), and each trade route as (from, to, provinces)."""
    if game == "hoi4":
        return [(str(row[0]), tuple(row[2:])) for row in number_rows(mod / "map/railways.txt")]
    return [(node.key, block.get("name"), tuple(id for way in block.all("path") for id in numbers(way)))
            for node in entries(mod, "common/tradenodes") for block in node.all("outgoing")]
