"""What moving a study to format 2 changes."""

from pydantic import Field

from windfirm.schemas.base import Document, WithMessages
from windfirm.schemas.evaluation import Evaluation


class UpgradeItem(Document):
    subject: str = Field(description="A setting, or a table.", examples=["model.closure"])
    before: str = Field(description="As study.toml writes it.", examples=["expected"])
    after: str = Field(examples=["chance"])
    reason: str
    local_reason: str = Field(description="The same in Simplified Chinese.")


class UpgradePlan(Document):
    changes: list[UpgradeItem]
    kept: list[UpgradeItem] = Field(
        description="What stays the study's own, though format 2 has another default."
    )


class Upgrade(UpgradePlan, WithMessages):
    folder: str
    before: Evaluation | None = Field(
        description="The roads as planted; null if the study has no storms to run."
    )
    after: Evaluation | None
    warnings: list[str]
