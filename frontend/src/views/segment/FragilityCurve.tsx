import * as Plot from "@observablehq/plot";
import { chosenScheme } from "../../state/schemes";
import { type Segment, theStudy } from "../../state/study";
import { workOf } from "../../state/works";
import { chanceAt, levelsFrom } from "../../text/beaufort";
import { common } from "../../text/common";
import { percent } from "../../text/format";
import { strings } from "../../text/language";
import { Chart } from "../../ui/Chart";
import { ACCENT, CONTRAST } from "../../ui/colors";
import { Key } from "../../ui/Key";
import { Term } from "../../ui/Term";

const t = strings(
  {
    title: "Chance that a tree falls",
    tip: "Fragility curve: the blowdown probability at each Beaufort level.",
    level: "Wind force (Beaufort)",
    replanted: (species: string) => `${species}, in the chosen scheme`,
  },
  {
    title: "单株倒伏概率",
    tip: "易损性曲线：各风力等级下的倒伏概率。",
    level: "风力等级",
    replanted: (species) => `${species}（所选方案）`,
  },
);

/** The curve of the segment's mean tree, and of what the chosen scheme would plant. */
export function FragilityCurve({ segment }: { segment: Segment }) {
  const { speciesById, settings } = theStudy();
  const levels = levelsFrom(settings.hazard?.lowest_level ?? 10);
  const trees = (level: number) =>
    Object.entries(segment.mix).reduce((sum, [id, count]) => {
      const species = speciesById.get(id);
      return sum + (species ? count * chanceAt(species, level) : 0);
    }, 0);
  const planted = workOf(chosenScheme.value?.plan ?? {}, segment)?.species;
  const curves = [
    {
      color: CONTRAST,
      label: common.asPlanted,
      chances: levels.map((level) => trees(level) / segment.trees),
    },
    ...(planted
      ? [
          {
            color: ACCENT,
            label: t.replanted(planted.label),
            chances: levels.map((level) => chanceAt(planted, level)),
          },
        ]
      : []),
  ];
  const options: Plot.PlotOptions = {
    marginTop: 8,
    marginLeft: 36,
    marginRight: 8,
    x: {
      label: t.level,
      labelAnchor: "center",
      labelArrow: false,
      ticks: levels,
      tickFormat: "d",
      tickSize: 0,
    },
    y: {
      label: null,
      domain: [0, 1],
      ticks: [0, 0.5, 1],
      tickFormat: (share) => percent(share),
      grid: true,
      tickSize: 0,
    },
    marks: curves.map(({ color, chances }) =>
      Plot.lineY(chances, { x: levels, stroke: color, strokeWidth: 2, curve: "monotone-x" }),
    ),
  };
  const spoken = curves.map(
    ({ label, chances }) => `${label}: ${chances.map((chance) => percent(chance)).join(", ")}`,
  );
  return (
    <div class="stack tight">
      <h3>
        <Term tip={t.tip}>{t.title}</Term>
      </h3>
      <Chart
        label={`${t.title}. ${t.level} ${levels[0]}–17. ${spoken.join(". ")}`}
        height={120}
        options={options}
      />
      {planted && <Key items={curves} />}
    </div>
  );
}
