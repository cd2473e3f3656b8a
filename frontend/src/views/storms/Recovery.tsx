import * as Plot from "@observablehq/plot";
import { useLayoutEffect, useState } from "preact/hooks";
import { numberParam } from "../../state/link";
import { common } from "../../text/common";
import { hours, number, percent } from "../../text/format";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Chart } from "../../ui/Chart";
import { ACCENT, INK, MUTED } from "../../ui/colors";
import { Key } from "../../ui/Key";
import { Section } from "../../ui/layout";
import { Term } from "../../ui/Term";
import { conditionsAt, cutOffAt, pointAt, type Response } from "./playback";

const t = strings(
  {
    title: "Road service as repairs go on",
    tip: "The recovery curve of network performance. Up to 50% it is half the share of trips still possible; above that, all trips are made, with delays.",
    chart: "The recovery curve. The slider below reads it.",
    time: "Time since repairs began",
    play: "Play the repairs",
    pause: "Pause",
    withScheme: "With the scheme",
    before: "Before repairs",
    after: (time: string) => `After ${time}`,
    now: (when: string, closed: number, trips: string, towns: number) =>
      `${when}: ${number(closed)} closed, ${trips} of trips possible${towns ? `, ${number(towns)} ${towns === 1 ? "town" : "towns"} cut off` : ""}`,
  },
  {
    title: "抢修过程中的路网服务",
    tip: "路网性能的恢复曲线。50% 以下时等于可完成出行比例的一半；高于 50% 表示出行均可完成，但有延误。",
    chart: "恢复曲线。下方滑块可读取各时刻的数值。",
    time: "抢修开始后的时间",
    play: "播放抢修过程",
    pause: "暂停",
    withScheme: "实施方案后",
    before: "抢修前",
    after: (time) => `${time}后`,
    now: (when, closed, trips, towns) =>
      `${when}：${number(closed)} 段阻断，${trips} 的出行可完成${towns ? `，${number(towns)} 个城镇交通中断` : ""}`,
  },
);

/** Hours since repairs began. */
export const playedHour = numberParam("hour");

const STEPS = 200;
const PLAY_MS = 10_000;

function usePlaying(end: number, seek: (hour: number) => void) {
  const [playing, setPlaying] = useState(false);
  // A later effect would let one more tick undo a move of the slider.
  useLayoutEffect(() => {
    if (!playing) return;
    const from = (playedHour.value ?? 0) >= end ? 0 : (playedHour.value ?? 0);
    const began = performance.now();
    const timer = setInterval(() => {
      const hour = from + (end * (performance.now() - began)) / PLAY_MS;
      seek(hour);
      if (hour >= end) setPlaying(false);
    }, 60);
    return () => clearInterval(timer);
  }, [playing, end]);
  return [playing, setPlaying] as const;
}

/** The recovery curve, with a slider that plays the repairs on the map. `other` is the same storm on other trees. */
export function Recovery({ response, other }: { response: Response; other?: Response }) {
  const end = Math.max(response.reopened_after_hours, other?.reopened_after_hours ?? 0);
  // Rounded up, so that the last step is never just short of the last reopening.
  const seek = (hour: number) => {
    playedHour.value = Math.ceil(Math.max(0, Math.min(hour, end)) * 1000) / 1000 || null;
  };
  const [playing, setPlaying] = usePlaying(end, seek);
  if (!end) return null;

  const hour = Math.min(playedHour.value ?? 0, end);
  const point = pointAt(response, hour);
  const curveOf = ({ curve }: Response) => [
    ...curve,
    ...curve.slice(-1).map((last) => ({ ...last, hour: end })),
  ];
  const at = { x: "hour", y: "performance", curve: "step-after" } as const;
  const options: Plot.PlotOptions = {
    marginTop: 8,
    marginRight: 8,
    marginBottom: 20,
    marginLeft: 52,
    x: { label: null, domain: [0, end], ticks: 4, tickFormat: hours, tickSize: 0 },
    y: {
      label: null,
      zero: true,
      ticks: [0, 0.5, 1],
      tickFormat: (share) => percent(share),
      tickSize: 0,
      grid: true,
    },
    marks: [
      other && Plot.line(curveOf(other), { ...at, stroke: MUTED, strokeWidth: 1.5 }),
      Plot.areaY(curveOf(response), { ...at, y1: 0, y2: at.y, fill: ACCENT, fillOpacity: 0.1 }),
      Plot.line(curveOf(response), { ...at, stroke: ACCENT, strokeWidth: 2 }),
      Plot.ruleX([hour], { stroke: INK }),
      Plot.dot([[hour, point?.performance]], { r: 4.5, fill: ACCENT, stroke: "#fff" }),
    ],
  };
  const closed = [...conditionsAt(response, hour).values()].filter((state) => state !== "reopened").length;
  const when = hour ? t.after(hours(hour)) : t.before;
  const now = t.now(when, closed, percent(point?.served_share ?? 1), cutOffAt(response, hour).length);
  const nameOf = ({ plan }: Response) => (Object.keys(plan).length ? t.withScheme : common.asPlanted);

  return (
    <Section title={<Term tip={t.tip}>{t.title}</Term>}>
      <div>
        <Chart
          label={t.chart}
          height={120}
          options={options}
          onPick={(x, _, chart) => seek(chart.scale("x")?.invert?.(x))}
        />
        <div class="player no-print">
          <Button
            kind="primary"
            icon={playing ? "pause" : "play"}
            label={playing ? t.pause : t.play}
            onClick={() => setPlaying(!playing)}
          />
          <input
            type="range"
            aria-label={t.time}
            aria-valuetext={now}
            min={0}
            max={STEPS}
            value={Math.round((hour / end) * STEPS)}
            onInput={({ currentTarget }) => {
              setPlaying(false);
              seek((currentTarget.valueAsNumber / STEPS) * end);
            }}
          />
        </div>
      </div>
      <p class="readout no-print">{now}</p>
      {other && (
        <Key
          items={[
            { color: ACCENT, label: nameOf(response) },
            { color: MUTED, label: nameOf(other) },
          ]}
        />
      )}
    </Section>
  );
}
