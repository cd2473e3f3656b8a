import { useState } from "preact/hooks";
import { allPages, api, ok } from "../../api/client";
import { useResource } from "../../state/async";
import { choiceParam } from "../../state/link";
import { session } from "../../state/service";
import { dateTime } from "../../text/format";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Segmented, SelectField } from "../../ui/fields";
import { Section } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { Table } from "../../ui/Table";
import { type AuditEvent, actionNames, actorOf, detailsOf } from "./auditWords";

const t = strings(
  {
    title: "Audit trail",
    lead: "Who did what, newest first. Entries cannot be changed or deleted here.",
    show: "Show",
    all: "All",
    studies: "Studies",
    schemes: "Schemes",
    accounts: "Accounts",
    logins: "Logins",
    everyone: "Everyone",
    when: "When",
    who: "Who",
    what: "What",
    subject: "Concerning",
    none: "Nothing of this kind has been recorded.",
    newer: "Newer",
    older: "Older",
  },
  {
    title: "审计日志",
    lead: "谁做了什么，最新的在前。记录不能在此修改或删除。",
    show: "显示",
    all: "全部",
    studies: "研究",
    schemes: "方案",
    accounts: "账户",
    logins: "登录",
    everyone: "所有人",
    when: "时间",
    who: "操作人",
    what: "操作",
    subject: "对象",
    none: "没有此类记录。",
    newer: "较新",
    older: "较早",
  },
);

const PAGE_SIZE = 50;
const GROUPS = ["all", "studies", "schemes", "accounts", "logins"] as const;
const ACTIONS: Record<(typeof GROUPS)[number], AuditEvent["action"][]> = {
  all: [],
  studies: ["study_added", "study_changed", "study_deleted", "run_deleted", "report_withdrawn", "cleaned_up"],
  schemes: ["scheme_saved", "scheme_deleted"],
  accounts: [
    "user_added",
    "user_removed",
    "role_changed",
    "password_changed",
    "token_issued",
    "token_revoked",
  ],
  logins: ["login", "login_failed", "lockout_lifted"],
};
const group = choiceParam("audit", GROUPS);

export function AuditTrail() {
  const [{ user, offset }, setQuery] = useState({ user: "", offset: 0 });
  const users = useResource("users", () =>
    allPages((query) => api.GET("/api/v1/users", { params: { query } })),
  );
  const query = { user, offset, action: ACTIONS[group.value], limit: PAGE_SIZE };
  const events = useResource(JSON.stringify(query), () =>
    ok(api.GET("/api/v1/audit", { params: { query } })),
  );
  const loginRequired = Boolean(session.value?.login_required);
  const names = users.data?.map(({ name }) => ({ value: name, label: name })) ?? [];
  return (
    <Section title={t.title} lead={t.lead}>
      <div class="row spread">
        <Segmented
          label={t.show}
          hideLabel
          chips
          options={GROUPS.map((value) => ({ value, label: t[value] }))}
          value={group.value}
          onChange={(value) => {
            group.value = value;
            setQuery({ user, offset: 0 });
          }}
        />
        {names.length > 0 && (
          <SelectField
            label={t.who}
            hideLabel
            options={[{ value: "", label: t.everyone }, ...names]}
            value={user}
            onChange={(chosen) => setQuery({ user: chosen, offset: 0 })}
          />
        )}
      </div>
      <Loaded resource={events}>
        {({ items, total }) => (
          <>
            {items.length ? (
              <Table
                label={t.title}
                rows={items}
                rowKey={({ id }) => `${id}`}
                columns={[
                  { key: "when", title: t.when, cell: ({ at }) => dateTime(at) },
                  { key: "who", title: t.who, cell: (event) => actorOf(event, loginRequired) },
                  { key: "what", title: t.what, cell: ({ action }) => actionNames[action] },
                  {
                    key: "subject",
                    title: t.subject,
                    cell: (event) => (
                      <>
                        {event.subject}
                        <p class="hint">{detailsOf(event)}</p>
                      </>
                    ),
                  },
                ]}
              />
            ) : (
              <p class="hint">{t.none}</p>
            )}
            {total > PAGE_SIZE && (
              <div class="row spread">
                <Button disabled={!offset} onClick={() => setQuery({ user, offset: offset - PAGE_SIZE })}>
                  {t.newer}
                </Button>
                <Button
                  disabled={offset + PAGE_SIZE >= total}
                  onClick={() => setQuery({ user, offset: offset + PAGE_SIZE })}
                >
                  {t.older}
                </Button>
              </div>
            )}
          </>
        )}
      </Loaded>
    </Section>
  );
}
