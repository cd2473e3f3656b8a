"""What a new study rests on, in English and Chinese, with the way to replace each assumption."""

from collections import Counter
from typing import Literal

from windfirm.io.roads.lines import Lines
from windfirm.io.roads.road_file import RoadFile
from windfirm.io.towns import TOWNS_CREDIT
from windfirm.network.classes import UNKNOWN_CLASS, RoadClass
from windfirm.network.road import Dropped, Road, total_km
from windfirm.study.settings import Layer, ModelSettings, Source
from windfirm.study.species import Species
from windfirm.study.works import Measure

_LAND_CREDIT = "Land: Natural Earth, public domain."
_TRACKS_CREDIT = f"Best tracks: IBTrACS (NOAA NCEI) with JTWC and NHC winds, public domain. {_LAND_CREDIT}"

BUNDLED_HISTORY = Source(
    layer="storms",
    status="real",
    text="The recorded storms, for replays and validation, are the bundled best tracks.",
    local_text="用于重演和检验的历史风暴取自内置的最佳路径。",
    credit=_TRACKS_CREDIT,
)
_HOURLY = Source(
    layer="economics",
    status="assumed",
    text="Capacities and trips are those of the busiest hour, taken to carry a tenth of a day's traffic. "
    "A capacity that goes by class is a tenth of the daily one.",
    local_text="通行能力和出行量均按高峰小时计，假定为全日的十分之一；按等级假定的通行能力取日值的十分之一。",
    remedy="Set trip_period_hours under [economics] in study.toml: 24 times the trips' share of a day's.",
    local_remedy="在 study.toml 的 [economics] 中设置 trip_period_hours，即出行量占全日的比例乘以 24。",
)


def given(layer: Layer, file: str, status: Literal["real", "modelled"] = "real") -> Source:
    return Source(layer=layer, status=status, text=f"From {file}.", local_text=f"取自 {file}。")


def of_roads(file: str, road_file: RoadFile, lines: Lines, snap_m: float) -> list[Source]:
    found = [given("roads", file).model_copy(update={"credit": road_file.credit}), *road_file.assumed]
    if not lines.has_nodes:
        found.append(_junctions(road_file.is_osm, snap_m))
    if lines.assumed_speeds:
        found.append(_by_class(lines.assumed_speeds, "speed_kmh", "speed", "车速", "km/h", "公里/小时"))
    if lines.assumed_capacities:
        units = (
            "vehicles a day each way, and in proportion where lanes are given",
            "辆/日（单向，给出车道数的按比例调整）",
        )
        found.append(_by_class(lines.assumed_capacities, "capacity", "capacity", "通行能力", *units))
    if lines.capacity_period == "hour":
        found.append(_HOURLY)
    if bare := [road for road in lines.roads if road.bare]:
        found.append(_no_trees(bare))
    if lines.assumed_widths:
        found.append(_by_class(lines.assumed_widths, "width_m", "width", "路面宽度", "m", "米", "roads"))
    if lines.assumed_setbacks:
        words = "set-back of trees", "树木退距"
        found.append(_by_class(lines.assumed_setbacks, "setback_m", *words, "m", "米", "planting"))
    return found


def _no_trees(bare: list[Road]) -> Source:
    return Source(
        layer="planting",
        status="assumed",
        text=f"Ferries, bridges, tunnels and zone connectors ({total_km(bare):,.1f} km) have no trees.",
        local_text=f"轮渡、桥梁、隧道和小区连接线（共 {total_km(bare):,.1f} 公里）没有树木。",
        remedy="Set trees in roads.geojson for any that has some.",
        local_remedy="如有树木，请在 roads.geojson 中填写 trees。",
    )


