/** What holds up the service's runs. It is asked for only while something on the page waits for a run. */
import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { api, ok, type Schemas } from "../api/client";
import { strings } from "../text/language";
import { Notice } from "./states";

const t = strings(
  {
    disk_full:
      "The disk of the computer that runs Windfirm is full. Nothing is lost: runs go on by themselves once there is room.",
    stalled:
      "Runs are waiting, but Windfirm’s workers have stalled or are not running. Nothing is lost: restart Windfirm, or tell its administrator.",
  },
  {
    disk_full: "运行 Windfirm 的计算机磁盘已满。数据不会丢失：腾出空间后，计算将自动继续。",
    stalled: "有任务在等待，但计算进程已停滞或未启动。数据不会丢失：请重启 Windfirm，或联系管理员。",
  },
);

const POLL_MS = 3000;
const trouble = signal<Schemas["Condition"]["trouble"]>(null);
let watchers = 0;
let timer: ReturnType<typeof setInterval> | undefined;

async function ask(): Promise<void> {
  // Whoever waits for a run already shows that the service does not answer.
  const condition = await ok(api.GET("/api/v1/service/condition")).catch(() => null);
  if (watchers) trouble.value = condition?.trouble ?? null;
}

export function useTroubleWatch(isWaiting: boolean): void {
  useEffect(() => {
    if (!isWaiting) return;
    if (!watchers++) timer = setInterval(ask, POLL_MS);
    return () => {
      if (--watchers) return;
      clearInterval(timer);
      trouble.value = null;
    };
  }, [isWaiting]);
}

export function TroubleNotice() {
  return (
    trouble.value && (
      <Notice tone="warning">
        <p>{t[trouble.value]}</p>
      </Notice>
    )
  );
}
