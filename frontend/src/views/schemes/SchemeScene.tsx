import { useMemo } from "preact/hooks";
import { PLAIN_ROAD } from "../../map/roads";
import { MapScene, type Scene } from "../../map/scene";
import { keyOf, workStyles } from "../../map/workStyles";
import { setParams } from "../../state/link";
import { workOn } from "../../state/plans";
import { baseScheme, chosenScheme, edits, type KnownScheme } from "../../state/schemes";
import { type Segment, theStudy } from "../../state/study";
import { costOn, workOf, worksFor } from "../../state/works";
import { rulesAllow } from "../../state/workTerms";
import { money } from "../../text/format";
import { language, strings } from "../../text/language";
import { changeOn, workHeading, workLabel } from "../../text/works";
import { Assumed } from "../../ui/Assumed";
import { SelectField } from "../../ui/fields";
import { Key } from "../../ui/Key";

const t = strings(
  {
    kept: "Left as it is",
    keep: "Leave it as it is",
    firmest: "No plantable species is firmer than these trees.",
    ruled: "A rule limits this segment.",
  },
  {
    kept: "维持现状",
    keep: "维持现状",
    firmest: "没有比现有树木更抗风的可种树种。",
    ruled: "此路段受规则限制。",
  },
);

/** Changes what the chosen scheme does on a segment. */
function WorkChoice({ segment }: { segment: Segment }) {
  const [base, chosen] = [baseScheme.value, chosenScheme.value];
  if (!base || !chosen || !segment.trees) return null;
  const current = workOf(chosen.plan, segment)?.text ?? "";
  const works = worksFor(segment).filter((work) => work.text === current || rulesAllow(work, segment));
  const options = [
    ...(segment.decided && current ? [] : [{ value: "", label: t.keep }]),
    ...works.map((work) => ({
      value: work.text,
      label: `${workLabel(work.text)} · ${money(costOn(segment, work))}`,
    })),
  ];
  const choose = (work: string) => {
    const { [segment.id]: _, ...others } = edits.value;
    // The link names the scheme, so that a search still under way cannot change it beneath the edits.
    setParams({ scheme: base.id });
    edits.value = work === (workOn(base.plan, segment.id) ?? "") ? others : { ...others, [segment.id]: work };
  };
  const isRuled = segment.locked || segment.decided || segment.allowed;
  const hint = isRuled ? t.ruled : works.length ? undefined : t.firmest;
  return (
    <SelectField label={workHeading()} hint={hint} value={current} options={options} onChange={choose} />
  );
}

export const workCard = (segment: Segment) => <WorkChoice segment={segment} />;

/** A scheme's works on the map. */
export function SchemeScene({ scheme: { plan, name } }: { scheme: KnownScheme }) {
  const study = theStudy();
  const scene = useMemo((): Scene => {
    const styles = workStyles(study, plan, 5);
    const items = [
      ...keyOf(styles, Object.values(plan), workLabel),
      { color: PLAIN_ROAD.color, label: t.kept },
    ];
    const content = (
      <>
        <Key items={items} />
        <Assumed brief />
      </>
    );
    return {
      road: ({ id }) => styles.get(workOn(plan, id) ?? "") ?? PLAIN_ROAD,
      note: (segment) => changeOn(plan, segment),
      legend: { title: name, content },
      card: workCard,
    };
  }, [study, plan, name, language.value]);
  return <MapScene {...scene} />;
}
