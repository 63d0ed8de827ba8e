// Written by scripts/write_types.py from the Python that defines these. Do not edit.

export type XY = number[];
export type Traced = { type: "traced"; rings: XY[][]; lines: XY[][]; dots?: XY[] };
export type InnerSet = Exclude<SceneSet, Union>;
export type Shape = InnerSet | Traced;

/** Everything needed to reproduce a run. Frozen; `replace` makes a changed copy. */
export type Scene = {
  /** The version of the file format. */
  version: 1;
  /** Shown above the canvas and in exports. */
  title?: string | null;
  /** What the scene shows, as plain text. */
  description?: string | null;
  /** The sets, in order. */
  sets: SceneSet[];
  /** The starting points; by default one in view. */
  starts: number[][];
  /** The method's name, and its options. */
  algorithm: Method;
  /** When to stop. */
  stop: Stop;
  /** The source of all chance. */
  seed: number;
  /** xmin, xmax, ymin, ymax; by default a view that fits. */
  view: number[];
  /** A convex set Ω that solutions must lie in. */
  domain?: SceneSet | null;
  /** A function to be lowered. */
  objective?: Objective | null;
  /** Text, arrows, segments and marked points. They never affect a run. */
  annotations?: Annotation[] | null;
};

/** When to stop. */
export type Stop = {
  /** The most iterations to take. */
  max_iter: number;
  /** The residual that counts as feasible. */
  tol: number;
  /** residual: once the answer is feasible. settled: once the whole state has also moved by at most tol. never: after max_iter, judging the last answer. */
  rule: "never" | "residual" | "settled";
};

/** The points within a radius of a centre; a ball in any dimension. */
export type Disk = {
  type: "disk";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** The centre c. */
  center: number[];
  /** The radius r. */
  radius: number;
};

/** Everything on one side of a line or hyperplane. */
export type Halfspace = {
  type: "halfspace";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** The normal a, of any length but zero. */
  normal: number[];
  /** The bound b. */
  offset: number;
};

/** A line in the plane; a hyperplane in any dimension. */
export type Line = {
  type: "line";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** The normal a, of any length but zero. */
  normal: number[];
  /** The value b. */
  offset: number;
};

/** The strip between two parallel lines or hyperplanes. */
export type Slab = {
  type: "slab";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** The normal a, of any length but zero. */
  normal: number[];
  /** The lower bound l. */
  lower: number;
  /** The upper bound u, at least l. */
  upper: number;
};

/** The wedge between two rays from an apex, of less than half a turn. */
export type Cone = {
  type: "cone";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** The apex p. */
  apex: number[];
  /** The directions u and v, of any length. */
  rays: number[][];
};

/** A rectangle with sides along the axes; a box in any dimension. */
export type Box = {
  type: "box";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** The corner l with the least coordinates. */
  lower: number[];
  /** The corner u with the greatest. */
  upper: number[];
};

/** A filled ellipse; u and v are coordinates along its own axes. */
export type Ellipse = {
  type: "ellipse";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** The centre. */
  center: number[];
  /** The semi-axes a and b, both positive. */
  radii: number[];
  /** The turn of the first axis: degrees, counter-clockwise. */
  angle: number;
};

/** A filled polygon in either orientation. Where edges cross, the even-odd rule fills it. */
export type Polygon = {
  type: "polygon";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** The corners in order. */
  vertices: number[][];
  /** The corners of each hole. */
  holes?: number[][][] | null;
};

/** The straight piece between two points. */
export type Segment = {
  type: "segment";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** The two ends p and q, which may coincide. */
  ends: number[][];
};

/** A set of one point. */
export type Point = {
  type: "point";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** The point p. */
  at: number[];
};

/** Evenly spaced points without end, such as those with whole coordinates. */
export type Lattice = {
  type: "lattice";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** One of its points, p. */
  origin: number[];
  /** The step h along each axis, at least 1e-100. */
  spacing: number[];
};