def _junctions(at_vertices: bool, snap_m: float) -> Source:
    where = (
        "they share a node" if at_vertices else "they touch or cross, except at marked bridges and tunnels"
    )
    local_where = "共用节点处" if at_vertices else "相接或相交处（已标注的桥梁和隧道除外）"
    return Source(
        layer="roads",
        status="assumed",
        text=f"Roads meet where {where}. A road that stops within {snap_m:g} m of another joins it.",
        local_text=f"道路在{local_where}连通；端点距其他道路 {snap_m:g} 米以内的视为相连。",
        remedy="Mark bridges, or give from_node and to_node, and make the study again.",
        local_remedy="在道路文件中标注桥梁，或给出 from_node 和 to_node，然后重新建立研究。",
    )


def _by_class(
    counts: Counter[RoadClass],
    field: str,
    word: str,
    local_word: str,
    unit: str,
    local_unit: str,
    layer: Layer = "traffic",
) -> Source:
    kinds = sorted(counts, key=lambda kind: -kind.speed_kmh)
    values = ", ".join(f"{getattr(kind, field):,} for {kind.name}" for kind in kinds)
    local_values = "，".join(f"{kind.local_name} {getattr(kind, field):,}" for kind in kinds)
    how = f"one by class, in {unit}: {values}"
    if kinds == [UNKNOWN_CLASS]:
        how = f"{getattr(UNKNOWN_CLASS, field):,} {unit}, since their class is unknown"
    return Source(
        layer=layer,
        status="assumed",
        text=f"Lines with no {word} ({counts.total():,}) get {how}.",
        local_text=f"{counts.total():,} 条线未给出{local_word}，按道路等级假定，"
        f"单位为{local_unit}：{local_values}。",
        remedy=f"Set {field} in the study's roads.geojson, or name the column that holds it.",
        local_remedy=f"在研究的 roads.geojson 中填写 {field}，或指定含该值的列。",
    )


def simplified(before: list[Road], after: list[Road], dropped: list[Dropped]) -> Source:
    lost_km, whole_km = total_km(each.road for each in dropped), total_km(before)
    return Source(
        layer="roads",
        status="assumed",
        text=f"The network was simplified from {len(before):,} segments to {len(after):,}. "
        "Near junctions and carriageways were merged, keeping their trees. "
        f"Little used roads and small pieces, {lost_km:,.0f} of {whole_km:,.0f} km, "
        "were left out with their trees and the detours that they offer.",
        local_text=f"路网已由 {len(before):,} 个路段简化为 {len(after):,} 个。"
        "邻近的交叉口和并行车道已合并，树木数量不变。"
        f"全长 {whole_km:,.0f} 公里中，交通量小的道路和零散小片共 {lost_km:,.0f} 公里已略去，"
        "其树木和绕行作用不再计入。",
        remedy="Make the study again with more segments (--max-segments; 0 keeps all). Runs take longer.",
        local_remedy="提高路段数上限（--max-segments，0 为全部保留）后重新建立研究；计算时间会变长。",
    )


def joined_gaps(joins: list[Road]) -> Source:
    count, whole_km, longest_km = len(joins), total_km(joins), max(join.length_km for join in joins)
    return Source(
        layer="roads",
        status="assumed",
        text=f"Most lines stop short of the roads that they meet, so {count:,} gaps were joined by straight "
        f"lines: {whole_km:,.1f} km in all, and {longest_km:,.1f} km at the longest.",
        local_text=f"多数线条未画到与之相交的道路，因此用直线连接了 {count:,} 处断口，"
        f"共 {whole_km:,.1f} 公里，最长 {longest_km:,.1f} 公里。",
        remedy="Look at them on the map. To join only the gaps up to a length of your own, give it (--snap).",
        local_remedy="请在地图上核对。如只连接一定长度以内的断口，请指定该长度（--snap）。",
    )


def gathered_zones(given: int, kept: int, far_share: float, reach_km: float) -> Source:
    far = f" {far_share:.1%} of the people live over {reach_km:g} km from the roads, and are left out."
    local_far = f"{far_share:.1%} 的人口距道路 {reach_km:g} 公里以上，未计入。"
    return Source(
        layer="zones",
        status="assumed",
        text=f"The {given:,} zones were gathered into {kept:,}, each with the people nearest to it. "
        f"Trips within one are left out.{far * bool(far_share)}",
        local_text=f"{given:,} 个小区已归并为 {kept:,} 个，各含离其最近的人口，区内出行不计。"
        f"{local_far * bool(far_share)}",
        remedy="Make the study again with more zones (--max-zones; 0 keeps all). Runs take longer.",
        local_remedy="提高小区数上限（--max-zones，0 为全部保留）后重新建立研究；计算时间会变长。",
    )


