"""From what an inventory calls a tree to a row of the species table."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, NamedTuple, get_args

from windfirm.study.flora import Entry, Flora, Taxon, entry_of, plain_name
from windfirm.study.names import species_names
from windfirm.study.species import Species

# From the surest to the least sure.
How = Literal["chosen", "name", "spelling", "code", "genus", "family", "stand_in", "no_tree"]
UNKNOWN, NO_TREE = -1, -2

_NO_TREE = (
    "vacant|vacancy|empty|stumps?|snag|dead|removed|felled|missing|no tree|not a tree|proposed"
    "|(planting|plantable|potential|available) (site|space|spot|location)"
    "|tocon|vacante|vacio|muert[oa]|removid[oa]|talad[oa]|sin arbol"
)
_NO_TREE_IN_CHINESE = "空穴|树穴|空位|缺株|枯木|枯树|枯死|枯立|死亡|死树|树桩|树头|移除|砍伐|砍除|待补植"
_NAMES_NO_TREE = re.compile(rf"\b({_NO_TREE})\b|^(shrub|hedge)s?$|{_NO_TREE_IN_CHINESE}")
# A status must say so outright: a tree with "dead wood", or one "to be removed", still stands.
_SAYS_NO_TREE = re.compile(
    rf"(standing |tree |arbol )?({_NO_TREE})( tree| site| pit| space)?( ?[-(].*)?|已?({_NO_TREE_IN_CHINESE})"
)


class TreeNames(NamedTuple):
    """The cells of one row that say what it is."""

    species: str = ""
    latin_name: str = ""
    common_name: str = ""
    species_code: str = ""
    genus: str = ""
    family: str = ""

    @property
    def label(self) -> str:
        """The one by which people would know it."""
        return next(filter(None, (self.latin_name, self.binomial, *self)), "")

    @property
    def binomial(self) -> str:
        """Where the genus has a column of its own, `species` may hold the epithet alone."""
        is_split = (
            self.genus and len(self.species.split()) < 4 and self.genus.lower() not in self.species.lower()
        )
        return (
            f"{self.genus} {self.species}" if is_split and self.species[:1].isascii() and self.species else ""
        )


class Match(NamedTuple):
    species: int  # or UNKNOWN, or NO_TREE
    how: How


def says_no_tree(status: str) -> bool:
    return bool(_SAYS_NO_TREE.fullmatch(plain_name(status)))


class Matcher:
    def __init__(self, species: Species, flora: Flora) -> None:
        self._names, entries = species_names(species), list(_entries(species, flora))
        self._flora = Flora([*flora.entries, *entries])
        self._rows: dict[Taxon, list[int]] = {}  # of each species, genus and family, the most fragile first
        self._own: dict[Taxon, int] = {}
        for row in (-species.fragility).argsort(kind="stable").tolist():
            taxon = entries[row][0]
            self._own.setdefault(taxon, row)
            for group in {replace(taxon, epithet=""), Taxon(taxon.family)} - {Taxon("")}:
                self._rows.setdefault(group, []).append(row)

    def match(self, names: TreeNames) -> Match:
        """By the cell that says most. The table's own ids and names come before any other reading."""
        written = [text for text in (names.species, names.latin_name, names.common_name) if text]
        for text in written:
            if (row := self._names.find(text)) >= 0:
                return Match(row, "name")
        if any(_NAMES_NO_TREE.search(plain_name(text)) for text in names if text):
            return Match(NO_TREE, "no_tree")
        texts = [text for text in (names.latin_name, names.binomial, *names) if text]
        matches = [self._match(text) for text in dict.fromkeys(texts)]
        if names.latin_name:  # many trees share four letters, so a code may not overrule a full name
            matches = [match for match in matches if match.how != "code"]
        return min([*matches, Match(UNKNOWN, "stand_in")], key=lambda match: get_args(How).index(match.how))

    def chosen(self, text: str) -> int:
        """The species that a planner names, by any of its names; or UNKNOWN."""
        match = self.match(TreeNames(text))
        return match.species if match.how == "name" else UNKNOWN

    def remedy(self, text: str) -> str:
        return self._names.remedy(text)

    def _match(self, text: str) -> Match:
        if not (found := self._flora.identify(text)):
            return Match(UNKNOWN, "stand_in")
        taxon, clue = found
        genus, family = replace(taxon, epithet=""), Taxon(taxon.family)
        if taxon.genus and taxon in self._own:
            return Match(self._own[taxon], clue if taxon.epithet else "genus")
        if taxon.genus and genus in self._rows:
            return Match(self._own.get(genus, _middling(self._rows[genus])), "genus")
        if family in self._rows:
            return Match(_middling(self._rows[family]), "family")
        return Match(UNKNOWN, "stand_in")


def _entries(species: Species, flora: Flora) -> Iterator[Entry]:
    """A row that has no Latin name may still be known by another, and one that has no family by its genus."""
    for row, latin_name in enumerate(species.latin_names):
        names = species.names[row], species.local_names[row], species.ids[row]
        own, spellings = entry_of(latin_name, species.details[row].get("family", ""), names)
        found = filter(None, map(flora.identify, [latin_name] if latin_name else names))
        known = next((taxon for taxon, clue in found if clue == "name"), None)
        if known and (known.epithet or not own.genus):
            yield known, spellings
        elif own.genus:
            yield replace(own, family=known.family if known else own.family), spellings
        else:
            yield Taxon(own.family, plain_name(species.ids[row]), "?"), spellings


def _middling(rows: list[int]) -> int:
    return rows[(len(rows) - 1) // 2]
