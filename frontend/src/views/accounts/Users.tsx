import { useState } from "preact/hooks";
import { allPages, api, ok, type Schemas } from "../../api/client";
import { useAction, useResource } from "../../state/async";
import { session } from "../../state/service";
import { common } from "../../text/common";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Confirm } from "../../ui/Confirm";
import { EditCard } from "../../ui/EditCard";
import { Form, SelectField, TextField } from "../../ui/fields";
import { Section } from "../../ui/layout";
import { Failure, Loaded } from "../../ui/states";
import { Table } from "../../ui/Table";
import { PasswordField } from "./PasswordField";
import { type Role, roleNames, roleOptions, rolePowers, words } from "./words";

type User = Schemas["User"];

const t = strings(
  {
    title: "Users",
    lead: "Choose a user to change their role or password.",
    add: "Add a user",
    reset: "New password (empty keeps it)",
    remove: "Remove user",
    sure: (name: string) => `Remove ${name} and their tokens? Their studies stay.`,
    revoke: "Revoke all their tokens",
    sureOfTokens: "Programs that use them will stop working at once.",
  },
  {
    title: "用户",
    lead: "选择用户以修改其角色或密码。",
    add: "添加用户",
    reset: "新密码（留空则不变）",
    remove: "删除用户",
    sure: (name) => `删除 ${name} 及其令牌？其研究将保留。`,
    revoke: "撤销其全部令牌",
    sureOfTokens: "使用这些令牌的程序将立即失效。",
  },
);

export function Users({ onChange }: { onChange: () => void }) {
  const users = useResource("users", () =>
    allPages((query) => api.GET("/api/v1/users", { params: { query } })),
  );
  // Null closes the form; an empty object opens it for a new user.
  const [open, setOpen] = useState<{ user?: User } | null>(null);
  async function changed() {
    // Administrators may have changed their own role or password.
    if (open?.user?.name === session.value?.user?.name) session.value = await ok(api.GET("/api/v1/session"));
    setOpen(null);
    users.reload();
    onChange();
  }
  const add = (
    <Button icon="plus" onClick={() => setOpen({})}>
      {t.add}
    </Button>
  );
  return (
    <Section title={t.title} lead={t.lead} action={add}>
      {open && (
        <EditCard key={open.user?.id} title={open.user?.name ?? t.add} onClose={() => setOpen(null)}>
          <UserForm user={open.user} onChanged={changed} />
        </EditCard>
      )}
      <Loaded resource={users}>
        {(rows) => (
          <Table
            label={t.title}
            rows={rows}
            rowKey={({ name }) => name}
            selected={open?.user?.name}
            onSelect={(user) => setOpen({ user })}
            columns={[
              { key: "name", title: words.userName, cell: ({ name }) => name },
              { key: "role", title: words.role, cell: ({ role }) => roleNames[role] },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}

function UserForm({ user, onChanged }: { user?: User; onChanged: () => Promise<void> }) {
  const [name, setName] = useState("");
  const [role, setRole] = useState<Role>(user?.role ?? "planner");
  const [password, setPassword] = useState("");
  const params = { path: { user_id: user?.id ?? 0 } };
  const change = useAction((request: () => Promise<unknown>) => request().then(onChanged));
  const save = () =>
    user
      ? ok(api.PATCH("/api/v1/users/{user_id}", { params, body: { role, password: password || null } }))
      : ok(api.POST("/api/v1/users", { body: { name, role, password } }));
  const remove = () => ok(api.DELETE("/api/v1/users/{user_id}", { params }));
  const revoke = () => ok(api.DELETE("/api/v1/users/{user_id}/tokens", { params }));
  return (
    <Form onSubmit={() => change.start(save)}>
      {!user && <TextField label={words.userName} value={name} onChange={setName} maxLength={64} required />}
      <SelectField
        label={words.role}
        hint={rolePowers[role]}
        options={roleOptions()}
        value={role}
        onChange={setRole}
      />
      <PasswordField
        label={user ? t.reset : words.password}
        value={password}
        onChange={setPassword}
        required={!user}
      />
      {user && <Confirm label={t.revoke} question={t.sureOfTokens} onYes={() => change.start(revoke)} />}
      <Failure error={change.error} />
      <div class="row spread">
        <Button kind="primary" submit busy={change.busy}>
          {common.save}
        </Button>
        {user && <Confirm label={t.remove} question={t.sure(user.name)} onYes={() => change.start(remove)} />}
      </div>
    </Form>
  );
}
