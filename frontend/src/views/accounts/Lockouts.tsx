import { api, ok, type Schemas } from "../../api/client";
import { useAction, useResource } from "../../state/async";
import { dateTime } from "../../text/format";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Section } from "../../ui/layout";
import { Failure } from "../../ui/states";

const t = strings(
  {
    title: "Locked out",
    lead: "After too many failed logins, a name or an address is refused for up to 15 minutes.",
    until: (when: string) => `until ${when}`,
    lift: "Let in",
  },
  {
    title: "登录锁定",
    lead: "登录失败次数过多后，该用户名或地址最多被锁定 15 分钟。",
    until: (when) => `至 ${when}`,
    lift: "解除锁定",
  },
);

/** Shown only while someone is locked out. */
export function Lockouts() {
  const lockouts = useResource("lockouts", () => ok(api.GET("/api/v1/lockouts")));
  const lift = useAction(async ({ name, address }: Schemas["Lockout"]) => {
    await ok(api.DELETE("/api/v1/lockouts", { params: { query: { name, address } } }));
    lockouts.reload();
  });
  if (!lockouts.data?.items.length) return <Failure error={lockouts.error} />;
  return (
    <Section title={t.title} lead={t.lead}>
      {lockouts.data.items.map((lockout) => {
        const who = [lockout.name, lockout.address].filter(Boolean).join(" · ");
        return (
          <div key={who} class="row spread">
            <div>
              <strong>{who}</strong>
              <p class="hint">{t.until(dateTime(lockout.until))}</p>
            </div>
            <Button onClick={() => lift.start(lockout)}>{t.lift}</Button>
          </div>
        );
      })}
      <Failure error={lift.error} />
    </Section>
  );
}
