"""The equilibrium of a TNTP network."""

from pydantic import Field

from windfirm.schemas.base import Document


class AssignmentResult(Document):
    objective: float = Field(description="Beckmann's: the sum over links of the integral of time by flow.")
    relative_gap: float
    seconds: float = Field(description="Solving only, without reading the files or compiling.")
    iterations: int
    trips: float = Field(description="Those assigned: not those within a zone, nor those without a path.")
    total_time: float = Field(description="The sum over links of flow times time.")
    flows: list[float] = Field(description="In the order of the network file.")
    times: list[float]
    warnings: list[str]
