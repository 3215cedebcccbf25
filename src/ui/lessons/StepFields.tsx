import type { Step } from "../../gallery/lessons/lesson";
import { isCompact, singleControls } from "../../gallery/lessons/shown";
import { usePanels } from "../results/use-panels";
import { useStore } from "../state/store";
import { PickField, TextField } from "./fields";
import { QuestionFields } from "./questions/QuestionFields";

interface Props {
  step: Step;
  onChange(changes: Partial<Step>): void;
}

const AUTOMATIC = { value: "", label: "From its task" };
const NONE = { value: "none", label: "None" };

/** What goes with the main plot on a phone or a projector. The choices are those of the picture below. */
function ShownFields({ step: { show }, onChange }: Props) {
  const form = useStore((state) => state.form);
  const { large, linked, sweepPlots } = usePanels();
  const plots = [...large.slice(1), ...linked, ...sweepPlots];
  const controls = form ? singleControls(form).filter(isCompact) : [];
  const paths = show?.controls?.join();
  const pickers = [
    {
      label: "Shown control",
      value: paths === "" ? NONE.value : paths,
      options: [
        ...(paths?.includes(",") ? [{ value: paths, label: "Several" }] : []),
        ...controls.map(({ path, widget }) => ({ value: path, label: widget.label })),
      ],
      shown: (value: string) => ({
        controls: value === NONE.value ? [] : value ? value.split(",") : undefined,
      }),
    },
    {
      label: "Shown second plot",
      value: show?.panel,
      options: plots.map((plot) => ({ value: plot.id, label: plot.title })),
      shown: (value: string) => ({ panel: value || undefined }),
    },
  ];
  return (
    <div className="pair">
      {pickers.map(({ label, value = "", options, shown }) => (
        <PickField
          key={label}
          label={label}
          options={[AUTOMATIC, ...options, NONE]}
          value={value}
          onPick={(picked) => onChange({ show: { ...show, ...shown(picked) } })}
        />
      ))}
    </div>
  );
}

export function StepFields({ step, onChange }: Props) {
  const bound = (key: "title" | "text" | "try") => ({
    value: step[key],
    onChange: (text: string) => onChange({ [key]: text || undefined }),
  });
  return (
    <div className="fields">
      <div>
        <TextField label="Heading" {...bound("title")} />
        <TextField label="Something to try" rows={2} placeholder="Optional" {...bound("try")} />
      </div>
      <div>
        <TextField
          label="Caption"
          rows={3}
          placeholder="TeX goes between dollar signs: $e^z$"
          {...bound("text")}
        />
        <ShownFields step={step} onChange={onChange} />
      </div>
      <QuestionFields step={step} onChange={onChange} />
    </div>
  );
}
