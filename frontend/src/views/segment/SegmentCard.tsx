import { useEffect, useRef } from "preact/hooks";
import { leaflet, scene, selectedSegment } from "../../map/scene";
import { evaluationOf } from "../../state/runs";
import { blocksByGeometry, type Segment, speciesLabel, theStudy } from "../../state/study";
import { common } from "../../text/common";
import { kilometres, metres, number } from "../../text/format";
import { strings } from "../../text/language";
import { Assumed } from "../../ui/Assumed";
import { Button } from "../../ui/Button";
import { Term } from "../../ui/Term";
import { describe, layerText } from "../risk/measures";
import { FragilityCurve } from "./FragilityCurve";
import { Rules } from "./Rules";

const t = strings({ room: "Set-back · road width" }, { room: "退距 · 路面宽度" });

const close = () => {
  selectedSegment.value = "";
};

/** The card keeps to the other side, so that it does not hide its own segment. */
const isInRightHalf = ({ lines }: Segment) =>
  (lines[0]?.[0]?.[0] ?? 0) > (leaflet.peek()?.getCenter().lng ?? 0);

export function SegmentCard({ segment }: { segment: Segment }) {
  const card = useRef<HTMLElement>(null);
  const risk = evaluationOf().result?.segments;
  const ranks = Math.max(...theStudy().species.map(({ rank }) => rank));
  const mix = Object.entries(segment.mix).sort(([, a], [, b]) => b - a);
  const idUnlessShown = segment.label.includes(segment.id) ? "" : `${segment.id} · `;

  // The keyboard goes to the card, and back to where it was when the card closes.
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    card.current?.focus({ preventScroll: true });
    return () => opener?.focus({ preventScroll: true });
  }, []);

  return (
    <aside
      ref={card}
      class={`map-card map-box stack ${isInRightHalf(segment) ? "left" : ""}`}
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
      {scene.value.card?.(segment)}
      <dl class="facts">
        <div>
          <dt>{common.species}</dt>
          <dd>
            {mix.length > 1
              ? mix.map(([id, count]) => <div key={id}>{`${speciesLabel(id)} × ${number(count)}`}</div>)
              : speciesLabel(segment.species)}
          </dd>
        </div>
        <div>
          <dt>{common.trees}</dt>
          <dd>{number(segment.trees)}</dd>
        </div>
        {blocksByGeometry() && (
          <div>
            <dt>{t.room}</dt>
            <dd>{`${metres(segment.setback_m)} · ${metres(segment.width_m)}`}</dd>
          </div>
        )}
        {(["rank", "closure", "loss", "traffic"] as const).map((layer) => (
          <div key={layer}>
            <dt>
              <Term tip={layerText[layer].tip}>{layerText[layer].label}</Term>
            </dt>
            <dd>
              {describe(risk, layer, segment) + (layer === "rank" && segment.rank ? ` / ${ranks}` : "")}
            </dd>
          </div>
        ))}
      </dl>
      {segment.trees > 0 && <FragilityCurve segment={segment} />}
      <Assumed brief />
      {segment.trees > 0 && <Rules segment={segment} />}
    </aside>
  );
}
