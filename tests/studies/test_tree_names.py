"""What inventories call their trees, and the bundled table that those names lead to."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from windfirm.io.flora import bundled_flora, road_trees
from windfirm.io.places import bundled_places
from windfirm.io.study_files.species import bundled_species
from windfirm.study.matching import Matcher, TreeNames, says_no_tree

TREES = road_trees(2)
MATCHER = Matcher(TREES, bundled_flora())


def matched(*cells, table=TREES, matcher=MATCHER, **named):
    row, how = matcher.match(TreeNames(*cells, **named))
    return table.ids[row] if row >= 0 else None, how


@pytest.mark.parametrize(
    ("species", "names"),
    [
        ("coconut", "Cocos nucifera 'Maypan'|COCOS NUCIFERA L.|Coconut palm (Cocos nucifera)|Palm, Coconut"),
        (
            "coconut",
            "Cocos nucifera cv. Malayan Dwarf|C. nucifera|cocos_nucifera|palma de coco|可可椰子|Coconuts",
        ),
        ("flame_tree", "Delonix regia (Bojer ex Hook.) Raf.|Flamboyan|FLAMBOYÁN|鳳凰木|凤凰木Delonix regia"),
        (
            "chinese_banyan",
            "Ficus microcarpa var. nitida|Ficus microcarpa L.f.|Ficus retusa|榕樹|榕樹（正榕）",
        ),
        ("royal_palm", "Roystonea elata|Roystonea elata (Bartram) F.Harper|大王椰子|Palm, Florida Royal"),
        ("live_oak", "Quercus virginiana :: Southern Live Oak|Oak, Live|Quercus virginiana - live oak"),
        ("hong_kong_orchid_tree", "Bauhinia x blakeana|Bauhinia ×blakeana Dunn|Bauhinia blakeana|豔紫荊"),
        ("black_olive", "Bucida buceras ‘Shady Lady’|Úcar"),
        ("crape_myrtle", "Crapemyrtle|Crepe Myrtle|Lagerstroemia indica Natchez"),
        ("queens_crape_myrtle", "Queen's Crape Myrtle|Queens crape-myrtle|Queen’s crepe myrtle"),
        ("taiwan_golden_rain_tree", "臺灣欒樹|台灣欒樹|台湾栾树"),
    ],
)
def test_a_species_goes_by_many_names(species, names):
    assert {name: matched(name) for name in names.split("|")} == dict.fromkeys(
        names.split("|"), (species, "name")
    )


@pytest.mark.parametrize(
    ("cells", "species", "how"),
    [
        ({"genus": "Delonix", "species": "regia"}, "flame_tree", "name"),
        ({"genus": "Delonix", "species": "Delonix regia"}, "flame_tree", "name"),
        ({"species": "XY12", "latin_name": "Cocos nucifera"}, "coconut", "name"),
        ({"latin_name": "Ficus sp.", "common_name": "Weeping fig"}, "weeping_fig", "name"),
        ({"species": "DERE"}, "flame_tree", "code"),
        ({"species_code": "FIMI2"}, "chinese_banyan", "code"),
        ({"species": "ROEL"}, "royal_palm", "code"),
        ({"species": "Hedge maple"}, "red_maple", "genus"),
        ({"species": "榕属"}, "sacred_fig", "genus"),
        ({"species": "Potential Site"}, None, "no_tree"),
        ({"species": "COCNUC"}, "coconut", "code"),
        ({"species": "CONU", "latin_name": "Cornus nuttallii"}, None, "stand_in"),
        ({"species": "Casurina equisetifolia"}, "casuarina", "spelling"),
        ({"species": "Ficus benjamin"}, "weeping_fig", "spelling"),
        ({"species": "Eucalyptus robusta"}, "eucalyptus", "genus"),
        ({"species": "Eucalyptus sp."}, "eucalyptus", "genus"),
        ({"species": "Khaya anthotheca"}, "african_mahogany", "genus"),
        ({"species": "河津櫻"}, "taiwan_cherry", "genus"),
        ({"species": "Green ash"}, "griffiths_ash", "genus"),
        ({"species": "Nageia nagi"}, "yew_pine", "family"),
        ({"species": "Abies alba", "family": "Podocarpaceae"}, "yew_pine", "family"),
        ({"species": "Carica papaya"}, None, "stand_in"),
        ({"species": "Unknown"}, None, "stand_in"),
        ({}, None, "stand_in"),
        ({"species": "Vacant site, large"}, None, "no_tree"),
        ({"species": "Cocos nucifera (stump)"}, None, "no_tree"),
        ({"species": "Tocón"}, None, "no_tree"),
        ({"species": "枯木"}, None, "no_tree"),
    ],
)
def test_lesser_clues_and_fall_backs(cells, species, how):
    assert matched(**cells) == (species, how)


def test_a_status_must_say_outright_that_the_tree_is_gone():
    gone = ["Dead", "Stump", "REMOVED", "Standing dead", "Vacant site", "Muerto", "已移除"]
    there = ["", "Alive", "Poor", "Dead wood", "To be removed", "有枯枝"]
    assert [status for status in gone + there if says_no_tree(status)] == gone


def test_a_planners_own_table_is_matched_through_the_bundled_names():
    own = TREES.taken(np.array([TREES.ids.index(name) for name in ("coconut", "narra", "teak")]))
    details = {}, {}, {"latin_name": "Olneya tesota"}
    own = replace(
        own,
        ids=("A", "B", "stump"),
        names=("Coconut", "Narra", "Mine"),
        local_names=("",) * 3,
        details=details,
    )
    matcher = Matcher(own, bundled_flora())
    names = [
        "Cocos nucifera 'Maypan'",
        "印度紫檀",
        "Sabal palmetto",
        "Olneya tesota A.Gray",
        "stump",
        "Mango",
    ]
    assert [matched(name, table=own, matcher=matcher) for name in names] == [
        ("A", "name"),
        ("B", "name"),
        ("A", "family"),
        ("stump", "name"),
        ("stump", "name"),
        (None, "stand_in"),
    ]


def test_no_bundled_name_leads_to_another_species():
    for species, (taxon, names) in zip(TREES.ids, bundled_flora().entries, strict=False):
        assert {name: matched(name)[0] for name in names if name} == {
            name: species for name in names if name
        }, taxon


@given(st.lists(st.text(max_size=30), min_size=6, max_size=6))
def test_any_cells_get_an_answer(cells):
    species, how = matched(*cells)
    assert (species is None) == (how in ("stand_in", "no_tree"))


def test_the_ranking_agrees_with_the_shares_that_fell_in_taipei():
    """15.2%, 12.3%, 7.1% and 2.1% of these street trees fell over three typhoons."""
    rows = [
        TREES.ids.index(name) for name in ("queens_crape_myrtle", "chinese_banyan", "camphor", "bishop_wood")
    ]
    assert (np.diff(TREES.fragility[rows]) < 0).all()


@pytest.mark.parametrize(("format", "differing"), [(1, []), (2, ["queens_crape_myrtle"])])
def test_the_table_starts_with_the_examples_species(format, differing):
    example, whole = bundled_species(format), road_trees(format)
    first = whole.taken(np.arange(len(example.ids)))
    for field in ("ids", "names", "local_names", "details", "price", "removal_fee", "plantable", "height_m"):
        assert list(getattr(first, field)) == list(getattr(example, field))
    assert np.array(first.ids)[(first.blowdown != example.blowdown).any(axis=1)].tolist() == differing


def test_every_place_suggests_a_bundled_species():
    assert {place.main_species for place in bundled_places().values()} <= {"", *TREES.ids}
