import { useState } from "preact/hooks";
import { type Segment, theStudy } from "../state/study";
import { strings } from "../text/language";
import { Button } from "./Button";
import { Form, TextField } from "./fields";

const t = strings(
  { placeholder: "Type its name or id", none: "No segment matches." },
  { placeholder: "输入路段名称或编号", none: "没有匹配的路段。" },
);

const MOST_MATCHES = 6;

interface SegmentFinderProps {
  label: string;
  /** By default, every segment is offered. */
  offer?: (segment: Segment) => boolean;
  onPick: (segment: Segment) => void;
}

/** Picks a segment by name: what a click on the map does, for the keyboard. */
export function SegmentFinder({ label, offer = () => true, onPick }: SegmentFinderProps) {
  const [text, setText] = useState("");
  const wanted = text.trim().toLowerCase();
  const isWanted = ({ id, name }: Segment) => `${id} ${name}`.toLowerCase().includes(wanted);
  const matches = wanted ? theStudy().segments.filter((segment) => isWanted(segment) && offer(segment)) : [];
  const hint = wanted && !matches.length ? t.none : undefined;
  // An id that is typed in full comes before the longer ids that begin with it.
  matches.sort((a, b) => Number(b.id.toLowerCase() === wanted) - Number(a.id.toLowerCase() === wanted));
  return (
    <Form onSubmit={() => matches[0] && onPick(matches[0])}>
      <TextField
        type="search"
        label={label}
        placeholder={t.placeholder}
        hint={hint}
        value={text}
        onChange={setText}
      />
      {matches.length > 0 && (
        <div class="row">
          {matches.slice(0, MOST_MATCHES).map((segment) => (
            <Button key={segment.id} onClick={() => onPick(segment)}>
              {segment.label}
            </Button>
          ))}
        </div>
      )}
    </Form>
  );
}
