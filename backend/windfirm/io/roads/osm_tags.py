"""What OpenStreetMap's tags say of a road, in an extract or in any layer that was made from one."""

import re
from collections.abc import Mapping
from dataclasses import replace

import shapely
from pyproj import Geod

from windfirm.io.roads.attributes import plain_text
from windfirm.io.roads.road_file import RoadFile
from windfirm.network.classes import UNKNOWN_CLASS, class_of

_ACCESS_TAGS = ("motorcar", "motor_vehicle", "motor_vehi", "vehicle", "access")  # the most specific first
_FOLDED_IN = (*_ACCESS_TAGS, "route", "junction", "area", "duration", "other_tags")
TAGS = ("name", "highway", "maxspeed", "oneway", "bridge", "tunnel", "layer", "ref", "lanes", *_FOLDED_IN)
_CREDIT = "© OpenStreetMap contributors, ODbL 1.0"
_ID_COLUMNS = {"osm_id", "osmid", "osm_way_id", "full_id", "@id", "other_tags"}
_PACKED_TAG = re.compile(r'"([^"\\]+)"=>"((?:[^"\\]|\\.)*)"')  # in GDAL's `other_tags`
_OTHER_KINDS = ("waterway", "railway", "aerialway", "barrier", "man_made")
_ONE_WAY = ("yes", "true", "1", "-1", "reverse")
_DURATION = re.compile(r"(?:PT)?(?:(\d{1,3})[:H])?(?:(\d{1,4})M?)?(?::\d\d)?")
_FERRY_KMH = (1, 100)


def highway_of(tags: Mapping[str, str]) -> str:
    return tags.get("highway") or "ferry" * (tags.get("route") == "ferry")


def with_tags_read(road_file: RoadFile) -> RoadFile:
    """A layer with a `highway` column heeds access and ferries. One with OSM's ids follows all rules."""
    layer = road_file.layer
    columns = set(layer.columns)
    is_osm = road_file.is_osm or bool(columns & _ID_COLUMNS and columns & {"highway", "fclass"})
    if is_osm:
        road_file = replace(road_file, is_osm=True, credit=_CREDIT)
    if "highway" not in columns:
        return road_file
    rows = [_road(row, shape, is_osm) for row, shape in zip(layer.rows, layer.geometries, strict=True)]
    added = (name for name in TAGS if any(row.get(name) for row in rows))
    kept = dict.fromkeys([*(name for name in layer.columns if name not in _FOLDED_IN), *added])
    rows = [{name: row.get(name, "") for name in kept} for row in rows]
    return replace(road_file, layer=replace(layer, columns=tuple(kept), rows=tuple(rows)))


def _road(row: dict[str, str], shape: shapely.Geometry | None, is_osm: bool) -> dict[str, str]:
    packed = {key: value for key, value in _PACKED_TAG.findall(row.get("other_tags", "")) if key in TAGS}
    tags = packed | {key: value for key, value in row.items() if plain_text(value)}
    road = {key: value for key, value in (row | tags).items() if key not in _FOLDED_IN}
    road["highway"] = highway = highway_of(tags)
    road["motor_vehicle"] = next((tags[key] for key in _ACCESS_TAGS if key in tags), "")
    if highway == "ferry" and (speed_kmh := _ferry_speed_kmh(tags.get("duration", ""), shape)):
        road["maxspeed"] = f"{speed_kmh:.1f}"
    if not is_osm:
        return road
    if tags.get("area") == "yes" or (class_of(plain_text(highway)) == UNKNOWN_CLASS and highway != "road"):
        what = highway or next((tags[key] for key in _OTHER_KINDS if key in tags), "untagged")
        road["highway"] = f"no road ({what})"
    road["name"] = tags.get("name") or tags.get("ref", "")
    if tags.get("oneway", "").casefold() not in _ONE_WAY:
        implied = highway == "motorway" or tags.get("junction") in ("roundabout", "circular")
        road["oneway"] = "yes" if implied and "oneway" not in tags else "no"
    return road


def _ferry_speed_kmh(duration: str, shape: shapely.Geometry | None) -> float:
    """0 unless the crossing's duration, such as 1:30, 45 or PT1H30M, gives a likely one."""
    found = _DURATION.fullmatch(duration)
    hours = int(found[1] or 0) + int(found[2] or 0) / 60 if found else 0
    speed_kmh = Geod(ellps="WGS84").geometry_length(shape) / 1000 / hours if hours and shape else 0
    return speed_kmh if _FERRY_KMH[0] <= speed_kmh <= _FERRY_KMH[1] else 0
