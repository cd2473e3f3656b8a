import { go, hrefTo, viewId } from "../state/link";
import { budgetWanted } from "../state/schemes";
import { localised, strings } from "../text/language";
import { ViewLink } from "../ui/Button";
import { Icon } from "../ui/Icon";
import { VIEWS, type View } from "../views";
import icon from "./icon.svg";
import { SECTION_ICONS, type SectionId, sectionNames } from "./sections";

const t = strings({ main: "Main", skip: "Skip to the budget" }, { main: "主导航", skip: "跳到预算" });

const viewsOf = (section: SectionId) =>
  VIEWS.filter((view) => view.section === section && (view.offered?.() ?? true));

/** The first stop of the Tab key. */
export function SkipLink() {
  function skip(event: MouseEvent) {
    event.preventDefault();
    if (viewId.value !== "schemes") go("schemes", { segment: null });
    budgetWanted.value = true;
  }
  return (
    <a class="skip button primary" href={hrefTo("schemes")} onClick={skip}>
      {t.skip}
    </a>
  );
}

export function Rail({ current }: { current: View }) {
  return (
    <nav class="rail" aria-label={t.main}>
      <div class="brand">
        <img src={icon} alt="" width="36" height="36" />
        Windfirm
      </div>
      {(Object.keys(SECTION_ICONS) as SectionId[]).map((section) => (
        <ViewLink
          key={section}
          view={viewsOf(section)[0]?.id ?? ""}
          changes={{ segment: null }}
          current={section === current.section}
        >
          <Icon name={SECTION_ICONS[section]} />
          {sectionNames[section]}
        </ViewLink>
      ))}
    </nav>
  );
}

export function Tabs({ current }: { current: View }) {
  const views = viewsOf(current.section);
  if (views.length < 2) return null;
  return (
    <nav class="tabs" aria-label={sectionNames[current.section]}>
      {views.map((view) => (
        <ViewLink key={view.id} view={view.id} current={view === current}>
          {localised(...view.tab)}
        </ViewLink>
      ))}
    </nav>
  );
}
