"""Formats that people may hand in and that a reader cannot take, so that a refusal can name them."""

import re

from windfirm.errors import InputError, Problem

_UNPACK = "Unpack it, and give what it holds"
# How a file of each format starts, and any remedy that holds whatever the file was meant for.
_FORMATS: tuple[tuple[bytes, str, str], ...] = (
    (rb"%PDF-", "a PDF document", ""),
    (rb"\{\\rtf|PK\x03\x04.*word/(_rels/)?document\.xml", "a Word document", ""),
    (rb"PK\x03\x04.*Index/Document\.iwa", "an Apple Numbers document", ""),
    (rb"PAR1[\x00-\x1f]", "a Parquet file", ""),
    (rb"ARROW1\0|FEA1\0", "an Arrow or Feather file", ""),
    (rb"CDF[\x01\x02\x05]", "a NetCDF file", ""),
    (rb"\x89HDF\r\n", "an HDF5 or NetCDF file", ""),
    (rb"GRIB...[\x01\x02]", "a GRIB file of gridded weather", ""),
    (rb"SQLite format 3\0", "an SQLite database or a GeoPackage", ""),
    (rb"\0\x01\0\0Standard (Jet|ACE) DB", "an Access database or a personal geodatabase", ""),
    (rb"PGDMP[\x00-\x1f]", "a PostgreSQL dump", ""),
    (rb"AC10\d\d\0", "an AutoCAD drawing (DWG)", ""),
    (rb"\s*0\r?\nSECTION\r?\n|AutoCAD Binary DXF", "an AutoCAD drawing (DXF)", ""),
    (rb"\0\0\x27\x0a", "a shapefile", ""),
    (rb"[\x03\x30\x83\x8b].[\x01-\x0c][\x01-\x1f].{8}\0\0", "a dBASE table", ""),
    (rb"MATLAB \d\.\d MAT", "a MATLAB file", ""),
    (rb"(RD[AX][23]\n)?X\n\0\0\0[\x02\x03]", "an R data file", ""),
    (rb"\$FL[23]@", "an SPSS file", ""),
    (rb"<stata_dta>", "a Stata file", ""),
    (rb"\x93NUMPY|\x80[\x02-\x05][\x95c}\]]", "a NumPy or pickle file", ""),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "a picture", ""),
    (rb"II[*+]\0|MM\0[*+]", "a TIFF image", ""),
    (rb"7z\xbc\xaf", "a 7-Zip archive", _UNPACK),
    (rb"Rar!\x1a\x07", "a RAR archive", _UNPACK),
    (rb".{257}ustar(  )?\0", "a tar archive", _UNPACK),
    (rb"BZh\d1AY&SY", "a bzip2 archive", _UNPACK),
    (rb"\xfd7zXZ", "an xz archive", _UNPACK),
    (rb"\x28\xb5\x2f\xfd", "a Zstandard archive", _UNPACK),
    (rb"version https://git-lfs", "a Git LFS pointer", "Fetch the file that it stands for"),
    (rb"\s*<(\?xml|cxml).*<(cxml|disturbance)", "a Cyclone XML (CXML) file", ""),
    (rb"\s*<\?xml.*office:spreadsheet", "an Excel 2003 XML spreadsheet", ""),
    (rb"\s*(<\?xml.*)?<kml", "a KML file", ""),
    (rb"(?i:\s*(<\?xml.*)?<(!doctype html|html|table|meta)\b)", "a web page (HTML)", ""),
    (rb"\s*<\?xml", "an XML file", ""),
    (rb'\s*\{\s*"type"\s*:\s*"Feature', "a GeoJSON file", ""),
    (rb'\s*(\[\s*)?\{\s*"[^"]*"\s*:', "a JSON file", ""),
    (rb"\$[OV];?[A-Z]*;?[DY]\d", "a PTV Visum matrix", ""),
    (rb"(c[^\n]*\n)*t matrices", "an Emme matrix", ""),
    (rb"<NUMBER OF (ZONES|NODES)>", "a TNTP file", "Give it to `windfirm assign`"),
    (rb"[A-Z]{3,4} +\d\d[A-Z] \S+ +\d{8} \d{4} \d{3}[NS] ", "a TCVitals file", ""),
    (rb"\d{5} \d\d/\d\d/\d{4} M= ?\d+ ", "a HURDAT file of the format before HURDAT2", ""),
    (rb"0\r?\n.{0,200}TRACK_NUM ", "the output of TRACK", ""),
    (rb"start\t\d+\t\d{1,4}\t", "the output of TempestExtremes", ""),
)
_HEAD_BYTES = 4096


def refuse_known_format(head: bytes, place: str, remedy: str) -> None:
    """Raises if the first bytes of a file are those of a known format. `remedy` says what would do."""
    head = head[:_HEAD_BYTES].removeprefix(b"\xef\xbb\xbf")
    for start, name, own_remedy in _FORMATS:
        if re.match(start, head, re.DOTALL):
            raise InputError(
                Problem(place, f"it is {name}, which is not supported here", own_remedy or remedy)
            )
