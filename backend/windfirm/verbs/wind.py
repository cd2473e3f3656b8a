"""`windfirm.wind`."""

from pathlib import Path

from windfirm.io.fresh_folder import require_unused
from windfirm.schemas.wind import SiteWinds
from windfirm.verbs.arguments import AnyPath, AnyPaths, optional_path, path_list, verb
from windfirm.workflows.wind import winds_at_sites


@verb
def wind(
    sites: AnyPath,
    *,
    tracks: AnyPaths = (),
    elevation: AnyPath | None = None,
    land_cover: AnyPath | None = None,
    out: AnyPath | None = None,
) -> SiteWinds:
    """Give the peak wind of real storms at places, and score it against what was observed there.

    Args:
        sites: A table of `storm` (a name or id), `lon` and `lat`. It may add `year`, `from` and `until` (in
            UTC), `name`, `observed_mean_ms` and `observed_gust_ms`.
        tracks: Files or folders of best tracks, in place of the bundled ones.
        elevation: A GeoTIFF of heights in metres, in place of the bundled world layer.
        land_cover: A GeoTIFF of IGBP, ESA WorldCover or NLCD codes, in place of the bundled world layer.
        out: A new or empty folder for the table, the JSON and, with observations, the plots.

    Returns:
        For each row in order, the peak 10-minute mean and 3-second gust at 10 m, in m/s; and the scores.

    Example:
        >>> from pathlib import Path
        >>> _ = Path("sites.csv").write_text("storm,year,lon,lat\\nYagi,2024,110.33,20.03\\n")
        >>> haikou = windfirm.wind("sites.csv").sites[0]
        >>> 25 < haikou.mean_ms < haikou.gust_ms
        True
    """
    if out:
        require_unused(Path(out))
    result = winds_at_sites(
        Path(sites), path_list(tracks), optional_path(elevation), optional_path(land_cover)
    )
    if out:
        from windfirm.reports.wind_figures import write_site_winds

        write_site_winds(result, Path(out))
    return result
