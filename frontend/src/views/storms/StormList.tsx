import { useMemo } from "preact/hooks";
import type { Schemas } from "../../api/client";
import { textParam } from "../../state/link";
import { theStudy } from "../../state/study";
import { money, number, windSpeed } from "../../text/format";
import { language, strings } from "../../text/language";
import { TextField } from "../../ui/fields";
import { Empty } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { stormText } from "./text";

const t = strings(
  {
    storms: "Storms",
    storm: "Storm",
    loss: "Tree loss",
    closed: "Closures",
    likely: "Likely closures",
    find: "Find a storm by name or year",
    none: "No storm matches",
    other: "Try another name, or a year.",
  },
  {
    storms: "风暴列表",
    storm: "风暴",
    loss: "树木损失",
    closed: "阻断路段",
    likely: "可能阻断路段",
    find: "按名称或年份查找风暴",
    none: "没有匹配的风暴",
    other: "请尝试其他名称或年份。",
  },
);

type Storm = Schemas["StormOutcome"];
const [sort, find] = [textParam("storm_sort"), textParam("storm_find")];

export const stormName = ({ id, name, year }: Pick<Storm, "id" | "name" | "year">) =>
  name && name !== id ? `${name} ${year ?? ""}`.trim() : id;

interface StormListProps {
  storms: Storm[];
  /** The storm that the map shows. */
  shown?: string;
  onSelect: (storm: Storm) => void;
}

export function StormList({ storms, shown, onSelect }: StormListProps) {
  const wanted = find.value.trim().toLowerCase();
  const rows = useMemo(
    () => storms.filter(({ id, name, year }) => `${id} ${name} ${year ?? ""}`.toLowerCase().includes(wanted)),
    [storms, wanted],
  );
  const columns = useMemo((): Column<Storm>[] => {
    const wind: Column<Storm> = {
      key: "wind",
      title: stormText.wind,
      numeric: true,
      cell: ({ max_wind_ms }) => (max_wind_ms === null ? "–" : windSpeed(max_wind_ms)),
      sortBy: ({ max_wind_ms }) => max_wind_ms ?? 0,
    };
    return [
      { key: "name", title: t.storm, cell: stormName, sortBy: stormName },
      ...(storms.some(({ max_wind_ms }) => max_wind_ms !== null) ? [wind] : []),
      {
        key: "loss",
        title: t.loss,
        numeric: true,
        cell: ({ loss }) => money(loss),
        sortBy: ({ loss }) => loss,
      },
      {
        key: "closed",
        title: theStudy().settings.model.closure === "chance" ? t.likely : t.closed,
        numeric: true,
        cell: ({ closed }) => number(closed.length),
        sortBy: ({ closed }) => closed.length,
      },
    ];
  }, [storms, language.value]);
  const search = (text: string) => {
    find.value = text;
  };
  return (
    <div class="stack">
      <TextField
        type="search"
        label={t.find}
        hideLabel
        placeholder={t.find}
        value={find.value}
        onChange={search}
      />
      {rows.length ? (
        <Table
          label={t.storms}
          {...{ columns, rows, sort, onSelect }}
          rowKey={({ id }) => id}
          defaultSort="-loss"
          pageSize={12}
          selected={shown}
        />
      ) : (
        <Empty icon="search" title={t.none}>
          {t.other}
        </Empty>
      )}
    </div>
  );
}
