"""Which tree a name means: in Latin, English, Spanish or Chinese, or as a code."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Literal

Clue = Literal["name", "spelling", "code"]

# The traditional characters that occur in the names of trees, and their simplified forms.
_SIMPLIFIED = str.maketrans(
    "亞側傘兒凍剛國圓壯夾孃宮層屬岡島嶼帶幹廣弔憂懸曆歷書東梔棗椏楊楓構樁樂樸樹樺檯檳檸櫚櫟櫸櫻欒欖歡殼決溼濕漢濱灣"
    "烏無煙燈猻瓊異發盤種紅細絲緋緬羅聖脈腳腸膠臘臺艷豔莢華葉蓮薑薔藍蘇蘋蘭蘿蠟補裡詳誕豬貓貝貞財賓軟連邊釋針鈴銀錐"
    "錢錫鐘鐵闊陰陽雜雞頓頭風飯饅馬魚鱗鱷鳳鴨鵝麗麵黃龍龜稜荊親倫霧號輻長",
    "亚侧伞儿冻刚国圆壮夹娘宫层属冈岛屿带干广吊忧悬历历书东栀枣桠杨枫构桩乐朴树桦台槟柠榈栎榉樱栾榄欢壳决湿湿汉滨湾"
    "乌无烟灯狲琼异发盘种红细丝绯缅罗圣脉脚肠胶腊台艳艳荚华叶莲姜蔷蓝苏苹兰萝蜡补里详诞猪猫贝贞财宾软连边释针铃银锥"
    "钱锡钟铁阔阴阳杂鸡顿头风饭馒马鱼鳞鳄凤鸭鹅丽面黄龙龟棱荆亲伦雾号辐长",
)
_ACCENTS = re.compile("[\u0300-\u036f]")
_CULTIVAR = re.compile(r"""(?<!\w)['"‘“「][^'"’”」]*['"’”」]|\bcv\b.*""")
_WORD = re.compile(r"[a-z]+|[^\W\d_a-z]+")
_BETWEEN_NAMES = re.compile(
    r"[()\[\]/;:=、]|\s[-–—]\s|(?<=[a-z.])\s*(?=[^\0-\u2fff])|(?<=[^\0-\u2fff])\s*(?=[a-z])"
)
_FILLERS = frozenset({"x", "sp", "spp", "species", "tree", "trees", "other", "unknown", "hybrid"})
_CODE = re.compile(r"([a-z]{4}|[a-z]{6})\d{0,2}")
_NEAR_SPELLING = 0.9
_LONGEST_NAME = 200


@dataclass(frozen=True)
class Taxon:
    """A species; or with no epithet a genus; or with neither a family. All in small letters."""

    family: str
    genus: str = ""
    epithet: str = ""


Entry = tuple[Taxon, tuple[str, ...]]  # with all of its names


def entry_of(latin_name: str, family: str, other_names: Iterable[str] = ()) -> Entry:
    genus, epithet, *_ = [*_words(plain_name(latin_name)), "", ""]
    family = family.strip().lower()
    return Taxon(family, "" if genus == family else genus, epithet), (f"{genus} {epithet}", *other_names)


def plain_name(text: str) -> str:
    """In small letters and simplified characters, without accents."""
    letters = _ACCENTS.sub("", unicodedata.normalize("NFKD", text[:_LONGEST_NAME]).casefold())
    return " ".join(unicodedata.normalize("NFC", letters).translate(_SIMPLIFIED).split())


class Flora:
    """Of entries that share a name, the first has it."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries = tuple(entries)
        self._named: dict[str, Taxon] = {}
        self._genera: dict[str, Taxon] = {}
        self._coded: dict[str, set[Taxon]] = defaultdict(set)
        for taxon, names in self.entries:
            for name in names:
                self._named.setdefault(_key(_words(plain_name(name))), taxon)
            self._genera.setdefault(taxon.genus, replace(taxon, epithet=""))
            if taxon.epithet:
                self._named.setdefault(_key([taxon.genus[0], taxon.epithet]), taxon)  # as in F. microcarpa
                self._add_codes(taxon, names)
        for genus, taxon in self._genera.items():
            self._named.setdefault(_key([genus]), taxon)
            self._named.setdefault(_key([taxon.family]), Taxon(taxon.family))
        self._named.pop("", None)
        self._by_initial: dict[str, list[str]] = defaultdict(list)
        for key in self._named:
            self._by_initial[key[0]].append(key)

    def identify(self, text: str) -> tuple[Taxon, Clue] | None:
        """As closely as the text allows. It may hold several names, as "Coconut (Cocos nucifera)" does."""
        plain = _CULTIVAR.sub(" ", plain_name(text))
        parts = [words for part in (plain, *_BETWEEN_NAMES.split(plain)) if (words := _words(part))]
        named = [taxon for words in parts for taxon in self._by_name(words)]
        if species := [taxon for taxon in named if taxon.epithet]:
            return species[0], "name"
        if not named and (coded := self._by_code(plain)):
            return coded, "code"
        misspelt = (taxon for words in parts for taxon in self._by_spelling(words))
        if not named and (near := next(misspelt, None)):
            return near, "spelling"
        kin = named or [taxon for words in parts for taxon in self._by_kinship(words)]
        return (max(kin, key=lambda taxon: bool(taxon.genus)), "name") if kin else None

    def _add_codes(self, taxon: Taxon, names: tuple[str, ...]) -> None:
        """Of its Latin name, and of synonyms in the same genus."""
        for genus, *epithet in filter(None, (_words(plain_name(name)) for name in names)):
            for letters in (2, 3) if genus == taxon.genus and len(epithet) == 1 else ():
                self._coded[genus[:letters] + epithet[0][:letters]].add(taxon)

    def _by_name(self, words: list[str]) -> Iterator[Taxon]:
        """The whole; or its first two words, before an author or a variety."""
        for part in (words, words[:2]):
            if taxon := self._named.get(_key(part)):
                yield replace(taxon, epithet="") if part[-1].endswith("属") else taxon

    def _by_code(self, text: str) -> Taxon | None:
        """Two or three letters each of the genus and the epithet. Codes that collide may share a genus."""
        code = _CODE.fullmatch(text.replace(" ", ""))
        taxa = self._coded.get(code[1], set()) if code else set()
        taxa = taxa if len(taxa) == 1 else {replace(taxon, epithet="") for taxon in taxa}
        return next(iter(taxa)) if len(taxa) == 1 else None

    def _by_spelling(self, words: list[str]) -> Iterator[Taxon]:
        for key in dict.fromkeys([_key(words), _key(words[:2])]):
            if key.isascii() and len(key) > 6:
                for near in get_close_matches(key, self._by_initial.get(key[0], ()), 1, _NEAR_SPELLING):
                    yield self._named[near]

    def _by_kinship(self, words: list[str]) -> Iterator[Taxon]:
        """A Latin or a Spanish name starts with its kind. An English or a Chinese one ends with it."""
        if genus := self._genera.get(words[0]):
            yield genus
        units = words if words[-1].isascii() else list(_key(words[-1:]))
        for part in (*(units[start:] for start in range(1, len(units))), words[:1]):
            if taxon := self._named.get(_key(part)):
                yield replace(taxon, epithet="")


def _words(plain: str) -> list[str]:
    """Inventories write "Palm, Coconut" to keep their lists in order."""
    kind, _, sort = plain.partition(",")
    is_inverted = len(kind.split()) == 1
    words = _WORD.findall(re.sub("['’]", "", f"{sort} {kind}" if is_inverted else plain))
    return [word for word in words if word not in _FILLERS]


def _key(words: Iterable[str]) -> str:
    return "".join(words).removesuffix("s").removesuffix("属").removesuffix("树")