/** The curve alone; a sphere in any dimension. Its centre projects along the first axis. */
export type Circle = {
  type: "circle";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** The centre c. */
  center: number[];
  /** The radius r. */
  radius: number;
};

/** The curve of an ellipse alone; u and v are coordinates along its own axes. */
export type EllipseCurve = {
  type: "ellipse_curve";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** The centre. */
  center: number[];
  /** The semi-axes a and b, both positive. */
  radii: number[];
  /** The turn of the first axis: degrees, counter-clockwise. */
  angle: number;
};

/** Where a convex quadratic is at most zero: an ellipsoid, a paraboloid or a cylinder. */
export type Quadratic = {
  type: "quadratic";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** The rows of U, positive semidefinite. */
  matrix: number[][];
  /** The linear term a. */
  vector: number[];
  /** The constant b. */
  constant: number;
};

/** The points of any of its parts. A tie between parts goes to the lowest. */
export type Union = {
  type: "union";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** The inner sets. */
  parts: SceneSet[];
};

/** The points nearer to a site than to any other. Weights bend the walls into hyperbolas. */
export type Voronoi = {
  type: "voronoi";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** The cell's own site p. */
  site: number[];
  /** The other sites a_j. */
  others: number[][];
  /** The weight w_p of the site. */
  site_weight: number;
  /** One w_j per other site, with 0 ≤ w_j − w_p < ‖a_j − p‖; by default 0. */
  weights?: number[] | null;
};

/** Where a formula in x and y holds, such as x^2 + 2y^2 <= 4; with = it is a curve. */
export type Formula = {
  type: "formula";
  /** The name shown in the app and in exports. */
  label?: string | null;
  /** The middle of the label; by default a free place near the edge. */
  label_at?: number[] | null;
  /** A comparison in x and y, with <=, >= or =. */
  expression: string;
  /** Cut at the projection: for a convex set whose g is not convex. */
  zero_convex: boolean;
};

export type SceneSet = Box | Circle | Cone | Disk | Ellipse | EllipseCurve | Formula | Halfspace | Lattice | Line | Point | Polygon | Quadratic | Segment | Slab | Union | Voronoi;

/** f(x) = ⟨c, x⟩. */
export type LinearObjective = {
  type: "linear";
  /** A bound α, which adds the set {f ≤ α}. */
  at_most?: number | null;
  /** The vector c. */
  direction: number[];
};

/** f(x) = ‖x − p‖. */
export type DistanceObjective = {
  type: "distance";
  /** A bound α, which adds the set {f ≤ α}. */
  at_most?: number | null;
  /** The point p. */
  point: number[];
};

export type Objective = DistanceObjective | LinearObjective;

/** Text alone. */
export type TextAnnotation = {
  type: "text";
  /** One line, in which $…$ is typeset. */
  text: string;
  /** The middle of the text. */
  at: number[];
};

/** An arrow, with its text at its tail. */
export type ArrowAnnotation = {
  type: "arrow";
  /** One line, in which $…$ is typeset. */
  text: string;
  /** From the first to the second. */
  ends: number[][];
  /** Whether the line is dashed. */
  dashed: boolean;
};

/** A segment, with its text beside its middle, on the left as seen from the first end. */
export type SegmentAnnotation = {
  type: "segment";
  /** One line, in which $…$ is typeset. */
  text: string;
  /** From the first to the second. */
  ends: number[][];
  /** Whether the line is dashed. */
  dashed: boolean;
};

/** A dot, with its text above it to the right. */
export type PointAnnotation = {
  type: "point";
  /** One line, in which $…$ is typeset. */
  text: string;
  /** The point. */
  at: number[];
};

export type Annotation = ArrowAnnotation | PointAnnotation | SegmentAnnotation | TextAnnotation;

/** Before iteration k, x moves step·decay^k down the objective's unit gradient. */
export type Superiorize = {
  /** The first nudge's length. */
  step: number;
  /** Each nudge is this times the last. */
  decay: number;
};

