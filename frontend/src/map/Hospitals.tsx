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

export function Hospitals({ hospitals }: { hospitals: Hospital[] }) {
  const markerOf = ({ lat, lon, name, id }: Hospital) =>
    L.marker([lat, lon], { icon: HOSPITAL_ICON, keyboard: false, bubblingMouseEvents: true }).bindTooltip(
      asText(`${name || id}\n${t.hospital}`),
    );
  useMapLayer(() => L.layerGroup(hospitals.map(markerOf)), [hospitals]);
  return null;
}

export function HospitalKey() {
  return (
    <p class="hospital-key">
      <span class="hospital-mark" aria-hidden="true">
        H
      </span>
      {t.hospital}
    </p>
  );
}
