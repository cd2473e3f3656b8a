import L from "leaflet";
import { useLayoutEffect, useState } from "preact/hooks";
import { unwrap } from "../../map/geometry";
import { HOSPITAL_ICON } from "../../map/Hospitals";
import { asText, pointTaker, useMapLayer } from "../../map/scene";
import { useAction, useResource } from "../../state/async";
import { choiceParam } from "../../state/link";
import { canPlan } from "../../state/service";
import { theStudy } from "../../state/study";
import { common } from "../../text/common";
import { language, strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Confirm } from "../../ui/Confirm";
import { EditCard } from "../../ui/EditCard";
import { Form, NumberField, SelectField, TextField } from "../../ui/fields";
import { Failure, Loading } from "../../ui/states";
import {
  keyOf,
  LAYERS,
  labelOf,
  loadPlaces,
  movedTo,
  newPlace,
  type Place,
  placeNames,
  saveLayer,
} from "./places";

const t = strings(
  {
    open: "Add or move towns, hospitals and depots",
    how: "Drag a mark on the map to move it, or click it to change it. Each joins the roads at the nearest junction.",
    add: { zones: "Add a town", facilities: "Add a hospital", depots: "Add a depot" },
    change: "Change a place",
    choose: "Choose one",
    point: "Click the map where it stands.",
    trips:
      "Trips follow the towns if Windfirm modelled them. Trips that were given move with their town, and a new town has none.",
    crews: "Crews",
    lon: "Longitude",
    lat: "Latitude",
    sure: (name: string) => `Remove ${name} from the study?`,
  },
  {
    open: "添加或移动城镇、医院和抢修基地",
    how: "拖动地图上的标记即可移动，点击可修改。各地点在最近的交叉口接入路网。",
    add: { zones: "添加城镇", facilities: "添加医院", depots: "添加抢修基地" },
    change: "修改地点",
    choose: "请选择",
    point: "请在地图上点击其位置。",
    trips: "由 Windfirm 估算的出行会随城镇重新估算；给定的出行随城镇移动，新增城镇没有出行。",
    crews: "抢修队数",
    lon: "经度",
    lat: "纬度",
    sure: (name) => `确定从研究中删除${name}吗？`,
  },
);

const editing = choiceParam("places", ["off", "on"]);

// The three often share a spot, so each stands on another side of it.
const ICONS = {
  zones: L.divIcon({ className: "town-mark", iconSize: [16, 16] }),
  facilities: HOSPITAL_ICON,
  depots: L.divIcon({
    className: "hospital-mark depot",
    html: "D",
    iconSize: [15, 15],
    iconAnchor: [7.5, -8],
  }),
};

const withPlace = (places: Place[], place: Place) =>
  places.some((other) => keyOf(other) === keyOf(place))
    ? places.map((other) => (keyOf(other) === keyOf(place) ? place : other))
    : [...places, place];

function PlaceFields({ place, onChange }: { place: Place; onChange: (place: Place) => void }) {
  useLayoutEffect(() => {
    pointTaker.value = (lon, lat) => onChange(movedTo(place, lon, lat));
    return () => {
      pointTaker.value = undefined;
    };
  });
  const degrees = (axis: "lon" | "lat", most: number) => (
    <NumberField
      label={t[axis]}
      value={Number.isNaN(place[axis]) ? null : place[axis]}
      min={-most}
      max={most}
      required
      onChange={(value) => onChange({ ...place, [axis]: value ?? Number.NaN, node: undefined })}
    />
  );
  // The field shows the name in the reader's language, so that is the one to change.
  const named = language.value === "zh" && place.local_name ? "local_name" : "name";
  return (
    <>
      <p class="hint">{t.point}</p>
      <TextField
        label={common.name}
        value={place[named] ?? ""}
        maxLength={500}
        onChange={(name) => onChange({ ...place, [named]: name })}
      />
      {place.layer === "zones" && (
        <NumberField
          label={common.people}
          hint={t.trips}
          min={0}
          value={place.population ?? null}
          onChange={(population) => onChange({ ...place, population })}
        />
      )}
      {place.layer === "depots" && (
        <NumberField
          label={t.crews}
          min={0}
          step={1}
          required
          value={place.crews ?? null}
          onChange={(crews) => onChange({ ...place, crews: crews ?? undefined })}
        />
      )}
      <div class="columns">
        {degrees("lon", 180)}
        {degrees("lat", 90)}
      </div>
    </>
  );
}

