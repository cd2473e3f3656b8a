import { useState } from "preact/hooks";
import { allPages, api, ok, type Schemas } from "../../api/client";
import { useAction, useResource } from "../../state/async";
import { dateTime } from "../../text/format";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Confirm } from "../../ui/Confirm";
import { EditCard } from "../../ui/EditCard";
import { Form, NumberField, SelectField, TextField } from "../../ui/fields";
import { Section } from "../../ui/layout";
import { Failure, Loaded, Notice } from "../../ui/states";
import { type Role, roleNames, roleOptions, rolePowers, words } from "./words";

const t = strings(
  {
    title: "Tokens",
    lead: "A token lets a script or another program use the API in your name.",
    docs: "The API's documentation",
    none: "No tokens yet.",
    add: "New token",
    purpose: "What it is for",
    days: "Days until it expires",
    forGood: "Leave empty, and it lasts until it is revoked.",
    make: "Make token",
    once: "Copy this token now. It cannot be shown again.",
    expires: (when: string) => `expires ${when}`,
    expired: "expired",
    revoke: "Revoke",
    sure: "Programs that use it, or a token made with it, will stop working at once.",
  },
  {
    title: "令牌",
    lead: "脚本或其他程序可凭令牌以您的名义调用 API。",
    docs: "API 文档",
    none: "还没有令牌。",
    add: "新建令牌",
    purpose: "用途",
    days: "有效天数",
    forGood: "留空则在撤销前一直有效。",
    make: "生成令牌",
    once: "请立即复制此令牌，之后将无法再次查看。",
    expires: (when) => `${when} 到期`,
    expired: "已过期",
    revoke: "撤销",
    sure: "使用此令牌及其所生成令牌的程序将立即失效。",
  },
);

function describe({ user, role, expires_at: end }: Schemas["Token"]): string {
  const lasts = end && (new Date(end) < new Date() ? t.expired : t.expires(dateTime(end)));
  return [user, roleNames[role], lasts].filter(Boolean).join(" · ");
}

export function Tokens({ me }: { me: Schemas["Identity"] }) {
  const tokens = useResource("tokens", () =>
    allPages((query) => api.GET("/api/v1/tokens", { params: { query } })),
  );
  const [isAdding, setAdding] = useState(false);
  const [secret, setSecret] = useState("");
  const revoke = useAction(async (token_id: number) => {
    await ok(api.DELETE("/api/v1/tokens/{token_id}", { params: { path: { token_id } } }));
    setSecret("");
    tokens.reload();
  });
  function issued(token: Schemas["IssuedToken"]) {
    setSecret(token.secret);
    setAdding(false);
    tokens.reload();
  }
  const add = (
    <Button icon="plus" onClick={() => setAdding(true)}>
      {t.add}
    </Button>
  );
  return (
    <Section title={t.title} lead={t.lead} action={add}>
      {isAdding && (
        <EditCard title={t.add} onClose={() => setAdding(false)}>
          <TokenForm highest={me.role} onIssued={issued} />
        </EditCard>
      )}
      {secret && (
        <Notice tone="success">
          <p>{t.once}</p>
          <code class="secret">{secret}</code>
        </Notice>
      )}
      <Failure error={revoke.error} />
      <Loaded resource={tokens}>
        {(all) =>
          all.length ? (
            all.map((token) => (
              <div key={token.id} class="row spread">
                <div>
                  <strong>{token.name}</strong>
                  <p class="hint">{describe(token)}</p>
                </div>
                <Confirm label={t.revoke} question={t.sure} onYes={() => revoke.start(token.id)} />
              </div>
            ))
          ) : (
            <p class="hint">{t.none}</p>
          )
        }
      </Loaded>
      <a href="api/v1/docs">{t.docs}</a>
    </Section>
  );
}

function TokenForm(props: { highest: Role; onIssued: (token: Schemas["IssuedToken"]) => void }) {
  const [name, setName] = useState("");
  const [role, setRole] = useState<Role>("viewer");
  const [days, setDays] = useState<number | null>(null);
  const issue = useAction(() =>
    ok(api.POST("/api/v1/tokens", { body: { name, role, days } })).then(props.onIssued),
  );
  return (
    <Form onSubmit={issue.start}>
      <TextField label={t.purpose} value={name} onChange={setName} maxLength={200} required />
      <SelectField
        label={words.role}
        hint={rolePowers[role]}
        options={roleOptions(props.highest)}
        value={role}
        onChange={setRole}
      />
      <NumberField
        label={t.days}
        hint={t.forGood}
        min={1}
        max={3650}
        step={1}
        value={days}
        onChange={setDays}
      />
      <Failure error={issue.error} />
      <div>
        <Button kind="primary" submit busy={issue.busy}>
          {t.make}
        </Button>
      </div>
    </Form>
  );
}
