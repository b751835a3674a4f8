"""Who owns and who controls each province when a mod's game starts, or on a given day.

Each reader returns {province: (owner, controller)}, with the controller None unless it is another
country. A province is its number, in Victoria 3 its colour as "#RRGGBB", and in Europa Universalis V
its name.
"""
import functools
import re
from collections import Counter, defaultdict

import script

USUAL_START = {"hoi4": (1936, 1, 1), "eu4": (1444, 11, 11), "ck3": (1066, 9, 15),
               "vic2": (1836, 1, 1)}
NOBODY = {"", "0", "---", "XXX", "NONE"}
TIERS = {"c_": 1, "d_": 2, "k_": 3, "e_": 4, "h_": 5}
DAY = re.compile(r"(\d+)(?:\.(\d+)?(?:\.(\d+)?(?:\.\d*)?)?)?$")


def read(path):
    return script.decode(path.read_bytes())


@functools.cache
def parse(text):
    return script.parse(text)


def parsed(path):
    return parse(read(path))


def files(mod, *places):
    """The scripts that are or lie below each place, in the order of loading."""
    found = []
    for place in (mod / place for place in places):
        found += [place] if place.is_file() else sorted(
            (path for path in place.rglob("*") if path.suffix.lower() == ".txt"),
            key=lambda path: path.as_posix().lower())
    return found


def entries(mod, *places):
    return [node for path in files(mod, *places) for node in parsed(path)]


def everything(mod, *places):
    return [node for path in files(mod, *places) for node in parsed(path).walk()]


def day(word, year_alone=False):
    match = DAY.match(word or "")
    return match and (year_alone or "." in word) and tuple(int(n or 1) for n in match.groups())


def stated_start(mod):
    """The default bookmark's day, or the earliest one's, or that of the defines; or None."""
    marks = [(node.parent.get("default") != "yes", day(node.value))
             for node in everything(mod, "common/bookmarks", "common/bookmarks.txt")
             if node.key in ("date", "start_date") and day(node.value)]
    if marks:
        return min(marks)[1]
    defines = [word for path in sorted(mod.glob("common/defines*/*")) if path.is_file()
               for word in re.findall(r'^\s*[\w.]*\bSTART_DATE\s*=\s*"([\d.]+)', read(path), re.M)]
    return day(defines[-1]) if defines else None


def events(blocks, start, year_alone=False):
    """The items of a history that have happened by the start, in order. Undated ones come first."""
    found = []

    def visit(block, since):
        for item in block:
            when = item.items is not None and day(item.key, year_alone)
            if not when:
                found.append((since, item))
            elif when <= start:
                visit(item, when)

    for block in blocks:
        visit(block, ())
    return sorted(found, key=lambda event: event[0])


def settled(blocks, start, year_alone=False):
    return {item.key.lower(): item.value for _, item in events(blocks, start, year_alone)
            if item.key and item.items is None}


def tag(word):
    return word.upper() if word and word.upper() not in NOBODY else None


def hands(owner, controller):
    return owner, controller if owner and controller != owner else None


def numbers(block):
    return [int(word.value) for word in block.words() if script.is_id(word.value)]


def province_histories(mod):
    histories = defaultdict(list)
    for path in files(mod, "history/provinces"):
        if number := re.match(r"\d+", path.name):
            histories[int(number[0])].append(parsed(path))
    return histories


def province_files(mod, game, when=None):
    start = when or stated_start(mod) or USUAL_START[game]
    values = {id: settled(blocks, start) for id, blocks in province_histories(mod).items()}
    return {id: hands(tag(value.get("owner")), tag(value.get("controller")))
            for id, value in values.items()}


def hoi4(mod, game, when=None):
    start = when or stated_start(mod) or USUAL_START[game]
    found, handed_over, seizures = {}, {}, []
    for state in entries(mod, "history/states"):
        histories = [node for node in state.walk() if node.key == "history"]
        value, past = settled(histories, start), events(histories, start)
        last = max((when for when, item in past if item.key in ("owner", "controller")), default=())
        for block in state.all("provinces"):
            for id in numbers(block):
                found[id] = hands(tag(value.get("owner")), tag(value.get("controller")))
                handed_over[id] = last
        seizures += [(when, item.key, order.value) for when, item in past
                     for order in item.all("set_province_controller") if len(item.key) == 3]
    for path in files(mod, "history/countries"):
        seizures += [(when, path.name[:3], item.value)
                     for when, item in events([parsed(path)], start)
                     if item.key == "set_province_controller"]
    for when, country, word in sorted(seizures, key=lambda seizure: seizure[0]):
        if script.is_id(word) and int(word) in found and when >= handed_over[int(word)]:
            found[int(word)] = hands(found[int(word)][0], tag(country))
    return found


def tier(title):
    return TIERS.get((title or "")[:2], 0)