export type Method = {
  name: string;
  superiorize?: Superiorize | null;
  relaxation?: number | number[];
  order?: "almost_cyclic" | "cyclic" | "farthest" | "random";
  weights?: number[] | null;
  groups?: number[][] | null;
  alpha?: number;
  period?: number;
  first?: number;
  adaptive?: number[] | null;
  beta?: number;
  margin?: number;
  margin_power?: number;
  perturbation?: "none" | "random";
  mu?: number | null;
  sigma?: number;
  lipschitz?: number | null;
  [option: string]: unknown;
};

export type ExportOptions = {
  show?: "chart" | "cloud" | "map" | "orbit" | "race";
  size?: number[] | null;
  width?: string | null;
  height?: string | null;
  font_size?: number | null;
  dpi?: number | null;
  weight?: number;
  theme?: "black-and-white" | "dark" | "light";
  view?: number[] | null;
  hidden?: string[];
  follow?: boolean;
  pieces?: boolean;
  curve?: string | null;
  work?: boolean;
  lead?: number | null;
  levels?: number | null;
  step?: number | null;
  iterations?: number[] | null;
  seconds?: number | null;
  fps?: number | null;
  methods?: unknown[];
  multiples?: boolean;
  count?: number;
  coloring?: string;
  basins?: KnownBasin[];
  difference?: boolean;
  start?: number[] | null;
  resolution?: number | null;
  sweep?: [string, number, number] | null;
};

export type KnownBasin = {
  hue: number;
  place: number[];
  cycling?: boolean;
  period?: number | null;
  /** Tells apart the scenes in which basins were last seen. */
  scene?: string;
};

export type Level = {
  value: number;
  lines: number[][][];
};

/** One set. A scene's figures are its sets, then its objective's bound, then its domain. */
export type Figure = {
  label: string;
  color: string;
  role: "domain" | "set";
  /** Its inner sets. */
  shapes: Shape[];
  /** For each of them, where its label was put by hand. */
  label_places?: (number[] | null)[];
  levels?: Level[];
};

export type MarkStyle = {
  /** A key of `STROKES`. */
  role: string;
  color: string;
  /** Written above a. */
  label?: string;
};

export type DotMark = {
  role: string;
  color: string;
  label?: string;
  kind: "dot";
  a: number[];
};

/** An arrow from a to b, or the line through a with normal b. */
export type StraightMark = {
  role: string;
  color: string;
  label?: string;
  kind: "arrow" | "line";
  a: number[];
  b: number[];
};

export type RingMark = {
  role: string;
  color: string;
  label?: string;
  kind: "ring";
  a: number[];
  radius: number;
};

export type ShapesMark = {
  role: string;
  color: string;
  label?: string;
  kind: "shapes";
  shapes: Shape[];
  a?: number[];
};

/** At a, between the way to b and `along`: the tangent, for as far as the boundary is near it. */
export type RightAngleMark = {
  role: string;
  color: string;
  label?: string;
  kind: "right_angle";
  a: number[];
  b: number[];
  along: number[];
};

export type Mark = DotMark | RightAngleMark | RingMark | ShapesMark | StraightMark;

export type NameRole = "line" | "minor" | "next" | "point";

/** What the picture calls a part of a step. Its side depends on the zoom: see place_names. */
export type Name = {
  text: string;
  at: number[];
  /** A "minor" point is named only where there is ample room. "next" is the next iterate, and is written as an equation with its name. "line" names the arrow or line that passes through `at`. */
  role: "line" | "minor" | "next" | "point";
  color?: string;
};

/** A logarithmic axis, in exponents of ten. Smaller values are drawn at its last tick. */
export type LogAxis = {
  range: number[];
  ticks: number[];
  labels: string[];
};

export type Piece = {
  caption: string;
  marks: (DotMark | RightAngleMark | RingMark | ShapesMark | StraightMark)[];
  /** Where it leaves the moving point, if it moves it. */
  to: number[] | null;
  names?: Name[];
};