function Places() {
  const { id, version, bounds } = theStudy();
  const { data, error, reload } = useResource(`${id} ${version}`, loadPlaces);
  const [open, setOpen] = useState<Place | null>(null);
  const save = useAction(async ({ layer }: Place, places: Place[]) => {
    await saveLayer(layer, places);
    setOpen(null);
  });
  const places = data ?? [];
  const isShown = ({ kind = "hospital", lon, lat }: Place) =>
    kind === "hospital" && Number.isFinite(lon + lat);
  const shown = (open ? withPlace(places, open) : places).filter(isShown);

  function markerOf(place: Place) {
    const options = { icon: ICONS[place.layer], draggable: true, keyboard: false, zIndexOffset: 100 };
    return L.marker([place.lat, unwrap(place.lon, bounds[0] ?? 0)], options)
      .bindTooltip(asText(`${labelOf(place)}\n${placeNames[place.layer]}`))
      .on("click", () => setOpen(place))
      .on("dragend", ({ target }) => {
        const { lng, lat } = (target as L.Marker).getLatLng();
        const moved = movedTo(place, lng, lat);
        if (place === open) setOpen(moved);
        else save.start(moved, withPlace(places, moved));
      });
  }
  // A move that is refused puts its mark back.
  useMapLayer(() => L.layerGroup(shown.map(markerOf)), [data, open, save.error]);

  if (!data) return error ? <Failure error={error} onRetry={reload} /> : <Loading />;
  if (open) {
    const others = places.filter((place) => keyOf(place) !== keyOf(open));
    return (
      <EditCard key={keyOf(open)} title={placeNames[open.layer]} onClose={() => setOpen(null)}>
        <Form onSubmit={() => save.start(open, withPlace(places, open))}>
          <PlaceFields place={open} onChange={setOpen} />
          <Failure error={save.error} />
          <div class="row">
            <Button submit kind="primary" busy={save.busy}>
              {common.save}
            </Button>
            {others.length < places.length && (
              <Confirm
                label={common.delete}
                question={t.sure(labelOf(open))}
                onYes={() => save.start(open, others)}
              />
            )}
          </div>
        </Form>
      </EditCard>
    );
  }
  const options = shown.map((place) => ({
    value: keyOf(place),
    label: `${placeNames[place.layer]} · ${labelOf(place)}`,
  }));
  return (
    <>
      <p class="hint">{t.how}</p>
      <div class="row">
        {LAYERS.map((layer) => (
          <Button key={layer} onClick={() => setOpen(newPlace(layer, places))}>
            {t.add[layer]}
          </Button>
        ))}
      </div>
      <SelectField
        label={t.change}
        value=""
        options={[{ value: "", label: t.choose }, ...options]}
        onChange={(key) => setOpen(places.find((place) => keyOf(place) === key) ?? null)}
      />
      {save.busy && <Loading />}
      <Failure error={save.error} />
    </>
  );
}

/** Adds, moves and removes towns, hospitals and depots on the map. Each change is a new version of the study. */
export function PlaceEditor() {
  const isOn = editing.value === "on";
  const toggle = () => {
    editing.value = isOn ? "off" : "on";
  };
  if (!canPlan.value) return null;
  return (
    <div class="stack no-print">
      <Button icon="edit" pressed={isOn} onClick={toggle}>
        {t.open}
      </Button>
      {isOn && <Places />}
    </div>
  );
}
