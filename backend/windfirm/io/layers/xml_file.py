"""XML in the encoding that it declares. Entities are refused."""

import re
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from windfirm.errors import InputError, Problem

_ENCODING = re.compile(rb"<\?xml[^>]{0,100}encoding=[\"']([\w-]+)")


def parse_xml(data: bytes, name: str, remedy: str) -> Element:
    declared = _ENCODING.match(data)
    is_utf16 = data[:2] in (b"\xff\xfe", b"\xfe\xff")
    try:
        text = data.decode("utf-16" if is_utf16 else declared[1].decode() if declared else "utf-8-sig")
        if "<!ENTITY" in text:
            raise InputError(Problem(name, "it defines XML entities, which are not allowed", remedy))
        return ElementTree.fromstring(text.lstrip())
    except ElementTree.ParseError as error:
        raise InputError(
            Problem(f"{name}, line {error.position[0]}", "it is not valid XML", remedy)
        ) from None
    except (ValueError, LookupError):
        raise InputError(Problem(name, "its text is not in the encoding that it declares", remedy)) from None