/** One orbit. */
export type Track = {
  label: string;
  color: string;
  /** "plain" is the orbit without superiorization, for comparison. */
  role: "orbit" | "plain";
  /** A discarded orbit fades out during the frame after its last. */
  status: string;
  iterations: number;
  outcome: string;
  /** The iterate in each frame, until the orbit ends. */
  points: number[][];
  /** For the first frames: the points passed on the way to the next. */
  via: number[][][];
  shadows?: number[][];
  /** What it ends by going round: its last iterates, or the stops of a stalled sweep. */
  cycle?: number[][];
  /** In passages. One that is a caution or the verdict on the sets stands alone. */
  diagnosis?: string[];
  /** For the first frames: the pieces that lead to the next. An undefined step is the last. */
  steps?: Piece[][];
  /** Per frame, the box that a following camera shows: centre x, y, half width, half height. */
  camera?: number[][];
  work?: number[];
  /** For each of `CURVES`, its rows: one per set for "distances", else one. */
  curves?: Record<string, ((number | null)[])[]>;
  /** For each curve that is not plotted on a linear axis, its axis while this track leads. */
  axes?: Record<string, LogAxis>;
};

export type Storyboard = {
  title: string | null;
  view: number[];
  figures: Figure[];
  objective: Objective | null;
  annotations: Annotation[];
  /** Marks that stand in every frame. */
  marks: (DotMark | RightAngleMark | RingMark | ShapesMark | StraightMark)[];
  ks: number[];
  tracks: Track[];
  /** The track that captions, camera and curves follow unless the viewer picks another. */
  lead: number;
  outcome: string;
};

export type Marker = "cross" | "diamond" | "disc" | "hollow" | "solid_square" | "solid_triangle" | "square" | "triangle";

export type ThemeName = "black-and-white" | "dark" | "light";

/** All of the above, for the browser. */
export type StyleSheet = {
  themes: Record<"black-and-white" | "dark" | "light", Theme>;
  strokes: Record<string, Stroke>;
  layers: Record<string, string>;
};

export type Theme = {
  paper: string;
  ink: string;
  muted: string;
  grid: string;
  axis: string;
  accent: string;
  feasible: string;
  alarm: string;
  sets: string[];
  orbits: string[];
  fill_opacity: number;
  feasible_opacity: number;
  black_and_white: boolean;
  /** The direction of each set's hatching, in degrees. */
  hatchings: number[];
  set_dashes: number[][];
  orbit_dashes: number[][];
  markers: ("cross" | "diamond" | "disc" | "hollow" | "solid_square" | "solid_triangle" | "square" | "triangle")[];
};

/** How a role is drawn. Lengths are CSS pixels on a canvas about 800 wide. */
export type Stroke = {
  /** Used where the mark belongs to no set. */
  color: string;
  width: number;
  dash: number[];
  /** Whether an arrow ends in a head; if not, it ends in a dot. */
  head: boolean;
  /** The form of a dot. */
  marker: "cross" | "diamond" | "disc" | "hollow" | "solid_square" | "solid_triangle" | "square" | "triangle";
  radius: number;
};

export type SandboxSetup = {
  scene: Scene;
  methods: Method[];
  options: string[];
  /** These get number fields, for those who cannot drag. */
  places: string[];
  pieces: boolean;
  tangents: boolean;
  proof: boolean;
  /** The title and the view of each. */
  zooms: [string, number[]][];
  goals: string[];
  /** The centre and radius of each ring that a goal measures by. */
  targets: [number[], number][];
};

export type LessonData = {
  name: string;
  title: string;
  warning: string | null;
  passages: Record<string, number>;
  /** The passage of each, and whether it is right. */
  choices: [number, boolean][];
  sandbox: SandboxSetup;
  challenge: SandboxSetup | null;
};

export type FaultyLesson = {
  name: string;
  title: string;
  fault: string;
};

export type ExportedRun = {
  board: Storyboard;
  lead: number;
  time: number | null;
  title: string | null;
  description: string | null;
  method: string | null;
  starts: number[][];
  settings: Record<string, unknown>;
  theme: "black-and-white" | "dark" | "light";
  weight: number;
  style: StyleSheet;
  curves: Record<string, string>;
};