def ck3_start(mod, histories):
    """A mod with a calendar of its own and no bookmark starts when most titles get a holder."""
    days = Counter(day(item.key) for blocks in histories.values() for block in blocks
                   for item in block if day(item.key) and item.get("holder"))
    usual = USUAL_START["ck3"]
    return stated_start(mod) or (days.most_common(1)[0][0] if days and min(days) > usual else usual)


def ck3(mod, _, when=None):
    """The owner is the highest title of the top liege of the county's holder."""
    above, counties, histories = {}, {}, defaultdict(list)
    for node in everything(mod, "common/landed_titles"):
        if node.items is None or not node.key:
            continue
        if tier(node.key) and (node.parent.key is None or tier(node.parent.key)):
            above[node.key] = node.parent.key
        elif node.key[:2] == "b_" and tier(node.parent.key) == 1 and script.is_id(
                node.get("province")):
            counties[int(node.get("province"))] = node.parent.key
    for node in entries(mod, "history/titles"):
        if tier(node.key):
            histories[node.key].append(node)
    start = when or ck3_start(mod, histories)

    holder, liege, held = {}, {}, defaultdict(list)
    for title, blocks in histories.items():
        for _, item in events(blocks, start, year_alone=True):
            if item.key in ("holder", "holder_ignore_head_of_faith_requirement"):
                holder[title] = item.value if tag(item.value) else None
            elif item.key == "liege":
                liege[title] = item.value
        moved = settled(blocks, start, year_alone=True).get("de_jure_liege")
        if title in above and (moved == "0" or moved in above and tier(moved) > tier(title)):
            above[title] = moved if moved != "0" else None
        if holder.get(title):
            held[holder[title]].append(title)
    for titles in held.values():
        titles.sort(key=lambda title: -tier(title))

    def realm(character):
        primary = held[character][0]
        lords = (holder.get(liege.get(title)) for title in held[character])
        lord = next((lord for lord in lords if lord and tier(held[lord][0]) > tier(primary)), None)
        return realm(lord) if lord and liege.get(primary) != "0" else primary

    def owner(title):
        return title and (realm(holder[title]) if holder.get(title) else owner(above.get(title)))

    owners = {county: owner(county) for county in set(counties.values())}
    return {id: (owners[county], None) for id, county in counties.items()}


def imperator(mod, *_):
    return {id: (node.parent.key, None) for node in everything(mod, "setup/main", "common/setup.txt")
            if node.key == "own_control_core" and node.parent.key for id in numbers(node)}


def vic3_color(word):
    return "#" + word.value[1:].upper()


def vic3(mod, *_):
    return {vic3_color(word): (node.get("country").removeprefix("c:"), None)
            for node in everything(mod, "common/history/states")
            if node.key == "create_state" and node.get("country")
            for block in node.all("owned_provinces") for word in block.words()}


def eu5_items(mod, block, seen):
    """A block's items, with a file's in place of the `include` that names it."""
    for item in block:
        if item.key != "include":
            yield item
            continue
        path = mod / "main_menu" / ("" if "/" in item.value else "setup/templates") / (
            item.value + ".txt")
        if path.is_file() and path not in seen:
            yield from eu5_items(mod, parsed(path), seen | {path})


def eu5_start(mod):
    dated = "main_menu/setup/1337"
    folder = dated if any(node.items is not None for node in entries(mod, dated)) else (
        "main_menu/setup/start")
    return list(eu5_items(mod, entries(mod, folder), set()))


def eu5(mod, *_):
    owner, controller = {}, {}
    for country in (country for outer in eu5_start(mod) if outer.key == "countries"
                    for inner in outer.all("countries") for country in inner.blocks()):
        for block in eu5_items(mod, country, set()):
            if block.key and block.key.startswith(("own_", "control")):
                (owner if block.key[0] == "o" else controller).update(
                    (word.value, country.key) for word in block.words())
    return {name: hands(tag, controller.get(name)) for name, tag in owner.items()}


def defined(mod, game):
    """The provinces that the mod's text defines."""
    if game == "vic3":
        return {vic3_color(word) for node in everything(mod, "map_data/state_regions")
                if node.key == "provinces" for word in node.words()}
    if game == "eu5":
        declared = {node.key for node in entries(mod, "in_game/map_data/named_locations")}
        return declared & {node.value for node in everything(mod, "in_game/map_data/definitions.txt")
                           if not node.key}
    table = next(mod.glob("map*/definition.csv"))
    return {int(row.value[0]) for row in script.rows(read(table))
            if len(row.value) >= 4 and all(map(script.is_id, row.value[:4]))} - {0}


READERS = {"hoi4": hoi4, "eu4": province_files, "vic2": province_files, "ck3": ck3,
           "imperator": imperator, "vic3": vic3, "eu5": eu5}
