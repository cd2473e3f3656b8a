/** What the rule on a segment may name, for the segment's card and for the study's list of rules. */
import type { Segment } from "../../state/study";
import { hasMeasures, worksFor } from "../../state/works";
import { strings } from "../../text/language";
import { workLabel } from "../../text/works";
import type { Option } from "../../ui/fields";

export const RULES = ["free", "locked", "allowed", "decided"] as const;
export type Rule = (typeof RULES)[number];

export const ruleNames = strings<Record<Rule, string>>(
  { free: "Any work", locked: "Leave it as it is", allowed: "Only some works", decided: "Already decided" },
  { free: "不限措施", locked: "维持现状", allowed: "仅限部分措施", decided: "已确定措施" },
);

export const ruleOf = ({ locked, decided, allowed }: Segment): Rule =>
  locked ? "locked" : decided ? "decided" : allowed ? "allowed" : "free";

const optionsOf = (texts: string[]): Option<string>[] =>
  [...new Set(texts)].map((value) => ({ value, label: workLabel(value) }));

export const decidable = (segment: Segment) =>
  optionsOf([...worksFor(segment).map(({ text }) => text), ...(segment.decided ? [segment.decided] : [])]);

/** Before a measure's works comes the measure itself, which allows them all. */
export function allowable(segment: Segment): Option<string>[] {
  const texts = worksFor(segment).flatMap(({ text, measure }) =>
    hasMeasures() ? [measure.id, text] : [text],
  );
  return optionsOf([...texts, ...(segment.allowed ?? [])]);
}
