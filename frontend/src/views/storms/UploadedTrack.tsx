import { useState } from "preact/hooks";
import { useAction } from "../../state/async";
import { numberParam, setParams } from "../../state/link";
import { runById, startRun } from "../../state/runs";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { FileDrop } from "../../ui/FileDrop";
import { Form, TextField } from "../../ui/fields";
import { Failure } from "../../ui/states";

const t = strings(
  {
    file: "A forecast or best-track file",
    formats: "An ATCF deck, ECMWF's BUFR, a table, or any format of a study's tracks",
    storm: "The storm's name or id, if the file holds several",
    use: "Use this storm",
  },
  {
    file: "预报路径或最佳路径文件",
    formats: "支持 ATCF、ECMWF BUFR、表格及研究路径文件的所有格式",
    storm: "风暴名称或编号（文件含多场风暴时填写）",
    use: "使用此风暴",
  },
);

/** A file is too long for a link, so the link names the run that was first given it. */
const firstRun = numberParam("track_run");

export function uploadedTrack() {
  const request = firstRun.value === null ? undefined : runById(firstRun.value).run?.request;
  return request?.kind === "respond" && request.track_file
    ? { track_file: request.track_file, storm: request.storm }
    : null;
}

/** The service tells text from BUFR, gzip and workbooks, and one encoding from another. */
function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

export function UploadedTrack() {
  const [storm, setStorm] = useState("");
  const send = useAction(async (file?: File) => {
    const track_file = file
      ? { name: file.name, text: await base64Of(file), base64: true }
      : uploadedTrack()?.track_file;
    firstRun.value = (
      await startRun({ kind: "respond", track_file, storm: (!file && storm.trim()) || null })
    ).id;
    setParams({ member: null });
  });
  const uploaded = uploadedTrack();
  const needsName = firstRun.value !== null && (uploaded?.storm || runById(firstRun.value).run?.error);
  return (
    <div class="stack">
      <FileDrop
        label={uploaded?.track_file.name ?? t.file}
        hint={t.formats}
        busy={send.busy}
        onFiles={([file]) => send.start(file)}
      />
      {needsName && (
        <Form onSubmit={() => send.start()}>
          <TextField label={t.storm} value={storm} onChange={setStorm} required />
          <Button submit>{t.use}</Button>
        </Form>
      )}
      <Failure error={send.error} />
    </div>
  );
}
