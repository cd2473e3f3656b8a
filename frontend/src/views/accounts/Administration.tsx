import { useState } from "preact/hooks";
import { session } from "../../state/service";
import { strings } from "../../text/language";
import { Page } from "../../ui/layout";
import { AuditTrail } from "./AuditTrail";
import { CleanUp } from "./CleanUp";

const t = strings(
  { title: "Administration", notYours: "Only administrators may see this page." },
  { title: "系统管理", notYours: "只有管理员可以查看此页面。" },
);

export default function Administration() {
  // A clean-up is itself an entry of the trail.
  const [cleanUps, setCleanUps] = useState(0);
  if (session.value?.user?.role !== "admin") return <Page title={t.title} lead={t.notYours} />;
  return (
    <Page title={t.title}>
      <CleanUp onCleaned={() => setCleanUps(cleanUps + 1)} />
      <AuditTrail key={cleanUps} />
    </Page>
  );
}
