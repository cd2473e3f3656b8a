"""A study's own GeoTIFFs: in other systems and units, with holes, and through the study's folder and zip."""

import shutil

import numpy as np
import pytest
import rasterio
from pyproj import Transformer

import windfirm
from windfirm.errors import InputError
from windfirm.hazard.ground import ground_within
from windfirm.io.rasters import read_terrain
from windfirm.io.study_folder import read_study, study_from_zip, study_to_zip

LON, LAT = np.array([109.5, 109.7, 109.9]), np.array([18.8, 18.9, 19.0])
HAINAN = (108.4, 18.0, 111.2, 20.3)


def write(path, values, west=109.0, north=19.5, cell=1 / 120, crs="EPSG:4326", unit=None, **profile):
    values = np.array(values, ndmin=3)
    count, height, width = values.shape
    transform = rasterio.Affine(cell, 0, west, 0, -cell, north)
    with rasterio.open(
        path, "w", "GTiff", width, height, count, crs, transform, values.dtype, **profile
    ) as file:
        file.write(values)
        if unit:
            file.units = (unit,)
    return path


def hainan(path, scale=1.0, **profile):
    ground = ground_within(HAINAN)
    return write(path, ground.height_m * scale, ground.west, ground.north, **profile)


def refusal(elevation=None, land_cover=None):
    with pytest.raises(InputError) as error:
        read_terrain(elevation, land_cover, LON, LAT)
    return str(error.value)


@pytest.mark.parametrize(
    ("crs", "lon", "lat", "cell"),
    [("EPSG:32649", 109.7, 18.9, 100), ("EPSG:3857", 109.7, 18.9, 1000), ("EPSG:3460", -179.98, -16.8, 200)],
)
def test_heights_keep_their_places_in_any_system(tmp_path, crs, lon, lat, cell):
    to_map = Transformer.from_crs("EPSG:4326", crs, always_xy=True)
    x, y = to_map.transform(lon, lat)
    km = (np.arange(-10_000, 10_000, cell) + cell / 2) / 1000
    path = write(
        tmp_path / "slope.tif", 500 + 10 * km + 5 * km[::-1, None], x - 10_000, y + 10_000, cell, crs
    )
    lons, lats = lon + np.array([-0.06, 0, 0.06]), lat + np.array([0.05, 0, 0.03])
    terrain, _ = read_terrain(path, None, lons, lats)
    east, north = to_map.transform(lons, lats)
    expected = 500 + (10 * (east - x) + 5 * (north - y)) / 1000
    assert terrain.elevation.at(lons, lats) == pytest.approx(expected, abs=1 + cell / 100)
    assert 111_000 / terrain.cells_per_degree == pytest.approx(cell, rel=0.2)


def test_feet_are_converted_if_declared_and_else_refused(tmp_path):
    metres, notes = read_terrain(hainan(tmp_path / "m.tif"), None, LON, LAT)
    declared, _ = read_terrain(hainan(tmp_path / "ft.tif", 1 / 0.3048, unit="ft"), None, LON, LAT)
    assert notes == []
    assert declared.elevation.at(LON, LAT) == pytest.approx(metres.elevation.at(LON, LAT), abs=1)
    assert "from feet, multiply by 0.3048" in refusal(hainan(tmp_path / "bare.tif", 1 / 0.3048))
    assert "not in metres" in refusal(hainan(tmp_path / "cm.tif", 100))
    assert "not in metres" in refusal(hainan(tmp_path / "km.tif", 0.001))


@pytest.mark.parametrize("declared", [{"nodata": -9999}, {}])
def test_the_world_layer_fills_holes_with_a_warning(tmp_path, declared):
    heights = np.full((120, 140), 400, np.int16)
    heights[65:80, 75:90] = -9999
    terrain, notes = read_terrain(write(tmp_path / "holed.tif", heights, **declared), None, LON, LAT)
    assert "does not cover 33% of the roads, and has holes on land (225 cells" in notes[-1]
    hole = (109.68, 18.88, 109.72, 18.92)
    assert ground_within(hole, terrain).height_m == pytest.approx(ground_within(hole).height_m)