export type ExportedSlide = {
  title: string;
  note: string;
  method: string;
  moment: number;
  clicks: number;
  settings: Record<string, unknown>;
  starts: number[][];
  race: boolean;
  board?: Storyboard;
  picture?: string;
};

export type ExportedDeck = {
  slides: ExportedSlide[];
  style: StyleSheet;
};

export type NotebookRun = {
  board: Storyboard;
  method: string;
  starts: number[][];
  style: StyleSheet;
};

export type Catalogue = {
  sets: Record<string, SetEntry>;
  methods: Record<string, MethodEntry>;
  curves: Record<string, string>;
  colorings: Record<string, string>;
  style: StyleSheet;
  limits: Record<"fileBytes" | "linkBytes" | "slideClicks" | "slideNote" | "slideTitle", number>;
  opening: Scene;
  /** Changes with their code. */
  plugins: string;
};

export type SetEntry = {
  title: string;
  summary: string;
  formula: string[];
  fields: FieldEntry[];
  /** Of a plugin's kind: what its tool places. */
  sample?: SceneSet;
  /** Of a plugin's kind: the fields whose points a drag shifts. */
  position?: string[];
};

/** A set's field or a method's option. An option's widget tells which other keys it has. */
export type FieldEntry = {
  name: string;
  title: string;
  description: string;
  default: unknown;
  widget?: string;
  /** A slider's least value, greatest value and step. */
  span?: number[];
  suggested?: number[];
  choices?: (boolean | number | string | null)[];
  fields?: FieldEntry[];
};

export type MethodEntry = {
  title: string;
  family: string;
  summary: string;
  formula: string[];
  goodFor: string;
  poorFor: string;
  source: string;
  options: FieldEntry[];
};

export type Attempt = {
  scene: Scene;
  lesson: string;
};

export type AttemptReply = {
  met: boolean;
  /** For each goal, whether it is met and what the run did. */
  findings: [boolean, string][];
  tampered: string[];
  fair: Scene;
};

export type Answer = {
  scene: Scene;
  task: string;
};

export type SceneRequest = {
  scene: Scene;
};

export type CloudRequest = {
  scene: Scene;
  bounds?: number[] | null;
  count: number;
};

export type CloudReply = {
  figures?: Figure[];
  frame?: number[];
  cloud?: PackedCloud;
};

export type PackedCloud = {
  bounds: number[];
  columns: number;
  ks: number[];
  /** Single-precision floats in base 64: by frame, then by dot, x and y. */
  shares: string;
  colors: string[];
  feasible: number[];
  interrupted: boolean;
};

export type MapRequest = {
  scene: Scene;
  bounds?: number[] | null;
  shape: number[];
  /** A second method, beside the scene's. */
  rival?: Method | null;
};

export type MapReply = {
  figures?: Figure[];
  frame?: number[];
  pass?: MapPass;
  progress?: number;
};

export type MapPass = {
  keys: string[];
  bounds: number[];
  shape: number[];
  labels: string[];
  statistics: Statistics[];
  interrupted: boolean;
};

/** Plain JSON values. The median, percentile and histogram cover the converged starts. */
export type Statistics = {
  /** The share of all pixels that end feasible. */
  converged: number;
  /** The number of pixels for each status that occurs. */
  outcomes: Record<string, number>;
  median: number | null;
  percentile_95: number | null;
  histogram: Histogram;
  /** Of the starts that ran out of iterations, the one with the largest residual; if none did, the converged one with most iterations; if none converged, the longest that was finished. */
  slowest_start: number[] | null;
};

export type Histogram = {
  /** Bin i holds the iteration counts from edges[i] up to, but not including, edges[i + 1]. */
  edges: number[];
  counts: number[];
};

export type DeckExport = {
  deck: DeckData;
  suffix: "html" | "pdf";
};

