"""What the reader assumes where a study is silent, in words for the list of sources."""

from windfirm.study.catalogue import Catalogue
from windfirm.study.settings import Layer, Settings, Source
from windfirm.study.species import DEFAULT_HEIGHT_M

GRAVITY_DEMAND = Source(
    layer="demand",
    status="assumed",
    text="Trips come from a gravity model on the zones' populations and road distances, not from a survey.",
    local_text="出行量由重力模型按各分区人口和道路距离推算，并非调查数据。",
    remedy="Add a demand table of origin, destination and trips, or adjust [demand] in study.toml.",
    local_remedy="添加含起点、终点和出行量的 demand 表，或调整 study.toml 中的 [demand]。",
)
BUNDLED_SPECIES = Source(
    layer="species",
    status="assumed",
    text="The species are the Hainan example's: model-estimated curves, and assumed prices in yuan.",
    local_text="树种表取自海南示例：倒伏曲线由模型估计，价格为假设值（人民币）。",
    remedy="Add a species table with the agency's own prices and curves.",
    local_remedy="添加 species 表，填入本单位的价格和倒伏曲线。",
)
_CATALOGUE_REMEDY = (
    "Its number of storms is not scaled to history's. To scale it, set catalogue_years under [hazard]."
)


def assumed_column(column: str, local_column: str, value: str, count: int, total: int) -> Source:
    layers: dict[str, Layer] = {"species": "planting", "setback_m": "planting", "width_m": "roads"}
    return Source(
        layer=layers.get(column, "traffic"),
        status="assumed",
        text=f"{count} of {total} segments give no {column}, so {value} is assumed.",
        local_text=f"{total} 个路段中有 {count} 个未给出{local_column}，假设为 {value}。",
        remedy=f"Fill in {column} in the roads file.",
        local_remedy=f"在 roads 文件中填写 {column}。",
    )


def assumed_heights(count: int, total: int) -> Source:
    return Source(
        layer="species",
        status="assumed",
        text=f"{count} of {total} species give no height_m, so {DEFAULT_HEIGHT_M:g} is assumed.",
        local_text=f"{total} 个树种中有 {count} 个未给出树高，假设为 {DEFAULT_HEIGHT_M:g} 米。",
        remedy="Fill in height_m in the species table.",
        local_remedy="在 species 表中填写 height_m。",
    )


def assumed_years(years: int) -> Source:
    return Source(
        layer="storms",
        status="assumed",
        text=f"The storms of the exposure table are taken to stand for {years} years.",
        local_text=f"假设 exposure 表中的风暴代表 {years} 年。",
        remedy="Set years under [hazard] in study.toml.",
        local_remedy="在 study.toml 的 [hazard] 中设置 years。",
    )


def given_catalogue(catalogue: Catalogue) -> Source:
    source, years, members = catalogue.source, catalogue.years, catalogue.members
    text = f"The storms are those of the {source} catalogue as it stands, whose files span {years:,} years."
    local_text = f"风暴直接取自 {source} 风暴集，其文件共 {years:,} 年。"
    if members > 1:
        text += (
            f" Each of its {members} members counts as years of its own. Members share their tracks, so the"
            " figures are less certain than that span suggests."
        )
        local_text += f"{members} 个集合成员各自单独计年。各成员路径相同，实际不确定性更大。"
    return Source(
        layer="storms",
        status="modelled",
        text=text,
        local_text=local_text,
        remedy=_CATALOGUE_REMEDY,
        local_remedy="其风暴频数未按历史记录校正。如需校正，请在 [hazard] 中设置 catalogue_years。",
    )


def with_catalogue_named(settings: Settings, catalogue: Catalogue | None) -> Settings:
    """The source of this catalogue takes the place of an earlier one's."""
    own = [given_catalogue(catalogue)] if catalogue else []
    kept = [source for source in settings.sources if source in own or source.remedy != _CATALOGUE_REMEDY]
    return with_sources(settings.model_copy(update={"sources": tuple(kept)}), own)


def with_sources(settings: Settings, sources: list[Source]) -> Settings:
    return settings.model_copy(update={"sources": tuple(dict.fromkeys([*settings.sources, *sources]))})
