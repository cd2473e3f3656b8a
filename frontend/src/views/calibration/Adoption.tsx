import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { api, ok, type Schemas } from "../../api/client";
import { useAction } from "../../state/async";
import { canPlan } from "../../state/service";
import { editOfStudy, reloadStudies, speciesLabel, theStudy } from "../../state/study";
import { chanceAt } from "../../text/beaufort";
import { common } from "../../text/common";
import { fixed } from "../../text/format";
import { strings } from "../../text/language";
import { Button, ViewLink } from "../../ui/Button";
import { Checkbox } from "../../ui/fields";
import { Badge, Section } from "../../ui/layout";
import { Failure, Notice } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { withRange } from "./SpeciesCurves";

const t = strings(
  {
    title: "The refitted curves",
    lead: "The fewer trees were counted, the nearer a curve stays to the current one.",
    median: "Half fall at (m/s)",
    medianTip: "The median of the lognormal fragility curve.",
    refitted: "Refitted",
    rank: "Fragility rank",
    rankTip: "Rank 1 falls most easily.",
    adopt: (count: number) => (count === 1 ? "Adopt this curve" : `Adopt these ${count} curves`),
    version: "This makes a new version of the study. Search for schemes again afterwards.",
    adopted: "Adopted",
    done: "The study now uses these curves.",
    see: "See the risk with them",
  },
  {
    title: "重新拟合的曲线",
    lead: "调查的株数越少，拟合结果越接近现有曲线。",
    median: "半数倒伏风速（米/秒）",
    medianTip: "对数正态易损性曲线的中值。",
    refitted: "重新拟合",
    rank: "易损性等级",
    rankTip: "第 1 级最易倒伏。",
    adopt: (count) => `采用这 ${count} 条曲线`,
    version: "采用后将生成研究的新版本，届时请重新搜索方案。",
    adopted: "已采用",
    done: "本研究已采用这些曲线。",
    see: "查看新的风险",
  },
);

type Fit = Schemas["SpeciesFit"];

function isAdopted({ id, levels }: Fit): boolean {
  const species = theStudy().speciesById.get(id);
  return (
    !species ||
    levels.every(({ level, refitted }) => Math.abs(chanceAt(species, level) - refitted.value) < 1e-9)
  );
}

export function Adoption({
  fits,
  runId,
  children,
}: {
  fits: Fit[];
  runId: number;
  children: ComponentChildren;
}) {
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const open = fits.filter((fit) => !isAdopted(fit));
  const species = open.map(({ id }) => id).filter((id) => !leftOut.includes(id));
  const adopt = useAction(async () => {
    const body = { run_id: runId, species };
    await ok(api.PATCH("/api/v1/studies/{study_id}/curves", { ...editOfStudy(), body }));
    await reloadStudies();
  });

  function choice(fit: Fit) {
    const label = speciesLabel(fit.id);
    if (isAdopted(fit)) {
      return (
        <>
          {label} <Badge tone="good">{t.adopted}</Badge>
        </>
      );
    }
    const choose = (on: boolean) =>
      setLeftOut(on ? leftOut.filter((id) => id !== fit.id) : [...leftOut, fit.id]);
    return canPlan.value ? (
      <Checkbox label={label} value={species.includes(fit.id)} onChange={choose} />
    ) : (
      label
    );
  }

  const wind = (ms: number) => fixed(ms, 1);
  const columns: Column<Fit>[] = [
    { key: "species", title: common.species, cell: choice },
    {
      key: "median",
      title: t.median,
      tip: t.medianTip,
      numeric: true,
      cell: (fit) => wind(fit.current_median_ms),
    },
    { key: "refitted", title: t.refitted, numeric: true, cell: (fit) => withRange(fit.median_ms, wind) },
    {
      key: "rank",
      title: t.rank,
      tip: t.rankTip,
      numeric: true,
      cell: ({ current_rank, rank }) => (rank === current_rank ? rank : `${current_rank} → ${rank}`),
    },
  ];
  return (
    <Section title={t.title} lead={t.lead}>
      <Table label={t.title} columns={columns} rows={fits} rowKey={({ id }) => id} />
      {open.length === fits.length && children}
      {open.length === 0 && (
        <Notice tone="success">
          <p>
            {t.done} <ViewLink view="risk">{t.see}</ViewLink>
          </p>
        </Notice>
      )}
      {open.length > 0 && canPlan.value && (
        <div class="row">
          <Button kind="primary" busy={adopt.busy} disabled={!species.length} onClick={adopt.start}>
            {t.adopt(species.length)}
          </Button>
          <span class="hint">{t.version}</span>
        </div>
      )}
      <Failure error={adopt.error} />
    </Section>
  );
}
