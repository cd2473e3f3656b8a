import { showBounds } from "../../map/scene";
import { strings } from "../../text/language";
import { afterPlace, said } from "../../text/messages";
import { Disclosure } from "../../ui/layout";
import { Notice } from "../../ui/states";
import type { Preview } from "./draft";

const t = strings(
  {
    title: (count: number) => (count === 1 ? "1 problem to mend" : `${count} problems to mend`),
    more: (count: number) => `${count} more`,
    show: "Show on the map",
    how: "Change a choice below, or mend the file and add it again.",
  },
  {
    title: (count) => `有 ${count} 个问题需要解决`,
    more: (count) => `另有 ${count} 个`,
    show: "在地图上显示",
    how: "请修改下面的选项，或修正文件后重新添加。",
  },
);

const SHOWN_AT_FIRST = 4;
const CLOSE_ZOOM = 13;

export function Problems({ problems }: { problems: Preview["problems"] }) {
  if (!problems.length) return null;
  const others = problems.slice(SHOWN_AT_FIRST);
  return (
    <Notice tone="error">
      <strong>{t.title(problems.length)}</strong>
      <List problems={problems.slice(0, SHOWN_AT_FIRST)} />
      {others.length > 0 && (
        <Disclosure title={t.more(others.length)}>
          <List problems={others} />
        </Disclosure>
      )}
      <p>{t.how}</p>
    </Notice>
  );
}

function List({ problems }: { problems: Preview["problems"] }) {
  return (
    <ul class="problems">
      {problems.map(({ place, cause, remedy, position }) => (
        <li key={place + cause}>
          <strong>{said(place)}</strong>
          {afterPlace(cause, remedy)}
          {position && (
            <button
              type="button"
              class="text-button"
              onClick={() => showBounds([...position, ...position], CLOSE_ZOOM)}
            >
              {t.show}
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}
