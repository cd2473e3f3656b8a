import type { ComponentChildren } from "preact";
import { type Figures, recommendsByValue } from "../../state/schemes";
import { type FigureName, figure, mainFigures } from "../../text/figures";
import { money } from "../../text/format";
import { strings } from "../../text/language";
import { costHeading } from "../../text/works";
import { FigureLabel } from "../../ui/FigureStats";
import { type Column, Table } from "../../ui/Table";

const t = strings(
  { figure: "Figure", bold: "The better is in bold" },
  { figure: "指标", bold: "较优者以粗体显示" },
);

type Row = FigureName | "cost";
const COST = { of: ({ cost }: Figures) => cost, format: money, moreIsBetter: false };

interface FigureTableProps {
  label: string;
  titles: [ComponentChildren, ComponentChildren];
  figures: [Figures | undefined, Figures | undefined];
  /** By default the cost, the main figures and, where it decides, the value. */
  rows?: Row[];
  /** The two come from different models, so neither is the better. */
  unranked?: boolean;
}

/** Two sets of figures side by side. */
export function FigureTable({ label, titles, figures, rows, unranked }: FigureTableProps) {
  const value: Row[] = recommendsByValue() ? ["net_present_value"] : [];
  function cell(row: Row, own?: Figures, other?: Figures) {
    if (!own) return "…";
    const { of, format, moreIsBetter } = row === "cost" ? COST : figure(row);
    const text = format(of(own));
    const lead = other && text !== format(of(other)) ? of(own) - of(other) : 0;
    const isBetter = moreIsBetter ? lead > 0 : lead < 0;
    return isBetter && !unranked ? <strong>{text}</strong> : text;
  }
  const columns: Column<Row>[] = [
    {
      key: "figure",
      title: unranked ? t.figure : t.bold,
      cell: (row) => (row === "cost" ? costHeading() : <FigureLabel name={row} />),
    },
    { key: "first", title: titles[0], numeric: true, cell: (row) => cell(row, figures[0], figures[1]) },
    { key: "second", title: titles[1], numeric: true, cell: (row) => cell(row, figures[1], figures[0]) },
  ];
  return (
    <Table<Row>
      label={label}
      columns={columns}
      rows={rows ?? ["cost", ...value, ...mainFigures()]}
      rowKey={String}
    />
  );
}