def cut_coarsely(stretch_km: float) -> Source:
    return Source(
        layer="roads",
        status="assumed",
        text=f"To stay within the limit on segments, a work covers up to {stretch_km:g} km of road at once.",
        local_text=f"为不超过路段数上限，一项工程最长覆盖 {stretch_km:g} 公里道路。",
        remedy="Make the study again with more segments (--max-segments).",
        local_remedy="提高路段数上限（--max-segments）后重新建立研究。",
    )


def regrouped(seats: int) -> Source:
    return Source(
        layer="zones",
        status="assumed",
        text=f"The ends of trips were gathered at {seats} junctions. Trips within a group are left out.",
        local_text=f"出行起讫点已归并到 {seats} 个交叉口，组内出行不计。",
        remedy="Make the study again without simplifying (--max-segments 0).",
        local_remedy="不作简化（--max-segments 0），重新建立研究。",
    )


def assumed_zones(towns: int, junctions: int) -> Source:
    texts = [
        (
            f"Trips run between nearby towns ({towns}), each with the people of the places around it.",
            towns,
        ),
        (
            f"Towns are few, so {junctions} zones of equal size stand at junctions spread over the roads.",
            junctions,
        ),
    ]
    local_texts = [
        (f"{towns} 个交通小区设在城镇，各含其附近居民点的人口。", towns),
        (f"附近城镇较少，因此在均匀分布的交叉口设 {junctions} 个规模相当的小区。", junctions),
    ]
    return Source(
        layer="zones",
        status="assumed",
        text=" ".join(text for text, count in texts if count),
        local_text="".join(text for text, count in local_texts if count),
        remedy="Replace zones.csv with your own id, lon, lat and population.",
        local_remedy="用自己的 id、lon、lat 和 population 替换 zones.csv。",
        credit=TOWNS_CREDIT,
    )


def modelled_demand(trips: float, decay_km: float) -> Source:
    return Source(
        layer="demand",
        status="assumed",
        text=f"{trips:,.0f} trips, enough to fill the busiest road, are shared among the zones "
        f"by a gravity model with a decay length of {decay_km:g} km.",
        local_text=f"假定出行 {trips:,.0f} 次（使最繁忙的道路达到饱和），"
        f"用重力模型在小区间分配，衰减距离 {decay_km:g} 公里。",
        remedy="Add demand.csv with origin, destination and trips, or adjust [demand] in study.toml.",
        local_remedy="添加含 origin、destination 和 trips 的 demand.csv，或调整 study.toml 中的 [demand]。",
    )


def assumed_species(species: Species, typical: int, share: float) -> Source:
    name = species.names[typical] or species.ids[typical]
    percent = f"{share:.0%}" if share >= 0.01 else f"{share:.2%}"
    return Source(
        layer="planting",
        status="assumed",
        text=f"{percent} of the trees are of unknown species, and are taken to be {name}.",
        local_text=f"{percent} 的树木树种不明，假定为{species.local_names[typical] or name}。",
        remedy="Set species in roads.geojson, or make the study again with a tree inventory (--trees).",
        local_remedy="在 roads.geojson 中填写 species，或加入树木清册（--trees）后重新建立研究。",
    )


def assumed_spacing(spacing_m: float, simplified: bool) -> Source:
    also, local_also = (
        ("", "")
        if simplified
        else (", or tree_spacing_m in study.toml", "，或调整 study.toml 中的 tree_spacing_m")
    )
    return Source(
        layer="planting",
        status="assumed",
        text=f"Where the road file counts no trees, there is one every {spacing_m:g} m of road.",
        local_text=f"道路文件未给出株数的路段，假定每 {spacing_m:g} 米一棵树。",
        remedy=f"Set trees in roads.geojson{also}.",
        local_remedy=f"在 roads.geojson 中填写 trees{local_also}。",
    )


