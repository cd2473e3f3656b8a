/** The last search's schemes, evaluated again after an edit of the study. */
import { useAction } from "../../state/async";
import { setParams } from "../../state/link";
import {
  carriedSchemes,
  choiceOfBudget,
  chooseScheme,
  earlierSearch,
  type Figures,
  figuresOf,
  idBeforeEdit,
  type KnownScheme,
  recommendsByValue,
  type Search,
} from "../../state/schemes";
import { searchBudget } from "../../state/searching";
import { canPlan } from "../../state/service";
import { common } from "../../text/common";
import { figure } from "../../text/figures";
import { money } from "../../text/format";
import { strings } from "../../text/language";
import { costHeading } from "../../text/works";
import { BeforeAfter } from "../../ui/BeforeAfter";
import { Button } from "../../ui/Button";
import { Section } from "../../ui/layout";
import { Failure, Notice } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { FigureTable } from "./FigureTable";
import { Marks } from "./Summary";

const t = strings(
  {
    title: "What the edit changed",
    lead: "The study was edited since this search. Another scheme may now be better.",
    before: "Before",
    now: "Now",
    refit: "Refit",
    all: "The last schemes, before the edit and now",
  },
  {
    title: "修改带来的变化",
    lead: "此方案是修改研究前找到的，现在可能有更好的方案。",
    before: "修改前",
    now: "现在",
    refit: "重新优化",
    all: "上次的方案：修改前与现在",
  },
);

/** Like `WhatChanged`, it shows nothing unless the scheme was found before an edit. */
export function RefitOffer({ scheme }: { scheme: KnownScheme }) {
  const refit = useAction(async (search: Search) => {
    await searchBudget(search.budget, search);
    setParams({ ...choiceOfBudget(search.budget), versus: idBeforeEdit(scheme.id) });
  });
  const search = earlierSearch.value;
  if (!scheme.carriedFrom || !search) return null;
  return (
    <Notice tone="warning">
      <div class="row spread">
        <p>{t.lead}</p>
        {canPlan.value && (
          <Button busy={refit.busy} onClick={() => refit.start(search)}>
            {t.refit}
          </Button>
        )}
      </div>
      <Failure error={refit.error} />
    </Notice>
  );
}

export function WhatChanged({ scheme }: { scheme: KnownScheme }) {
  if (!scheme.carriedFrom) return null;
  return (
    <Section title={t.title}>
      <FigureTable
        label={t.title}
        titles={[t.before, t.now]}
        figures={[scheme.carriedFrom.figures, figuresOf(scheme)]}
      />
    </Section>
  );
}

/** Each is evaluated when its row is shown, so the marked ones come first. */
export function CarriedSchemes({ chosen }: { chosen: KnownScheme }) {
  const marksOf = ({ carriedFrom }: KnownScheme) => carriedFrom?.marks ?? [];
  const change =
    (of: (figures: Figures) => number, format: (value: number) => string) => (scheme: KnownScheme) => {
      const [before, now] = [scheme.carriedFrom?.figures, figuresOf(scheme)];
      return <BeforeAfter before={before ? format(of(before)) : ""} after={now ? format(of(now)) : "…"} />;
    };
  const { short, of, format } = figure(recommendsByValue() ? "net_present_value" : "expected_loss_per_year");
  const name = (scheme: KnownScheme) => (
    <span class="marked">
      <strong>{scheme.letter}</strong> <Marks marks={marksOf(scheme)} />
    </span>
  );
  const columns: Column<KnownScheme>[] = [
    { key: "scheme", title: common.scheme, cell: name },
    { key: "cost", title: costHeading(), numeric: true, cell: change(({ cost }) => cost, money) },
    { key: "figure", title: short, numeric: true, cell: change(of, format) },
  ];
  return (
    <Section title={t.all}>
      <Table
        label={t.all}
        columns={columns}
        rows={carriedSchemes.value.toSorted((a, b) => marksOf(b).length - marksOf(a).length)}
        rowKey={({ id }) => id}
        pageSize={5}
        selected={chosen.id}
        onSelect={({ id }) => chooseScheme(id)}
      />
    </Section>
  );
}
