import * as Plot from "@observablehq/plot";
import { useState } from "preact/hooks";
import { api, multipart, ok, type Schemas } from "../../api/client";
import { useAction } from "../../state/async";
import { fixed, number } from "../../text/format";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Chart } from "../../ui/Chart";
import { ACCENT, CONTRAST, MUTED } from "../../ui/colors";
import { FileDrop } from "../../ui/FileDrop";
import { Key } from "../../ui/Key";
import { Disclosure } from "../../ui/layout";
import { Failure, Warnings } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { scoreColumns, scoreText } from "./scores";
import { orDash } from "./shared";

const t = strings(
  {
    title: "Try it at your own stations",
    sites: "Add a table of places",
    columns:
      "With the columns storm, lon and lat. Add observed_mean_ms or observed_gust_ms to have the wind scored.",
    more: "Use your own tracks or terrain",
    roles: { tracks: "Best tracks", elevation: "Elevation (GeoTIFF)", land_cover: "Land cover (GeoTIFF)" },
    bundled: "Without it, the bundled data is used.",
    clear: "Start again",
    scores: "Scores at your stations",
    which: "Peaks",
    all: (count: string) => `all ${count}`,
    within: (count: string, km: string) => `${count} within ${km} km`,
    plot: "Modelled against measured peaks",
    measured: "Measured, m/s",
    modelled: "Modelled, m/s",
    winds: "Peak winds, m/s",
    place: "Place",
    storm: "Storm",
    seen: "Measured",
  },
  {
    title: "用自己的测站检验",
    sites: "添加地点表",
    columns: "含 storm、lon、lat 三列。再加 observed_mean_ms 或 observed_gust_ms 即可得到评分。",
    more: "使用自有路径或地形",
    roles: { tracks: "最佳路径", elevation: "高程（GeoTIFF）", land_cover: "地表覆盖（GeoTIFF）" },
    bundled: "不添加则使用内置数据。",
    clear: "重新开始",
    scores: "自有测站的评分",
    which: "峰值",
    all: (count) => `全部 ${count} 个`,
    within: (count, km) => `${km} 公里内 ${count} 个`,
    plot: "模拟峰值与实测峰值",
    measured: "实测（米/秒）",
    modelled: "模拟（米/秒）",
    winds: "过程最大风速（米/秒）",
    place: "地点",
    storm: "风暴",
    seen: "实测",
  },
);

type Winds = Schemas["SiteWinds"];
type Site = Schemas["SiteWind"] & { row: number };
type Role = keyof typeof t.roles;
type Files = Partial<Record<Role | "sites", File[]>>;

const ROLES: Role[] = ["tracks", "elevation", "land_cover"];
const KINDS = ["mean", "gust"] as const;
const COLORS = { mean: ACCENT, gust: CONTRAST };

function Scatter({ sites }: Winds) {
  const dots = KINDS.flatMap((kind) =>
    sites.flatMap((site) => {
      const [x, y] = [site[`observed_${kind}_ms`], site[`${kind}_ms`]];
      return x === null ? [] : [{ x, y, kind }];
    }),
  );
  const domain = [0, 1.05 * dots.reduce((most, { x, y }) => Math.max(most, x, y), 1)];
  const options: Plot.PlotOptions = {
    x: { domain, label: t.measured, ticks: 5 },
    y: { domain, label: t.modelled, ticks: 5, grid: true },
    color: { type: "identity" },
    marks: [
      Plot.line(domain, { x: Plot.identity, y: Plot.identity, stroke: MUTED }),
      Plot.dot(dots, {
        x: "x",
        y: "y",
        r: 3,
        fillOpacity: 0.6,
        fill: (dot: (typeof dots)[0]) => COLORS[dot.kind],
      }),
    ],
  };
  const drawn = KINDS.filter((kind) => dots.some((dot) => dot.kind === kind));
  return (
    <div class="stack tight">
      <Chart label={t.plot} height={260} options={options} />
      <Key
        items={drawn.map((kind) => ({ color: COLORS[kind], label: scoreText.winds[kind], shape: "dot" }))}
      />
    </div>
  );
}

function siteColumns({ sites }: Winds): Column<Site>[] {
  const speeds = KINDS.flatMap((kind) => [
    { key: `${kind}_ms` as const, title: scoreText.winds[kind] },
    { key: `observed_${kind}_ms` as const, title: t.seen },
  ]);
  return [
    { key: "place", title: t.place, cell: ({ name, lon, lat }) => name || `${lon}, ${lat}` },
    { key: "storm", title: t.storm, cell: (site) => `${site.storm_name || site.storm} ${site.year}` },
    ...speeds
      .filter(({ key }) => sites.some((site) => site[key] !== null))
      .map(({ key, title }) => ({
        key,
        title,
        numeric: true,
        cell: (site: Site) => orDash(site[key], (speed) => fixed(speed, 1)),
      })),
  ];
}

function Findings({ winds }: { winds: Winds }) {
  const scores = winds.scores.filter(({ storm }) => storm === null);
  const which = ({ wind, count, within_km }: Schemas["SiteScore"]) =>
    `${scoreText.winds[wind]}: ${within_km ? t.within(number(count), number(within_km)) : t.all(number(count))}`;
  return (
    <>
      <Warnings warnings={winds.warnings} />
      {scores.length > 0 && (
        <>
          <Table
            label={t.scores}
            columns={[{ key: "which", title: t.which, cell: which }, ...scoreColumns()]}
            rows={scores}
            rowKey={which}
          />
          <Scatter {...winds} />
        </>
      )}
      <h3>{t.winds}</h3>
      <Table
        label={t.winds}
        columns={siteColumns(winds)}
        rows={winds.sites.map((site, row) => ({ ...site, row }))}
        rowKey={({ row }) => `${row}`}
      />
    </>
  );
}

/** The page's form of `windfirm wind`. Nothing is stored. */
export function OwnStations() {
  const [files, setFiles] = useState<Files>({});
  const [winds, setWinds] = useState<Winds>();
  const { start, busy, error } = useAction(async (chosen: Files) => {
    setFiles(chosen);
    setWinds(undefined);
    if (chosen.sites) setWinds(await ok(api.POST("/api/v1/wind", multipart(chosen))));
  });
  const drop = (role: keyof Files, label: string, hint: string) => (
    <FileDrop
      key={role}
      label={label}
      hint={files[role]?.map(({ name }) => name).join(", ") ?? hint}
      multiple={role === "tracks"}
      busy={busy}
      onFiles={(added) => start({ ...files, [role]: added })}
    />
  );
  return (
    <Disclosure title={t.title}>
      <div class="stack">
        {drop("sites", t.sites, t.columns)}
        <Disclosure title={t.more}>
          <div class="stack tight">{ROLES.map((role) => drop(role, t.roles[role], t.bundled))}</div>
        </Disclosure>
        <Failure error={error} />
        {winds && <Findings winds={winds} />}
        {Object.keys(files).length > 0 && !busy && (
          <div>
            <Button onClick={() => start({})}>{t.clear}</Button>
          </div>
        )}
      </div>
    </Disclosure>
  );
}
