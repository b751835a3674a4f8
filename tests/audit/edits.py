"""Chooses random edits, from the project's tables and the pixels of the mod's folder."""
import contextlib
import json
import sqlite3
import string
from typing import NamedTuple

from pixels import Transform

KINDS = ("split", "split", "merge", "merge_highest", "delete", "island", "owner", "occupy",
         "new_country", "rename_country", "new_group", "assign", "delete_group", "paint", "undo")
SHAPES = ("extend", "crop", "resize")
GROUP = {"hoi4": "state", "eu4": "area", "ck3": "county", "imperator": "area", "vic3": "state",
         "vic2": "state", "eu5": "province_definition"}


class Province(NamedTuple):
    id: int
    color: int
    kind: str
    owner: str
    attributes: dict


def query(project, sql):
    with contextlib.closing(sqlite3.connect(f"{project.as_uri()}?mode=ro", uri=True)) as database:
        return database.execute(sql).fetchall()


def provinces(project):
    """{colour: province}; of two with one colour, the lower id."""
    rows = query(project, "SELECT id, color, kind, owner, attributes FROM provinces "
                          "WHERE NOT undefined ORDER BY id DESC")
    parsed = {text: json.loads(text or "{}") for text in {row[4] for row in rows}}
    return {int(color[1:], 16): Province(id, int(color[1:], 16), kind, owner, parsed[attributes])
            for id, color, kind, owner, attributes in rows}