export type ExportReply = {
  waiting?: boolean;
  progress?: number;
  note?: string;
  size?: number;
  chunk?: string;
};

export type ExportRequest = {
  scene?: Scene | null;
  chart?: Chart | null;
  /** Either stands in place of a scene. */
  study?: StudyRequest | null;
  suffix: string;
  options: ExportOptions;
};

export type Chart = {
  title?: string | null;
  x: ChartAxis;
  y: ChartAxis;
  series: ChartSeries[];
};

export type ChartAxis = {
  title: string;
  /** Values that are not positive then stand on a rung of their own, below the others. */
  log?: boolean;
  /** For x: the names of the values 0, 1, 2, …. Such a chart lies on its side. */
  categories?: string[];
  /** For y: the name of a rung above the others, for the "points" that have no value. */
  missing?: string | null;
};

export type ChartSeries = {
  name: string;
  x: number[];
  /** None, or a number that is not finite, leaves a gap. */
  y: (number | null)[];
  style?: "bars" | "line" | "points" | "steps";
  /** By default the next of the sets' colours. */
  color?: string | null;
};

export type StudyRequest = {
  scene: Scene;
  methods: Method[];
  values: Record<string, number[]>;
  figure?: string;
  theme?: "black-and-white" | "dark" | "light";
};

export type ExportFormat = {
  title: string;
  kind: string;
  media_type: string;
  shows: string[];
};

export type Preset = {
  title: string;
  options: Record<string, number | string>;
};

export type PreviewReply = {
  png?: string;
  /** Whether time may have run out for orbits that the export would finish. */
  hurried?: boolean;
};

export type GalleryReply = {
  topics?: [string, GalleryCard[]][];
  thumbnail?: [string, Storyboard];
};

export type GalleryCard = {
  name: string;
  scene: Scene;
  /** The thumbnail shows the first. */
  rivals: string[];
  basins: boolean;
  levels: number | null;
};

export type NamedAnswer = {
  scene: Scene;
  task: string;
  name: string;
};

export type HandInReply = {
  token: string;
  met: boolean;
};

export type Heartbeat = {
  plugins: string;
};

export type DeckRequest = {
  deck: DeckData;
};

export type DeckToken = {
  token: string;
};

export type Pile = {
  task: string;
  text: string;
};

/** First the task and the count, then each row, then the summary and the file. */
export type Marking = {
  title?: string;
  goals?: string[];
  count?: number;
  row?: Marked;
  summary?: string;
  csv?: string;
};

export type Marked = {
  row: number;
  name: string;
  result: "broken" | "duplicate" | "met" | "not met" | "other task" | "out of time" | "tampered";
  details: string;
  /** Where in the pile it stood. */
  source: string;
  /** Empty if the link is damaged. */
  token: string;
};

export type Upload = {
  content: string;
};

export type OpenedDeck = {
  deck: DeckData;
  notes: string[];
};

export type DeckData = {
  version: number;
  title: string;
  slides: SlideData[];
};

export type SlideData = {
  page: "compare" | "sensitivity" | "studio";
  title: string;
  note: string;
  moment: number;
  clicks: number;
  lead: number | null;
  settings: Record<string, unknown>;
  scene: Scene;
};

export type Link = {
  token: string;
};

export type OpenedFile = {
  scene: Scene;
  notes: string[];
};

export type HomeworkLink = {
  link: string;
  handed_in?: boolean;
};

export type OpenedHomework = {
  /** Of the task. */
  token: string;
  title: string;
  text: string;
  hint: string;
  setup: SandboxSetup;
  name: string | null;
  answer: Scene | null;
};

export type OpenedLink = {
  scene: Scene;
  settings: Record<string, unknown>;
};

export type PaintRequest = {
  keys: string[];
  coloring?: string;
  theme?: "black-and-white" | "dark" | "light";
  difference?: boolean;
  basins?: KnownBasin[];
};

export type PaintReply = {
  images: string[];
  legend: Legend;
  /** For the next request, so that they keep their colours. */
  basins: KnownBasin[];
};

