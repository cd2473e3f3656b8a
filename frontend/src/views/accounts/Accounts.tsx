import { useState } from "preact/hooks";
import { api, ok } from "../../api/client";
import { useAction } from "../../state/async";
import { session } from "../../state/service";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Form, TextField } from "../../ui/fields";
import { Disclosure, Page } from "../../ui/layout";
import { Failure, Notice } from "../../ui/states";
import { Lockouts } from "./Lockouts";
import { PasswordField } from "./PasswordField";
import { Tokens } from "./Tokens";
import { Users } from "./Users";
import { roleNames, rolePowers } from "./words";

const t = strings(
  {
    title: "Account",
    noLogin: "This Windfirm runs on your own machine and asks for no login.",
    logOut: "Log out",
    changePassword: "Change your password",
    present: "Present password",
    change: "Change password",
    changed: "Your password is changed. Your other browsers are logged out.",
  },
  {
    title: "账户",
    noLogin: "此 Windfirm 在您的本机运行，无需登录。",
    logOut: "退出登录",
    changePassword: "修改我的密码",
    present: "当前密码",
    change: "修改密码",
    changed: "密码已修改，其他浏览器上的登录已退出。",
  },
);

export default function Accounts() {
  // Changing a user may end tokens and lock-outs, so those are listed anew.
  const [userChanges, setUserChanges] = useState(0);
  const logOut = useAction(async () => {
    await ok(api.DELETE("/api/v1/session"));
    location.reload(); // nothing of a study stays in memory for the next person
  });
  const me = session.value?.login_required && session.value.user;
  if (!me) return <Page title={t.title} lead={t.noLogin} />;
  return (
    <Page
      title={me.name}
      lead={`${roleNames[me.role]} · ${rolePowers[me.role]}`}
      action={
        <Button busy={logOut.busy} onClick={logOut.start}>
          {t.logOut}
        </Button>
      }
    >
      <Failure error={logOut.error} />
      <OwnPassword />
      {me.role === "admin" && <Lockouts key={`lockouts ${userChanges}`} />}
      {me.role === "admin" && <Users onChange={() => setUserChanges(userChanges + 1)} />}
      <Tokens key={userChanges} me={me} />
    </Page>
  );
}

function OwnPassword() {
  const [password, setPassword] = useState("");
  const [next, setNext] = useState("");
  const [isChanged, setChanged] = useState(false);
  const change = useAction(async () => {
    setChanged(false);
    await ok(api.PUT("/api/v1/session/password", { body: { password, new_password: next } }));
    setPassword("");
    setNext("");
    setChanged(true);
  });
  return (
    <Disclosure title={t.changePassword}>
      <Form onSubmit={change.start}>
        <TextField
          label={t.present}
          type="password"
          autoComplete="current-password"
          value={password}
          onChange={setPassword}
          required
        />
        <PasswordField value={next} onChange={setNext} required />
        <Failure error={change.error} />
        {isChanged && <Notice tone="success">{t.changed}</Notice>}
        <div>
          <Button submit busy={change.busy}>
            {t.change}
          </Button>
        </div>
      </Form>
    </Disclosure>
  );
}
