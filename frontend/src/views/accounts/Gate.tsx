import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { ApiError, api, ok, refusals } from "../../api/client";
import icon from "../../shell/icon.svg";
import { LanguageSwitch } from "../../shell/Shell";
import { useAction, useResource } from "../../state/async";
import { session } from "../../state/service";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Form, TextField } from "../../ui/fields";
import { Failure, Loading, Notice } from "../../ui/states";
import { words } from "./words";
import "./accounts.css";

const t = strings(
  {
    title: "Log in to Windfirm",
    logIn: "Log in",
    ended: "Your login has ended. Log in again to carry on where you were.",
    wrong: "The name or the password is wrong.",
    throttled: "Too many failed logins. Wait 15 minutes, or ask an administrator to let you in.",
    help: "Accounts are made by your administrator. On a new service, the first is made on the server:",
  },
  {
    title: "登录 Windfirm",
    logIn: "登录",
    ended: "登录已失效。请重新登录，以回到刚才的页面。",
    wrong: "用户名或密码错误。",
    throttled: "登录失败次数过多。请等待 15 分钟，或请管理员解除锁定。",
    help: "账户由管理员创建。新部署的服务需先在服务器上创建第一个账户：",
  },
);

/** Shows its children to whoever may see them, and the login form to anyone else. */
export function Gate({ children }: { children: ComponentChildren }) {
  const [hasEnded, setHasEnded] = useState(false);
  const asked = useResource(`${refusals.value}`, async () => {
    const state = await ok(api.GET("/api/v1/session"));
    if (session.peek()?.user && !state.user) setHasEnded(true);
    session.value = state;
  });
  if (session.value?.user) return children;
  if (session.value) return <Login hasEnded={hasEnded} />;
  return (
    <main class="centred">
      {asked.error ? <Failure error={asked.error} onRetry={asked.reload} /> : <Loading />}
    </main>
  );
}

function Login({ hasEnded }: { hasEnded: boolean }) {
  const [name, setName] = useState("");
  const [password, setPassword] = useState("");
  const logIn = useAction(async () => {
    const state = await ok(api.POST("/api/v1/session", { body: { name, password } }));
    // What failed to load while the login was gone is remembered as failed.
    if (hasEnded) location.reload();
    else session.value = state;
  });
  const status = logIn.error instanceof ApiError ? logIn.error.status : 0;
  const refusal = { 401: t.wrong, 429: t.throttled }[status];
  return (
    <main class="centred login">
      <div class="card stack">
        <div class="row spread">
          <img src={icon} alt="" width="40" height="40" />
          <LanguageSwitch />
        </div>
        <h1>{t.title}</h1>
        {hasEnded && <Notice>{t.ended}</Notice>}
        <Form onSubmit={logIn.start}>
          <TextField
            label={words.userName}
            value={name}
            onChange={setName}
            autoComplete="username"
            maxLength={64}
            required
          />
          <TextField
            label={words.password}
            type="password"
            value={password}
            onChange={setPassword}
            autoComplete="current-password"
            required
          />
          {refusal ? <Notice tone="error">{refusal}</Notice> : <Failure error={logIn.error} />}
          <Button kind="primary" submit busy={logIn.busy}>
            {t.logIn}
          </Button>
        </Form>
        <p class="hint">
          {t.help} <code>windfirm user add NAME --role admin</code>
        </p>
      </div>
    </main>
  );
}
