"""Tables as people save them: each form reads as the clean file does, or says why it cannot."""

import io
import zipfile

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from windfirm.errors import InputError
from windfirm.io.cells import cell_text
from windfirm.io.columns import Column
from windfirm.io.table import read_table
from windfirm.io.table_writer import csv_bytes

COLUMNS = (
    Column("id", ("编号",), required=True),
    Column("name", ("名称",)),
    Column("length_km", ("长度(km)",), required=True, unit="km"),
)
CLEAN = "id,name,length_km\n007,海口,1250.5\nNA,三亚,0.25\n7,儋州,3\n"
EXPECTED = (["007", "NA", "7"], ["海口", "三亚", "儋州"], [1250.5, 0.25, 3])
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


@pytest.fixture
def read(tmp_path):
    def read(content, name="t.csv"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        table = read_table(tmp_path / name, COLUMNS)
        columns = table.ids("id"), table.text("name"), table.numbers("length_km", least=0).tolist()
        table.raise_faults()
        return columns

    return read


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(output := io.BytesIO())
    return output.getvalue()


FORMS = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "gb18030")},
    "unicode text from Excel": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "semicolons and decimal commas": GERMAN,
    "thousands points": GERMAN.replace("1250", "1.250"),
    "thousands commas": CLEAN.replace("1250.5", '"1,250.5"'),
    "thousands spaces": GERMAN.replace("1250", "1\u202f250"),
    "quoted decimal commas": CLEAN.replace("1250.5", '"1250,5"').replace("0.25", '"0,25"'),
    "declared delimiter": "sep=;\n" + GERMAN,
    "titles with commas": "Roads, 2024\nBureau, Hainan\n\n" + GERMAN,
    "empty rows": CLEAN.replace("\n", "\n,,\n\n"),
    "empty columns": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "letter case and spaces": CLEAN.replace("id,name,length_km", " ID ,Name,Length (km)"),
    "Chinese header": CLEAN.replace("id,name,length_km", "编号,名称,长度（km）").encode("gb18030"),
    "extra and moved columns": "length_km,note,name,id\n1250.5,a;b,海口,007\n0.25,,三亚,NA\n3,x,儋州,7\n",
    "a name in another language": CLEAN.replace("\n", ",x\n").replace("km,x", "km,name:de"),
    "padded cells": CLEAN.replace(",", " , "),
    "full-width digits": CLEAN.replace("1250.5", "１２５０．５"),
    "zeros kept by a formula": CLEAN.replace("007", '="007"'),
    "a row of totals": CLEAN + "Total,,1253.75\n",
    "a row of units": CLEAN.replace("007", ",-,(km)\n007"),
    "the header twice": CLEAN.replace("NA,", "id,name,length_km\nNA,"),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_saved_form_reads_as_the_clean_file(read, form):
    assert read(FORMS[form]) == EXPECTED


def test_a_workbook_with_notes_a_title_and_numbers_as_text(read):
    rows = [["道路"], [], [None, "ID", "名称", "Length_km"], [None, "007", "海口", "1250.5"]]
    rows += [[], [None, "NA", "三亚", 0.25], [None, 7, "儋州", " 3 "]]
    assert read(workbook(notes=[["Made in 2024"]], roads=rows), "t.xlsx") == EXPECTED


def test_the_content_decides_the_format(read):
    assert read(CLEAN, "t.xls") == EXPECTED
    assert read(workbook(a=[line.split(",") for line in CLEAN.splitlines()]), "t.csv") == EXPECTED


