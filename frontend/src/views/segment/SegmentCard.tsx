import { useLayoutEffect, useRef } from "preact/hooks";
import { keepInSight, scene, selectedSegment } from "../../map/scene";
import { evaluationOf } from "../../state/runs";
import { chosenScheme } from "../../state/schemes";
import { blocksByGeometry, type Segment, speciesLabel, theStudy } from "../../state/study";
import { common } from "../../text/common";
import { kilometres, metres, number } from "../../text/format";
import { strings } from "../../text/language";
import { Assumed } from "../../ui/Assumed";
import { Button } from "../../ui/Button";
import { Disclosure } from "../../ui/layout";
import { describe, layerText } from "../risk/measures";
import { Fact } from "./Fact";
import { FragilityCurve } from "./FragilityCurve";
import { Rules } from "./Rules";
import { ruleOf } from "./ruleOptions";
import { Why } from "./Why";

const t = strings(
  { room: "Set-back · road width", today: "Trees and traffic today" },
  { room: "退距 · 路面宽度", today: "现状树木与交通" },
);

const close = () => {
  selectedSegment.value = "";
};

function Today({ segment }: { segment: Segment }) {
  const risk = evaluationOf().result?.segments;
  const ranks = Math.max(...theStudy().species.map(({ rank }) => rank));
  const mix = Object.entries(segment.mix).sort(([, a], [, b]) => b - a);
  return (
    <>
      <dl class="facts">
        <Fact label={common.species}>
          {mix.length > 1
            ? mix.map(([id, count]) => <div key={id}>{`${speciesLabel(id)} × ${number(count)}`}</div>)
            : speciesLabel(segment.species)}
        </Fact>
        <Fact label={common.trees}>{number(segment.trees)}</Fact>
        {blocksByGeometry() && (
          <Fact label={t.room}>{`${metres(segment.setback_m)} · ${metres(segment.width_m)}`}</Fact>
        )}
        {(["rank", "closure", "loss", "traffic"] as const).map((layer) => (
          <Fact key={layer} label={layerText[layer].label} tip={layerText[layer].tip}>
            {describe(risk, layer, segment) + (layer === "rank" && segment.rank ? ` / ${ranks}` : "")}
          </Fact>
        ))}
      </dl>
      {segment.trees > 0 && <FragilityCurve segment={segment} />}
    </>
  );
}

export function SegmentCard({ segment }: { segment: Segment }) {
  const card = useRef<HTMLElement>(null);
  const [scheme, ofView] = [chosenScheme.value, scene.value.card];
  const idUnlessShown = segment.label.includes(segment.id) ? "" : `${segment.id} · `;

  // The keyboard goes to the card, and back to where it was when the card closes.
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    card.current?.focus({ preventScroll: true });
    keepInSight(segment);
    return () => opener?.focus({ preventScroll: true });
  }, []);

  return (
    <aside
      ref={card}
      class="map-card map-box stack"
      aria-label={segment.label}
      tabIndex={-1}
      onKeyDown={(event) => event.key === "Escape" && close()}
    >
      <div class="row spread">
        <div>
          <h2>{segment.label}</h2>
          <p class="hint">{`${segment.ref && `${segment.ref} · `}${idUnlessShown}${kilometres(segment.length_km)}`}</p>
        </div>
        <Button kind="quiet" icon="close" label={common.close} onClick={close} />
      </div>
      {scheme && <Why segment={segment} scheme={scheme} />}
      {ofView?.(segment)}
      {scheme ? (
        <Disclosure title={t.today} open={!ofView}>
          <Today segment={segment} />
        </Disclosure>
      ) : (
        <Today segment={segment} />
      )}
      {segment.trees > 0 && <Rules key={ruleOf(segment)} segment={segment} />}
      <Assumed brief />
    </aside>
  );
}
