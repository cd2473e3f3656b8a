import type { ComponentChildren } from "preact";
import {
  baseScheme,
  carriedSchemes,
  chooseScheme,
  chosenBudget,
  chosenScheme,
  chosenSearch,
  type KnownScheme,
  type Mark,
  type Search,
  savedSchemes,
  searches,
} from "../state/schemes";
import { common } from "../text/common";
import { list } from "../text/format";
import { strings } from "../text/language";
import { ViewLink } from "./Button";
import { type Option, SelectField } from "./fields";
import { Empty } from "./states";

export const markNames = strings<Record<Mark, string>>(
  {
    recommended: "Recommended",
    balanced: "Balanced",
    least_loss: "Least loss",
    most_robust: "Most robust",
    quickest_recovery: "Quickest recovery",
  },
  {
    recommended: "推荐",
    balanced: "最均衡",
    least_loss: "损失最小",
    most_robust: "最稳健",
    quickest_recovery: "恢复最快",
  },
);

const t = strings(
  {
    none: "No scheme yet",
    how: "Enter a budget, and Windfirm searches for the best ways to spend it.",
    find: "Find schemes",
  },
  { none: "还没有方案", how: "输入预算，Windfirm 会搜索最佳的使用方式。", find: "搜索方案" },
);

const MOST_OTHER_BUDGETS = 4;

/** The saved schemes, those of the chosen budget, what the nearest budgets recommend, and those of `also`. */
export function schemeOptions(...also: (KnownScheme | undefined)[]): Option<string>[] {
  const away = ({ budget }: Search) => Math.abs(budget - (chosenBudget.value ?? 0));
  const ofOtherBudgets = searches.value
    .filter(away)
    .sort((a, b) => away(a) - away(b))
    .slice(0, MOST_OTHER_BUDGETS)
    .flatMap(({ schemes }) => schemes.filter(({ recommendedFor }) => recommendedFor !== undefined));
  const own = chosenSearch.value?.schemes ?? carriedSchemes.value;
  const options = new Map<string, Option<string>>();
  for (const scheme of [...savedSchemes.value, ...own, ...ofOtherBudgets, ...also]) {
    if (!scheme || options.has(scheme.id)) continue;
    const marks = scheme.marks.includes("recommended")
      ? markNames.recommended
      : list(scheme.marks.map((mark) => markNames[mark]));
    options.set(scheme.id, { value: scheme.id, label: marks ? `${scheme.name} · ${marks}` : scheme.name });
  }
  return [...options.values()];
}

/** Chooses the scheme that the whole workspace is about. */
export function SchemePicker() {
  const chosen = chosenScheme.value;
  if (!chosen) return null;
  const options = schemeOptions(baseScheme.value, chosen);
  return <SelectField label={common.scheme} value={chosen.id} options={options} onChange={chooseScheme} />;
}

/** Renders for the chosen scheme, or says how to get one. */
export function WithScheme({ children }: { children: (scheme: KnownScheme) => ComponentChildren }) {
  if (chosenScheme.value) return children(chosenScheme.value);
  return (
    <Empty icon="tree" title={t.none}>
      <p>{t.how}</p>
      <ViewLink view="schemes" kind="primary">
        {t.find}
      </ViewLink>
    </Empty>
  );
}