def test_a_western_code_page_is_read_with_a_warning(tmp_path):
    (tmp_path / "t.csv").write_bytes("id,name\n1,Mayagüez\n2,Añasco\n".encode("cp1252"))
    table = read_table(tmp_path / "t.csv", COLUMNS)
    assert table.text("name") == ["Mayagüez", "Añasco"]
    assert "cp1252" in table.warnings[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("id;length_km\na;1,250\n", "row 2: length_km '1,250' is ambiguous"),
        ("id;length_km\na;1.250\n", "row 2: length_km '1.250' is ambiguous"),
        ("id,length_km\na,1,25\n", "row 2: the row has 3 cells, but the header has 2"),
        ('id,length_km\na,1\n"b,2\nc,3\n', "row 3: a quotation mark opens here"),
        ("id,length_km (mph)\na,1250\n", "is in mph. Give it in km"),
        ("id,length_km\n,%\na,1250\n", "is in %. Give it in km"),
        ("id,length_km\na,12 kt\n", "row 2: length_km is '12 kt', which is not a number"),
        ("id;length_km\na;1,250\nb;900,000\n", "row 2: length_km '1,250' is ambiguous"),
        ("id;length_km\na;1,251\nb;900\n", "row 2: length_km '1,251' is ambiguous"),
        ("id,ID,length_km\na,b,1\n", "2 columns are called 'id'"),
        ("id,lenght_km\na,1\n", "If 'lenght_km' is meant, rename it to 'length_km'"),
        ("id,length_km\na,1_0\n", "row 2: length_km is '1_0', which is not a number"),
        ("id,length_km\na,1e999\n", "row 2: length_km is 1e999, but must be"),
        (CLEAN.encode() + b"\xe9,x,1\n", "line 5: the file is UTF-8, but a letter"),
        (" \n,\n", "the file is empty"),
        (b"%PDF-1.7 \xe2\xe3", "it is a PDF document, which is not supported here. Save the table as CSV"),
        (b"PAR1\x15\x04", "it is a Parquet file"),
        ("<html><table>", "it is a web page"),
        (b"PK\x03\x04 cut short", "the workbook is damaged"),
        (workbook(a=[["id", "length_km"], ["a", "#DIV/0!"]]), "row 2: length_km is '#DIV/0!'"),
        (workbook(a=[["id", "length_km"], ["a", "=1+1"]]), "row 2: length_km is '=1+1'"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_a_doubtful_file_names_its_cause(read, content, message):
    with pytest.raises(InputError) as raised:
        read(content)
    assert message in str(raised.value)


@pytest.mark.parametrize("text", ['id,length_km\na,"1,500"\nb,900\n', "id;length_km\na;1.500\nb;900\n"])
def test_a_bare_number_beside_a_last_zero_shows_thousands(read, text):
    assert read(text)[2] == [1500, 900]


@pytest.mark.parametrize(("name", "encoding"), [("Русская дорога", "cp1251"), ("부산 해안", "cp949")])
def test_a_few_foreign_words_are_not_taken_for_chinese_in_silence(tmp_path, name, encoding):
    (tmp_path / "t.csv").write_bytes(f"id,name\n1,{name}\n".encode(encoding))
    assert "If names look wrong" in read_table(tmp_path / "t.csv", COLUMNS).warnings[0]


def test_other_cells_settle_an_ambiguous_number(read):
    assert read("id;length_km\na;1,250\nb;0,5\n")[2] == [1.25, 0.5]
    assert read('id,length_km\na,"1,250"\nb,0.5\n')[2] == [1250, 0.5]


def test_all_faults_come_at_once_with_the_rows_that_an_editor_shows(read):
    with pytest.raises(InputError) as raised:
        read("Title\n\nid,length_km\na,-1\n\na,NaN\n,2\n")
    places = sorted(problem.place for problem in raised.value.problems)
    assert places == ["t.csv, row 4", "t.csv, row 6", "t.csv, row 6", "t.csv, row 7"]


def test_a_workbook_that_claims_billions_of_cells_is_refused(read):
    small = zipfile.ZipFile(io.BytesIO(workbook(a=[["id", "length_km"], ["a", 1]])))
    with zipfile.ZipFile(vast := io.BytesIO(), "w") as copy:
        for name in small.namelist():
            copy.writestr(name, small.read(name).replace(b'r="B2"', b'r="XFD1048576"'))
    with pytest.raises(InputError, match="too many cells"):
        read(vast.getvalue())


texts = st.text("ab7'=+-@\",;\t\n 海", min_size=1).filter(lambda text: text == cell_text(text))


@given(st.lists(st.tuples(texts, st.floats(0, 1e15)), min_size=1, max_size=5))
def test_written_cells_read_back_exactly(tmp_path_factory, rows):
    path = tmp_path_factory.getbasetemp() / "written.csv"
    path.write_bytes(csv_bytes(["id", "length_km"], rows))
    table = read_table(path, COLUMNS)
    assert table.text("id") == [text for text, _ in rows]
    assert np.array_equal(table.numbers("length_km"), [number for _, number in rows])
    assert not table.problems