def test_files_that_cannot_serve_are_refused_with_the_cause(tmp_path):
    flat = np.zeros((120, 140), np.int16)
    (tmp_path / "list.tif").write_text('<VRTDataset rasterXSize="1" rasterYSize="1"></VRTDataset>')
    assert "misses the roads: it covers longitudes 20.00" in refusal(
        write(tmp_path / "far.tif", flat, west=20)
    )
    assert "no data under the roads" in refusal(write(tmp_path / "empty.tif", flat, nodata=0))
    assert "no coordinate system" in refusal(write(tmp_path / "bare.tif", flat, crs=None))
    assert "3 bands" in refusal(write(tmp_path / "picture.tif", [flat] * 3))
    assert "not a GeoTIFF" in refusal(tmp_path / "list.tif")
    assert "no such file" in refusal(tmp_path / "lost.tif")
    assert "values (311) are not the class codes" in refusal(
        land_cover=write(tmp_path / "odd.tif", flat + 311)
    )


@pytest.mark.parametrize(
    "codes", [(2, 13, 17), (10, 50, 80), (42, 23, 11)], ids=["IGBP", "WorldCover", "NLCD"]
)
def test_each_legend_gives_forest_town_and_water(tmp_path, codes):
    stripes = np.tile(np.repeat(np.array(codes, np.uint8), [72, 24, 44]), (120, 1))
    terrain, notes = read_terrain(None, write(tmp_path / "cover.tif", stripes), LON, LAT)
    assert terrain.land_cover.at(LON, LAT).tolist() == [2, 13, 0]
    assert notes == []


@pytest.mark.slow
def test_a_new_study_keeps_its_rasters_through_its_zip(tmp_path):
    windfirm.example(tmp_path / "example")
    cover = write(
        tmp_path / "c.tif", np.full((500, 600), 10, np.uint8), 240_000, 2_240_000, 500, "EPSG:32649"
    )
    roads = tmp_path / "example" / "roads.geojson"
    windfirm.new(tmp_path / "new", roads=roads, elevation=hainan(tmp_path / "e.tif"), land_cover=cover)
    study = read_study(tmp_path / "new")
    packed = study_to_zip(study)
    again = study_from_zip(packed)
    assert np.array_equal(again.terrain.elevation.values, study.terrain.elevation.values)
    assert study.terrain.land_cover.at(LON, LAT).tolist() == [10, 10, 10]
    assert study_to_zip(again) == packed


def test_a_faulty_raster_stops_only_a_study_that_uses_it(tmp_path):
    from tests.support.cases import RING

    folder = shutil.copytree(RING, tmp_path / "ring")
    (folder / "elevation.tif").write_text("not a raster")
    assert any("elevation.tif is not read" in warning for warning in read_study(folder).warnings)
    (folder / "study.toml").write_text("[hazard]\nlocal_wind = true\n")
    with pytest.raises(InputError, match="not a GeoTIFF"):
        read_study(folder)


@pytest.mark.parametrize(
    ("side", "tile", "fault"),
    [(200_000, 4096, "cells near the roads"), (16_384, 16_384, "blocks of 268,435,456")],
)
def test_a_small_file_that_claims_too_many_cells_is_refused_unread(tmp_path, side, tile, fault):
    transform = rasterio.Affine(1 / side, 0, 109, 0, -1 / side, 19.5)
    layout = {"tiled": True, "blockxsize": tile, "blockysize": tile, "sparse_ok": True, "compress": "deflate"}
    rasterio.open(
        tmp_path / "e.tif", "w", "GTiff", side, side, 1, "EPSG:4326", transform, "uint8", **layout
    ).close()
    assert fault in refusal(tmp_path / "e.tif")