export type Legend = {
  title: string;
  ramp: Ramp | null;
  swatches: Swatch[];
  /** One more sentence that a reader needs, such as what the shading means. */
  note: string | null;
};

export type Ramp = {
  /** Evenly spaced from 0 to 1. */
  colors: string[];
  ticks: Tick[];
};

export type Tick = {
  /** From 0 to 1 along the ramp. */
  at: number;
  label: string;
};

export type Swatch = {
  color: string;
  label: string;
  /** The point [x, y] that it stands for, to be marked on the picture. */
  place: number[] | null;
};

export type Forgotten = {
  forgotten: boolean;
};

export type QrRequest = {
  link: string;
};

export type QrCode = {
  /** A PNG's data address, with one pixel for each square. */
  image: string;
  squares: number;
};

export type PixelRequest = {
  keys: string[];
  point: number[];
};

export type PixelReply = {
  start: number[];
  pixels: OrbitEnd[];
};

export type OrbitEnd = {
  outcome: string;
  point: number[];
  residual: number | null;
  length: number;
};

export type TableFile = {
  columns?: number[] | null;
  across?: boolean | null;
  content: string;
};

export type PointTable = {
  points: number[][];
  notes: string[];
  /** Why there are no points, where another choice of columns might give some. */
  fault: string | null;
  columns: TableColumn[];
  /** The columns of x and y, or none if they could not be told. */
  taken: number[];
  rows: number;
  /** Whether each point was read from a column; None where the table could not run that way. */
  across: boolean | null;
};

export type TableColumn = {
  index: number;
  name: string;
  /** Those of the first rows. */
  cells: string[];
};

export type TableText = {
  columns?: number[] | null;
  across?: boolean | null;
  text: string;
};

export type RaceRequest = {
  scene: Scene;
  methods: Method[];
  brief?: boolean;
};

export type RaceReply = {
  figures?: Figure[];
  frame?: number[];
  board?: Storyboard | null;
  entries?: RaceEntry[];
};

export type RaceEntry = {
  label: string;
  /** Why it has no result. */
  reason: string | null;
  result: RaceResult | null;
};

export type RaceResult = {
  outcome: string;
  point: number[];
  residual: number | null;
  length: number;
  cautions: string[];
  status: Status;
  iterations: number;
  work: number | null;
  seconds: number | null;
  rate: number | null;
};

/** Compares equal to its name, as in `orbit.status == "feasible"`. */
export type Status = "discarded" | "diverged" | "feasible" | "interrupted" | "max_iter" | "periodic" | "stalled" | "undefined";

export type StudyReply = {
  pass?: StudyPass;
  progress?: number;
};

export type StudyPass = {
  values: number[][];
  titles: string[];
  /** Of each method. */
  outcomes: StudyOutcomes[];
  chart: Chart | null;
  /** Of the first method. */
  heat: Heat | null;
};

export type StudyOutcomes = {
  /** Each that occurs. */
  statuses: Status[];
  /** Why the first invalid run is so. */
  cause: string | null;
};

export type Heat = {
  image: string;
  legend: Legend;
};

export type SavedFile = {
  text: string;
};

export type NewTask = {
  scene: Scene;
  title: string;
  text: string;
  hint: string;
  rules: Record<string, unknown>;
};

export type TaskReply = {
  token: string;
  goals: string[];
  /** How the scene fares before the student has changed it. */
  now: AttemptReply;
};

export type Solve = {
  scene: Scene;
  brief?: boolean;
  hurried?: boolean;
  pieces_until?: number;
  outlines?: boolean;
  levels_of?: number | null;
};

/** A storyboard, or a refusal with the figures alone. A brief reply has little else. */
export type Solved = {
  board?: Storyboard;
  unfinished?: boolean;
  refusal?: string;
  figures?: Figure[];
  frame?: number[];
  refusals?: Record<string, string>;
  cautions?: string[];
  condition?: Condition | null;
  feasibility?: Verdict;
};

