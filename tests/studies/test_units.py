"""A unit or a hemisphere in a header or a cell is honoured, in every table."""

import pytest

from tests.support.cases import RING
from tests.support.studies import assert_same_study
from windfirm.errors import InputError
from windfirm.io.columns import Column
from windfirm.io.notes import notes_taken, taking_notes
from windfirm.io.study_files.nodes import LAT, LON
from windfirm.io.study_folder import read_study
from windfirm.io.table import Table

HEIGHT = Column("height_m", ("height",), unit="m")
SHARE = Column("share", unit="share")
PEOPLE = Column("population", ("人口",))
HOURS = Column("hours", ("minutes",), unit="h")


def read(column, header, cell):
    table = Table("t.csv", [header], [[cell]], [column], delimiter=",")
    (value,) = table.numbers(column.name)
    table.raise_faults()
    return value


@pytest.mark.parametrize(
    ("column", "header", "cell", "expected"),
    [
        *(
            (HEIGHT, header, "50", 15.24)
            for header in ("Height (ft)", "height_ft", "HeightFeet", "altura en pies")
        ),
        *((HEIGHT, "height_m", cell, 15.24) for cell in ("50 ft", "50'", "1524cm", "15.24 米")),
        (HEIGHT, "height (ft)", "15.24 m", 15.24),
        *(
            (LAT, header, "17.5", -17.5)
            for header in ("Lat (S)", "Latitude (°S)", "lat_south", "南纬", "Latitud sur")
        ),
        *(
            (LAT, "lat", cell, -17.5)
            for cell in ("17.5S", "S 17.5", "17.5° s", "17°30'S", "17 30 00 S", "-17°30′")
        ),
        (LAT, "Lat (S)", "-17.5", -17.5),
        (LAT, "Lat (S)", "17.5N", 17.5),
        (LAT, "Lat (deg)", "17.5", 17.5),
        (LON, "Longitud (O)", "66", -66),
        (LON, "lon", "66°06'36\"W", -66.11),
        (SHARE, "share (%)", "40", 0.4),
        (SHARE, "share (%)", "40%", 0.4),
        (PEOPLE, "Population (thousands)", "12.5", 12_500),
        (PEOPLE, "Población (miles)", "12.5", 12_500),
        (PEOPLE, "人口（万人）", "1.25", 12_500),
        (PEOPLE, "人口", "1.25万", 12_500),
        (PEOPLE, "Population (2000)", "125", 125),
        (HOURS, "minutes", "90", 1.5),
        (HOURS, "hours", "90 min", 1.5),
    ],
)
def test_a_stated_unit_is_converted(column, header, cell, expected):
    with taking_notes():
        assert read(column, header, cell) == pytest.approx(expected)
        assert notes_taken() == ()


def test_a_unit_that_converts_nothing_is_noted():
    with taking_notes():
        assert read(Column("trips"), "trips (veh/h)", "50") == 50
        assert "no conversion from 'veh/h'" in notes_taken()[0].text


def test_an_unstated_unit_is_noted():
    with taking_notes():
        assert read(HEIGHT, "Height", "50") == 50
        (note,) = notes_taken()
    assert (note.kind, note.text) == ("unit", "'Height' states no unit, and was taken to be in m.")


@pytest.mark.parametrize(
    ("column", "header", "cell", "message"),
    [
        (LAT, "Lat (W)", "17", "is in W"),
        (LAT, "lat", "-17N", "not a number"),
        (LAT, "lat", "17°75'S", "not a number"),
        (PEOPLE, "population (m)", "1.2", "is in m"),
        (SHARE, "share (%)", 0.4, "may be fractions that are shown as percentages"),
    ],
)
def test_a_unit_that_makes_no_sense_is_refused(column, header, cell, message):
    with pytest.raises(InputError, match=message):
        read(column, header, cell)


def test_spanish_headers(copy):
    copy.replace("demand.csv", "origin,destination,trips", "Origen,Destino,Número de viajes")
    copy.replace("exposure.csv", "storm,segment,level,share", "Huracán,Tramo,Nivel,Proporción")
    for english, spanish in (("id,", "Código,"), ("price", "Precio"), ("removal_fee", "Costo de remoción")):
        copy.replace("species.csv", english, spanish)
    assert_same_study(copy.read(), read_study(RING))
    zones = (
        copy.put("zones.csv", "Municipio;Poblacion;Latitud;Longitud\nAñasco;25596;19,18;109,84\n")
        .read()
        .zones
    )
    assert (zones.ids, zones.population[0], zones.lon[0]) == (("Añasco",), 25596, 109.84)
