import L from "leaflet";
import type { Hospital } from "../state/study";
import { strings } from "../text/language";
import { asText, useMapLayer } from "./scene";

const t = strings({ hospital: "Hospital" }, { hospital: "医院" });

// It stands above its place, which a town's dot often shares.
export const HOSPITAL_ICON = L.divIcon({
  className: "hospital-mark",
  html: "H",
  iconSize: [15, 15],
  iconAnchor: [7.5, 21],
});

// Scores of those would hide the roads.
const SMALL_ICON = L.divIcon({ className: "hospital-mark", iconSize: [5, 5], iconAnchor: [2.5, 9] });
export const areMany = (hospitals: unknown[]) => hospitals.length > 15;

export function Hospitals({ hospitals }: { hospitals: Hospital[] }) {
  const icon = areMany(hospitals) ? SMALL_ICON : HOSPITAL_ICON;
  const markerOf = ({ lat, lon, name, id }: Hospital) =>
    L.marker([lat, lon], { icon, keyboard: false, bubblingMouseEvents: true }).bindTooltip(
      asText(`${name || id}\n${t.hospital}`),
    );
  useMapLayer(() => L.layerGroup(hospitals.map(markerOf)), [hospitals]);
  return null;
}

export function HospitalKey({ hospitals }: { hospitals: Hospital[] }) {
  return (
    <p class="hospital-key">
      <span class={areMany(hospitals) ? "hospital-mark small" : "hospital-mark"} aria-hidden="true">
        {!areMany(hospitals) && "H"}
      </span>
      {t.hospital}
    </p>
  );
}
