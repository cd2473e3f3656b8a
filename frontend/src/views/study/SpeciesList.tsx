import { useState } from "preact/hooks";
import { MapScene } from "../../map/scene";
import { canPlan } from "../../state/service";
import { type Species, theStudy } from "../../state/study";
import { common } from "../../text/common";
import { number } from "../../text/format";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { ACCENT, MUTED } from "../../ui/colors";
import { EditCard } from "../../ui/EditCard";
import { Badge, Section } from "../../ui/layout";
import { type Column, Table } from "../../ui/Table";
import { SpeciesForm } from "./SpeciesForm";

const t = strings(
  {
    lead: (currency: string) =>
      `Choose one to edit it and see where it stands. Money is per tree, in ${currency}.`,
    add: "Add a species",
    rank: "Fragility rank",
    rankTip: "Rank 1 falls most easily.",
    price: "Price",
    removal: "Removal",
    height: "Height (m)",
    notPlantable: "Not plantable",
  },
  {
    lead: (currency) => `选择树种可进行修改并查看其分布。金额按每株计，单位为 ${currency}。`,
    add: "添加树种",
    rank: "易损性等级",
    rankTip: "第 1 级最易倒伏。",
    price: "苗木价格",
    removal: "清除费用",
    height: "树高（米）",
    notPlantable: "不可栽植",
  },
);

function figures(
  key: "rank" | "price" | "removal_fee" | "height_m" | "trees",
  title: string,
): Column<Species> {
  const digits = key === "trees" ? 0 : 2;
  return { key, title, numeric: true, cell: (row) => number(row[key], digits), sortBy: (row) => row[key] };
}

const columns = (): Column<Species>[] => [
  {
    key: "name",
    title: common.name,
    sortBy: ({ label }) => label,
    cell: ({ label, plantable }) => (
      <>
        {label} {!plantable && <Badge>{t.notPlantable}</Badge>}
      </>
    ),
  },
  { ...figures("rank", t.rank), tip: t.rankTip },
  figures("price", t.price),
  figures("removal_fee", t.removal),
  figures("height_m", t.height),
  figures("trees", common.trees),
];

export function SpeciesList() {
  const { species, speciesById, currency } = theStudy();
  // Null closes the form, and the empty id opens it for a new species.
  const [openId, setOpenId] = useState<string | null>(null);
  const open = speciesById.get(openId ?? "");
  const add = (
    <Button icon="plus" onClick={() => setOpenId("")}>
      {t.add}
    </Button>
  );
  return (
    <Section title={common.species} lead={t.lead(currency)} action={canPlan.value && add}>
      {(open || openId === "") && (
        <EditCard key={openId} title={open?.label ?? t.add} onClose={() => setOpenId(null)}>
          <SpeciesForm species={open} onSaved={setOpenId} />
        </EditCard>
      )}
      <Table
        label={common.species}
        columns={columns()}
        rows={species}
        rowKey={({ id }) => id}
        defaultSort="rank"
        selected={openId}
        onSelect={({ id }) => setOpenId(id)}
      />
      <MapScene
        road={({ mix }) => (open && mix[open.id] ? { color: ACCENT, width: 4 } : { color: MUTED, width: 2 })}
      />
    </Section>
  );
}
