"""A whole study from one road file, and whatever other files there are."""

from windfirm.io.notes import taking_notes
from windfirm.io.roads import opened_roads
from windfirm.schemas.new_study import NewStudyOptions
from windfirm.workflows.new.draft import GivenFiles
from windfirm.workflows.new.maker import NewStudy, study_of_roads

__all__ = ["GivenFiles", "NewStudy", "new_study", "study_of_roads"]


def new_study(files: GivenFiles, options: NewStudyOptions) -> NewStudy:
    with taking_notes(), opened_roads(files.roads, options) as road_file:
        return study_of_roads(road_file, files, options)
