"""Finding the segment, node, zone or species that a cell names."""

import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import islice

from windfirm.errors import suggest
from windfirm.study.network import Network
from windfirm.study.species import Species

_AMBIGUOUS = -1


class Names:
    """An exact id always wins. Another spelling counts where it can mean only one thing."""

    def __init__(
        self,
        what: str,
        ids: Mapping[str, int],
        advice: str,
        synonyms: Iterable[tuple[str, int]] = (),
        otherwise: Callable[[str], int] = lambda _: -1,
    ) -> None:
        """`otherwise` is asked for a text that is no spelling of an id or of a synonym."""
        self._otherwise = otherwise
        self.what, self._ids, self._advice, self._synonyms = what, ids, advice, synonyms

    def find(self, text: str) -> int:
        """The index, or -1."""
        if not text:
            return -1
        if text in self._ids:
            return self._ids[text]
        return self._loose[key] if (key := _loosen(text)) in self._loose else self._otherwise(text)

    def remedy(self, text: str) -> str:
        return suggest(text[:100], self._ids, self._advice)

    def notes(self, found: Mapping[str, int]) -> list[str]:
        """Says so where ids matched only after allowing for the zeros that spreadsheets drop."""
        digits = sorted(
            text for text, at in found.items() if at >= 0 and text.isdigit() and text not in self._ids
        )
        pairs = ((text, name) for text in digits for name in self._ids if _loosen(name) == _loosen(text))
        advice = "Keep ids as text, to keep their zeros"
        return [f"{self.what} '{text}' was taken for '{name}'. {advice}." for text, name in islice(pairs, 1)]

    @cached_property
    def _loose(self) -> dict[str, int]:
        loose: dict[str, int] = {}
        for spellings in (self._synonyms, self._ids.items()):
            level: dict[str, int] = {}
            for text, index in spellings:
                if level.setdefault(key := _loosen(text), index) != index:
                    level[key] = _AMBIGUOUS
            loose |= level
        return loose


def index_of(ids: Sequence[str]) -> dict[str, int]:
    return {name: index for index, name in enumerate(ids)}


def segment_names(network: Network) -> Names:
    return Names("segment", index_of(network.segment_ids), "Use an id from the study's roads")


def node_names(network: Network) -> Names:
    return Names("node", index_of(network.node_ids), "Use a from_node or to_node of the study's roads")


def species_names(species: Species, otherwise: Callable[[str], int] = lambda _: -1) -> Names:
    """A species also goes by its name, its local name and its Latin name."""
    columns = species.names, species.local_names, species.latin_names
    synonyms = [pair for names in columns for pair in _numbered(names)]
    advice = "Use an id from the species table, or add the species to it"
    return Names("species", index_of(species.ids), advice, synonyms, otherwise)


def _numbered(names: Sequence[str]) -> list[tuple[str, int]]:
    return [(name, index) for index, name in enumerate(names) if name]


def _loosen(text: str) -> str:
    text = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
    whole = text.removesuffix(".0")
    return whole.lstrip("0") or "0" if whole.isdigit() else text
