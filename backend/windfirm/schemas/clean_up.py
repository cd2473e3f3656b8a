"""What a clean-up of the service's database deletes."""

from pydantic import Field

from windfirm.schemas.base import Document


class CleanUp(Document):
    """In a dry run, what would be deleted."""

    dry_run: bool
    older_than_days: int
    runs: int = Field(description="With their results, and the schemes that they found.")
    runs_kept_for_schemes: int = Field(description="As old, but a saved scheme rests on them.")
    storm_sets: int = Field(description="That no remaining run has met.")
    cached_steps: int
    deleted_bytes: int = Field(description="Of the results, storms and steps, without their indexes.")
    database_bytes_before: int
    database_bytes_after: int
    not_compacted: str | None = Field(
        description="Why the space was not given back to the disk, if so. The database reuses it anyway."
    )
