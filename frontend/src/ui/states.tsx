/** Empty, loading and failed states. Each says what to do next. */
import type { ComponentChildren } from "preact";
import { ApiError, type Problem, UNREACHABLE } from "../api/client";
import type { Resource } from "../state/async";
import { common } from "../text/common";
import { strings } from "../text/language";
import { afterPlace, said } from "../text/messages";
import { Button } from "./Button";
import { Icon, type IconName } from "./Icon";

const t = strings(
  {
    failed: "That did not work",
    unreachable: "Windfirm is not answering. Check that it is still running, then try again.",
    stale: "Someone changed this study meanwhile. Reload the page, then make your change again.",
    forbidden: "Your account may not do this. Ask an administrator for a planner's role.",
    warnings: (count: number) => (count === 1 ? "1 thing to check" : `${count} things to check`),
  },
  {
    failed: "操作未成功",
    unreachable: "无法连接 Windfirm。请确认服务仍在运行，然后重试。",
    stale: "此研究刚被他人修改。请刷新页面后重新修改。",
    forbidden: "您的账户无权执行此操作。请向管理员申请规划员角色。",
    warnings: (count) => `${count} 项提示`,
  },
);

type Tone = "info" | "success" | "warning" | "error";
const ICONS: Record<Tone, IconName> = { info: "info", success: "check", warning: "alert", error: "alert" };

export function Notice({ tone = "info", children }: { tone?: Tone; children: ComponentChildren }) {
  return (
    <div class={`notice ${tone}`} role={tone === "error" ? "alert" : "status"}>
      <Icon name={ICONS[tone]} />
      <div class="stack tight">{children}</div>
    </div>
  );
}

export function ProblemList({ problems }: { problems: Problem[] }) {
  return (
    <ul class="problems">
      {problems.map(({ place, cause, remedy }) => (
        <li key={place + cause}>
          <strong>{said(place)}</strong>
          {afterPlace(cause, remedy)}
        </li>
      ))}
    </ul>
  );
}

/** A result's warnings, folded away. */
export function Warnings({ warnings }: { warnings: readonly string[] }) {
  if (!warnings.length) return null;
  return (
    <details class="disclosure">
      <summary>{t.warnings(warnings.length)}</summary>
      <ul class="problems hint">
        {warnings.map((warning) => (
          <li key={warning}>{said(warning)}</li>
        ))}
      </ul>
    </details>
  );
}

/** Shows nothing if there is no error. */
export function Failure({ error, onRetry }: { error?: Error; onRetry?: () => void }) {
  if (!error) return null;
  const { status, problems } = error instanceof ApiError ? error : { status: -1, problems: [] };
  const known: Record<number, string> = { [UNREACHABLE]: t.unreachable, 403: t.forbidden, 412: t.stale };
  return (
    <Notice tone="error">
      <strong>{t.failed}</strong>
      {problems.length ? <ProblemList problems={problems} /> : <p>{known[status] ?? said(error.message)}</p>}
      {onRetry && (
        <div>
          <Button onClick={onRetry}>{common.retry}</Button>
        </div>
      )}
    </Notice>
  );
}

export function Loading({ children }: { children?: ComponentChildren }) {
  return (
    <p class="loading" role="status">
      <span class="spinner" />
      {children ?? common.loading}
    </p>
  );
}

export function Empty({
  icon,
  title,
  children,
}: {
  icon?: IconName;
  title: string;
  children?: ComponentChildren;
}) {
  return (
    <div class="empty">
      {icon && <Icon name={icon} />}
      <strong>{title}</strong>
      {children}
    </div>
  );
}

/** Shows a resource once it has loaded, and its waiting or failure until then. */
export function Loaded<T>({
  resource,
  children,
}: {
  resource: Resource<T>;
  children: (data: T) => ComponentChildren;
}) {
  if (resource.error) return <Failure error={resource.error} onRetry={resource.reload} />;
  return resource.data === undefined ? <Loading /> : children(resource.data);
}