def assumed_measures(measures: tuple[Measure, ...], currency: str) -> Source:
    prices = "; ".join(f"{measure.name}, {measure.cost_per_tree:g} {currency} a tree" for measure in measures)
    local_prices = "；".join(f"{each.local_name}每株 {each.cost_per_tree:g} {currency}" for each in measures)
    return Source(
        layer="economics",
        status="assumed",
        text=f"The effects and prices of the measures are assumed: {prices}. "
        "Evidence that pruning helps is mixed, and no land is bought to plant farther back.",
        local_text=f"各项措施的效果和价格均为假定：{local_prices}。"
        "修剪是否有效，证据不一；后退改种未计征地费用。",
        remedy="Put your own prices and measures in measures.csv.",
        local_remedy="在 measures.csv 中填入本单位的价格和措施。",
    )


def assumed_repair(model: ModelSettings) -> Source:
    minutes, rate = 60 * model.repair_setup_hours, 1 / model.repair_hours_per_tree
    if model.blocking_share is None:
        blocks, local_blocks = (
            "A fallen tree blocks the road if it leaves under 3 m free",
            "倒伏树木使剩余路面不足 3 米即为挡路",
        )
    else:
        blocks = f"{model.blocking_share:.0%} of fallen trees block the road"
        local_blocks = f" {model.blocking_share:.0%} 的倒伏树木横在路上"
    return Source(
        layer="repair",
        status="assumed",
        text=f"{blocks}, and one such tree closes it. "
        f"{'Links' if model.closure == 'chance' else 'Segments'} are cleared one at a time: "
        f"{minutes:.0f} minutes to start, then {rate:.0f} trees an hour.",
        local_text=f"假定{local_blocks}，一棵即可阻断交通。逐段清理："
        f"每段准备 {minutes:.0f} 分钟，之后每小时清理 {rate:.0f} 棵。",
        remedy="Set blocking_share, crews and the repair hours under [model] in study.toml.",
        local_remedy="在 study.toml 的 [model] 中设置 blocking_share、crews 和抢修工时。",
    )


def fitted_storms(storms: int, years: int, bundled: bool) -> Source:
    return Source(
        layer="storms",
        status="modelled",
        text=f"Synthetic storms are fitted to the {storms} that came near in {years} years of "
        f"{'bundled' if bundled else 'the given'} best tracks.",
        local_text=f"合成台风依据{'内置' if bundled else '所提供的'} {years} 年最佳路径中"
        f"经过附近的 {storms} 个气旋拟合。",
        remedy="Put other best tracks in tracks/, or add an exposure table from your own wind model.",
        local_remedy="在 tracks/ 中放入其他最佳路径，或添加自有风场模型的 exposure 表。",
        credit=_TRACKS_CREDIT if bundled else _LAND_CREDIT,
    )


def too_few_storms(storms: int, years: int, bundled: bool) -> Source:
    outcome, local_outcome = (
        (
            "The historical storms are used as they were, so results are very uncertain.",
            "因此直接使用历史气旋，结果很不确定。",
        )
        if storms
        else (
            "There are no historical storms to use either, so nothing can be run yet.",
            "也没有可用的历史气旋，目前无法计算。",
        )
    )
    return Source(
        layer="storms",
        status="assumed",
        text=f"Too few cyclones to fit a catalogue: {storms} came near in {years} years of tracks. {outcome}",
        local_text=f"气旋太少，无法拟合：{years} 年的路径中只有 {storms} 个经过附近。{local_outcome}",
        remedy="Add an exposure table from your own wind model, put a longer record in tracks/, "
        "or raise buffer_km in study.toml.",
        local_remedy="添加自有风场模型的 exposure 表，在 tracks/ 中放入更长的记录，"
        "或增大 study.toml 中的 buffer_km。",
        credit=_TRACKS_CREDIT if bundled else _LAND_CREDIT,
    )
