// What the program sends. Work/Messages.cs and Work/Form.cs say what each field means.

interface SettingChoice {
  name: string;
  value: string | null;
}

interface Question {
  code: string;
  text: string;
  column: string | null;
  setting: string | null;
  answers: { settings: SettingChoice[] }[];
}

interface Field {
  name: string;
  group: string;
  kind: "value" | "switch" | "list" | "repeated" | "map" | "file";
  hint: string;
  description: string;
  default: string | null;
  shapesReading: boolean;
}

interface Example {
  file: string;
  title: string;
  description: string;
  settings: SettingChoice[];
}

interface Form {
  version: string;
  mostGigabytes: number;
  fields: Field[];
  examples: Example[];
}

interface Upload {
  id: string;
  name: string;
  bytes: number;
}

interface Totals {
  obligors: number;
  defaults: number | null;
  meanPd: number | null;
  grades: string[];
  periods: string[];
}

interface Preview {
  name: string;
  columns: string[];
  rows: string[][];
  roles: Record<string, string>;
  totals: Totals | null;
}

interface OpenFinding {
  id: string;
  title: string;
  light: string;
}

interface ResultSummary {
  id: string;
  command: string;
  findings: OpenFinding[];
  warnings: string[];
}

interface Reply {
  progress: { stage: string; share: number } | null;
  refusal: Question | null;
  questions: Question[] | null;
  preview: Preview | null;
  inspection: string | null;
  result: ResultSummary | null;
}

interface LoadedConfiguration {
  settings: SettingChoice[];
  leftOut: string[];
}

// The page's own.

type StepName = "files" | "columns" | "assumptions" | "report" | "ended";

interface Step {
  /** Whether the user has done enough to come here. */
  isOpen(): boolean;
  /** Brings the screen up to date with the state. */
  show(): void;
  /** The main button at the foot of the page, and the line beside it. */
  foot?(): { label: string; status: string; go: (() => void) | null };
}

interface ShownReport {
  result: ResultSummary;
  questions: Question[];
  /** The notes that it holds, as JSON. */
  notes: string;
}

interface State {
  step: StepName;
  files: Upload[];
  isExample: boolean;
  /** The values of each setting that is set. A switch has none, and a file has the id of its upload. */
  settings: Record<string, string[]>;
  /** The names of the uploads that settings refer to, by id. */
  fileNames: Record<string, string>;
  /** The name of the configuration file that was last taken over. */
  configuration: string;
  /** Whether the user has said that the rows are counts, which no setting can. */
  saidCounts: boolean;
  /** By the parts of their key, as JSON. */
  notes: Record<string, string>;
  preview: Preview | null;
  report: ShownReport | null;
}