class Editor:
    """The edits of one round. Each method returns a script, or None if the map has no use for it.

    In a script, `{new}` stands for the province that the lines before it made.
    `mod` is the folder as the round began, and `transform` leads from there to the project.
    """

    def __init__(self, project, mod, random, reserved):
        self.project, self.mod, self.random = project, mod, random
        self.game, self.raster = mod.game.NAME, mod.raster
        self.kind = GROUP[self.game]
        self.transform, self.reassigned, self.table = Transform(), set(), provinces(project)
        self.size = self.raster.width, self.raster.height

        near = {other for color in reserved for other in (color, *self.raster.neighbours(color))}
        groups = {self.group(color) for color in near} - {None}
        near |= {color for color in self.table if self.group(color) in groups}
        self.avoided = near.union(*map(self.raster.neighbours, near))

        # Edits go where they do most harm: to capitals, and to what was edited already.
        land = self.land()
        capitals = {color for facts in mod.under("history/countries/", "setup/main/",
                                                 "common/country_definitions/", "main_menu/setup/")
                    for m in facts.mentions if m.where.node and m.where.node.key == "capital"
                    for color in mod.colors(m.kind, m.name)}
        capitals = [color for color in land if color in capitals]
        self.targets = [*random.sample(land, min(len(land), 5)),
                        *random.sample(capitals, min(len(capitals), 3))]
        self.named = [mod.province[color] for color in [*self.targets, *land[:1]]
                      if color in mod.province]

    def refresh(self):
        table = provinces(self.project)
        self.reassigned |= {color for color, row in table.items() if row != self.table.get(color)}
        self.targets += [color for color, row in table.items()
                         if color not in self.table and row.kind == "land"]
        self.table = table

    def group(self, color):
        return self.table[color].attributes.get(self.kind) if color in self.table else None

    def usable(self, color, kind="land"):
        return color in self.table and self.table[color].kind == kind and color not in self.avoided

    def land(self):
        """The highest id first."""
        return [color for color in self.table if self.usable(color) and color in self.raster.size]

    def pick(self):
        targets = [color for color in self.targets if self.usable(color)]
        color = self.random.choice(targets if targets and self.random.random() < 0.8
                                   else self.land())
        return self.table[color]

    def beside(self, province, accept=lambda color: True):
        colors = sorted(color for color in self.raster.neighbours(province.color)
                        if self.usable(color, province.kind) and accept(color))
        if not colors:
            return None
        self.targets.append(self.random.choice(colors))
        return self.table[self.targets[-1]]

    def moved(self, point):
        x, y = map(int, self.transform(*point))
        return f"{x},{y}" if 0 <= x < self.size[0] and 0 <= y < self.size[1] else None

    def point(self, color):
        return self.moved(self.raster.point[color])

    def tag(self, but=None):
        """A country that has land, or None."""
        tags = sorted({row.owner for row in self.table.values() if row.owner and row.owner != but})
        return self.random.choice(tags) if tags else None

    def word(self, length=5):
        return "".join(self.random.choices(string.ascii_lowercase, k=length))

    def split(self):
        return (f"province.split id={self.pick().id} parts={self.random.randint(2, 3)} "
                f"seed={self.random.randrange(1000)}")

    def merge(self, province=None):
        province = province or self.pick()
        other = self.beside(province)
        return other and f"province.merge into={other.id} id={province.id}"

    def merge_highest(self):
        color = next(color for color in self.table if color in self.raster.size)
        return self.merge(self.table[color]) if color not in self.avoided else None

    def delete(self):
        return f"province.delete id={self.pick().id}"

    def island(self):
        for _ in range(1000):
            at = self.random.randrange(self.raster.width), self.random.randrange(self.raster.height)
            color = self.raster.at(*at)
            if not (self.usable(color, "sea") and self.moved(at)
                    and self.raster.around(*at, 8) == {color}):
                continue
            stroke = f"radius=5 path={self.moved(at)}"
            if self.random.random() < 0.3:
                return f"height.land {stroke}\nprovince.fit provinces={self.table[color].id}"
            like = f" like={self.pick().id}" if self.random.random() < 0.5 else ""
            return f"province.create kind=land{like}\nprovince.paint id={{new}} {stroke}\n" \
                   f"texture.tint {stroke}"
        return None

    def owner(self, province=None):
        unowned = [color for color in self.land() if not self.table[color].owner
                   and self.group(color)]
        if not province and unowned and self.random.random() < 0.5:
            province = self.table[self.random.choice(unowned)]
        province = province or self.pick()
        whole = " by=state" if self.game == "vic3" and self.random.random() < 0.5 else ""
        tag = self.tag(province.owner)
        return tag and f"owner.set tag={tag} id={province.id}{whole}"

    def occupy(self):
        province = self.pick()
        tag = self.tag(province.owner)
        return tag and f"owner.set tag={tag} id={province.id} occupy=on by=province"

    def new_country(self):
        taken = {tag for tag, in query(self.project, "SELECT tag FROM countries")}
        tags = sorted({self.word(3).upper(), self.word(3).upper(),
                       self.random.choice(("AND", "NOT", "GER"))} - taken)
        tag = self.random.choice(tags)
        return (f"country.create tag={tag} name={self.word().title()} "
                f"color=#{self.random.randrange(1 << 24):06X}\n"
                f"owner.set tag={tag} id={self.pick().id}")

    def rename_country(self):
        tag = self.tag()
        return tag and f'country.rename tag={tag} name="{self.word().title()} Union"'

    def new_group(self):
        key = {"hoi4": "", "ck3": " key=c_{}", "vic3": " key=STATE_{upper}", "vic2": " key=AAA_{}",
               "eu5": " key={}_province"
               }.get(self.game, " key={}_area").format(word := self.word(), upper=word.upper())
        return f"group.create kind={self.kind}{key} provinces={self.pick().id} name={word.title()}"

    def elsewhere(self):
        """A province, and the other group that lies beside it."""
        for _ in range(20):
            province = self.pick()
            other = self.beside(province, lambda color: self.group(color) not in (
                None, self.group(province.color)))
            if other and self.group(province.color):
                return province, f"{self.kind}:{self.group(other.color)}"
        return None, None

    def assign(self):
        province, group = self.elsewhere()
        return province and f"group.assign group={group} id={province.id}"

    def delete_group(self):
        province, group = self.elsewhere()
        return province and (f"group.delete group={self.kind}:{self.group(province.color)} "
                             f"into={group}")

    def paint(self):
        province = self.pick()
        other = self.beside(province)
        if not other or not self.point(province.color) or not self.point(other.color):
            return None
        radius = min(max(self.raster.size[other.color] ** 0.5 / 4, 1), 30)
        return (f"province.paint id={province.id} radius={radius:.1f} within={other.id} "
                f"path={self.point(province.color)};{self.point(other.color)}")

    def undo(self):
        script = self.random.choice((self.split, self.merge, self.delete))()
        return script and script + self.random.choice(("\nundo", "\nundo\nredo\nundo"))

    def shape(self, kind):
        """The script, with the transform and the size that it leads to."""
        step, (width, height) = 256 if self.game == "hoi4" else 64, self.size
        sides = [0, 0, 0, 0]
        for side in self.random.sample(range(4), 2):
            sides[side] = step
        left, right, top, bottom = sides
        if kind == "crop":
            left, right = (step, 0) if left else (0, step)
            top, bottom = (top, bottom) if height >= 12 * step else (0, 0)
            if width >= 4 * step:
                size = width - left - right, height - top - bottom
                return (f"map.crop x={left} y={top} width={size[0]} height={size[1]}",
                        Transform((-left, -top)), size)
        if kind == "resize":
            # Small maps grow, lest their provinces vanish; large ones shrink, to save time.
            factor = 1.5 if width < 3000 else 0.75
            size = tuple(round(side * factor / step) * step for side in self.size)
            return (f"map.resize width={size[0]} height={size[1]}",
                    Transform(scale=(size[0] / width, size[1] / height)), size)
        return (f"map.extend left={left} right={right} top={top} bottom={bottom}",
                Transform((left, top)), (width + left + right, height + top + bottom))