export type Condition = {
  theta: ((number | null)[])[] | null;
  holds: boolean;
  notes: string[];
};

export type Verdict = {
  verdict: "empty" | "feasible" | "unknown";
  text: string;
  proof: (DotMark | RightAngleMark | RingMark | ShapesMark | StraightMark)[];
  /** How to read the proof. */
  caption: string;
  spots: Spot[];
};

/** A piece of the intersection, marked while its `reach` is too small to see. */
export type Spot = {
  marks: (DotMark | RightAngleMark | RingMark | ShapesMark | StraightMark)[];
  reach: number;
};

export type TypedFormula = {
  expression: string;
};

export type TypesetFormula = {
  conditions: MathElement[][];
};

export type MathElement = {
  tag: "mfrac" | "mi" | "mn" | "mo" | "mroot" | "mrow" | "msqrt" | "msub" | "msup";
  content: MathElement[] | string;
};

/** What the browser can ask; a stream has many replies. */
export type Calls = {
  catalogue: { request: {}; reply: Catalogue };
  /** The rules come from the lesson's file. Its name is looked up, and never used as a path. */
  check_challenge: { request: Attempt; reply: AttemptReply };
  check_homework: { request: Answer; reply: AttemptReply };
  /** Lets a form refuse a value before it enters the scene. */
  check_scene: { request: SceneRequest; reply: Record<string, null> };
  /** The figures, empty replies while it is computed, and then the cloud. */
  compute_cloud: { request: CloudRequest; reply: CloudReply };
  /** The figures; then progress, and each sharper pass with the keys to paint it by. */
  compute_maps: { request: MapRequest; reply: MapReply };
  export_deck: { request: DeckExport; reply: ExportReply };
  /** How the work goes; then the file's size, and each chunk of it. */
  export_file: { request: ExportRequest; reply: ExportReply };
  export_formats: { request: {}; reply: Record<string, ExportFormat> };
  export_presets: { request: {}; reply: Record<string, Preset> };
  /** Empty replies, and then the picture. */
  export_preview: { request: ExportRequest; reply: PreviewReply };
  /** All the cards at once, and then their thumbnails one by one. */
  gallery: { request: {}; reply: GalleryReply };
  /** Refuses a slip of the hand, which marking could not tell from tampering. */
  hand_in: { request: NamedAnswer; reply: HandInReply };
  /** Lets an idle page notice that the server has gone, or has come back with other plugins. */
  heartbeat: { request: {}; reply: Heartbeat };
  link_deck: { request: DeckRequest; reply: DeckToken };
  mark_homework: { request: Pile; reply: Marking };
  open_deck_file: { request: Upload; reply: OpenedDeck };
  open_deck_link: { request: Link; reply: OpenedDeck };
  open_file: { request: Upload; reply: OpenedFile };
  open_first_lecture: { request: {}; reply: OpenedDeck };
  open_homework: { request: HomeworkLink; reply: OpenedHomework };
  open_link: { request: Link; reply: OpenedLink };
  paint_maps: { request: PaintRequest; reply: Forgotten | PaintReply };
  qr_code: { request: QrRequest; reply: QrCode };
  /** The numbers of the pixel nearest to a point, in each map. */
  read_pixel: { request: PixelRequest; reply: Forgotten | PixelReply };
  read_table_file: { request: TableFile; reply: PointTable };
  read_table_text: { request: TableText; reply: PointTable };
  /** A quick run here, as most races need no more; if it was cut short, a longer one follows. */
  run_race: { request: RaceRequest; reply: RaceReply };
  /** Progress, and each sharper pass. */
  run_study: { request: StudyRequest; reply: StudyReply };
  save_deck: { request: DeckRequest; reply: SavedFile };
  save_file: { request: SceneRequest; reply: SavedFile };
  set_task: { request: NewTask; reply: TaskReply };
  solve: { request: Solve; reply: Solved };
  typeset_formula: { request: TypedFormula; reply: TypesetFormula };
};
