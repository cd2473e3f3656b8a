import type { Schemas } from "../../api/client";
import { dateTime, list, number } from "../../text/format";
import { strings } from "../../text/language";
import { type Role, roleNames } from "./words";

export type AuditEvent = Schemas["AuditEvent"];

export const actionNames = strings<Record<AuditEvent["action"], string>>(
  {
    login: "Logged in",
    login_failed: "Failed to log in",
    lockout_lifted: "Lifted a lock-out",
    user_added: "Added a user",
    user_removed: "Removed a user",
    role_changed: "Changed a role",
    password_changed: "Set a password",
    token_issued: "Made a token",
    token_revoked: "Revoked a token",
    study_added: "Added a study",
    study_changed: "Changed a study",
    study_deleted: "Deleted a study",
    scheme_saved: "Saved a scheme",
    scheme_deleted: "Deleted a scheme",
    run_deleted: "Deleted a run",
    report_withdrawn: "Withdrew a field report",
    cleaned_up: "Cleaned up",
  },
  {
    login: "登录",
    login_failed: "登录失败",
    lockout_lifted: "解除锁定",
    user_added: "添加用户",
    user_removed: "删除用户",
    role_changed: "更改角色",
    password_changed: "设置密码",
    token_issued: "生成令牌",
    token_revoked: "撤销令牌",
    study_added: "新建研究",
    study_changed: "修改研究",
    study_deleted: "删除研究",
    scheme_saved: "保存方案",
    scheme_deleted: "删除方案",
    run_deleted: "删除计算任务",
    report_withdrawn: "撤回现场报告",
    cleaned_up: "清理数据库",
  },
);

const changes = strings<Record<string, string>>(
  {
    settings: "settings",
    segments: "segments",
    species: "species",
    measures: "measures",
    zones: "towns",
    facilities: "hospitals",
    depots: "depots",
    upgrade: "upgrade",
  },
  {
    settings: "设置",
    segments: "路段",
    species: "树种",
    measures: "措施",
    zones: "城镇",
    facilities: "医院",
    depots: "抢修基地",
    upgrade: "升级",
  },
);

const t = strings(
  {
    commandLine: "Command line",
    local: "This machine",
    unknown: "Unknown name",
    version: (version: number) => `version ${version}`,
    segments: (count: number) => `${number(count)} segment${count === 1 ? "" : "s"}`,
    expires: (when: string) => `expires ${when}`,
    run: (id: number) => `run ${id}`,
    runs: (count: number) => `${number(count)} run${count === 1 ? "" : "s"}`,
  },
  {
    commandLine: "命令行",
    local: "本机",
    unknown: "未知用户名",
    version: (version) => `版本 ${version}`,
    segments: (count) => `${number(count)} 个路段`,
    expires: (when) => `${when} 到期`,
    run: (id) => `任务 ${id}`,
    runs: (count) => `${number(count)} 个任务`,
  },
);

export function actorOf({ user }: AuditEvent, loginRequired: boolean): string {
  if (user === "(command line)") return t.commandLine;
  return user === "local" && !loginRequired ? t.local : (user ?? t.unknown);
}

interface Details {
  study?: string;
  user?: string;
  role?: Role;
  was?: Role;
  expires_at?: string | null;
  version?: number;
  change?: string;
  settings?: string[];
  plan?: Record<string, string>;
  cost?: number;
  currency?: string;
  run_id?: number;
  runs?: number;
}

/** The event's own currency is written out, since it need not be that of the open study. */
export function detailsOf(event: AuditEvent): string {
  const facts = event.details as Details;
  return [
    facts.study,
    facts.user,
    facts.role && [facts.was && roleNames[facts.was], roleNames[facts.role]].filter(Boolean).join(" → "),
    facts.expires_at && t.expires(dateTime(facts.expires_at)),
    facts.version && t.version(facts.version),
    facts.change && (changes[facts.change] ?? facts.change),
    facts.settings && list(facts.settings),
    facts.plan && t.segments(Object.keys(facts.plan).length),
    facts.cost !== undefined && `${number(facts.cost)} ${facts.currency}`,
    facts.run_id && t.run(facts.run_id),
    facts.runs !== undefined && t.runs(facts.runs),
  ]
    .filter(Boolean)
    .join(" · ");
}
