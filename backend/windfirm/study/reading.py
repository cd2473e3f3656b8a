"""What a reader passed over, or had to take for granted."""

from typing import Literal

from pydantic import Field

from windfirm.study.section import Section

NoteKind = Literal["unread", "unit", "direction", "averaging", "date_order", "other"]


class ReadingNote(Section):
    file: str
    kind: NoteKind = Field(description="`unread` lists columns that were not read. The rest were assumed.")
    columns: tuple[str, ...] = Field(default=(), description="Those that it concerns, as the file has them.")
    text: str
    local_text: str = Field(description="The same in Simplified Chinese.")
    remedy: str = Field(default="", description="What to do if that is wrong.")
    local_remedy: str = ""

    def __str__(self) -> str:
        return f"{self.file}: {self.text} {self.remedy}".rstrip()
