// Builds, installs and runs the Python and Ruby packages. Needs Python 3.10 with pip, and Ruby 3.1 with json_schemer.
import { readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { loadCatalogue } from "@eventwright/catalogue/load-catalogue";
import { generatePackages } from "@eventwright/generate/generate";
import type { Catalogue, EventVersion } from "@eventwright/model/catalogue";
import { canonicalJson } from "@eventwright/model/json";
import { moduleName, packageName } from "@eventwright/models/package-parts";
import { servicePackage } from "@eventwright/models/python/names";
import { modulesOf, requirePath } from "@eventwright/models/ruby/names";
import { beforeAll, describe, expect, it } from "vitest";
import faults from "../fixtures/reported-faults.json" with { type: "json" };
import { modelCases } from "../support/models-cases.ts";
import { folderWith, mustRun, repository, sampleCatalogue } from "../support/project.ts";
import { sharedCatalogue } from "../support/shared-data.ts";

interface Question {
  event: EventVersion;
  /** The package's name. */
  name: string;
  text: string;
}
type Answer = { error?: string; type?: string; text: string };

const work = folderWith();
const drivers = join(repository, "test/support/models-drivers");
const python = join(work, "venv", process.platform === "win32" ? "Scripts" : "bin", "python");
const gemPath = [join(work, "gems"), mustRun("gem", ["env", "gempath"]).trim()].join(delimiter);
const rubyEnv = { ...process.env, GEM_HOME: join(work, "gems"), GEM_PATH: gemPath };

const cases = [
  ...faults.map(({ id, schema, valid = [], invalid = [] }) => ({ folder: `faults/${id}`, schema, valid, invalid })),
  ...Object.entries(modelCases).map(([folder, { schema, valid, invalid }]) => ({
    folder,
    schema: schema && { $schema: "https://json-schema.org/draft/2020-12/schema", ...schema },
    valid: valid.map((value) => JSON.stringify(value)),
    invalid: [...invalid.map((value) => JSON.stringify(value)), "{", "NaN"],
  })),
];
const catalogues: Record<string, Catalogue> = {};

const packagesOf = (target: string) =>
  Object.values(catalogues).flatMap(({ root, domains }) =>
    domains.map(({ name }) => join(root, "packages", target, name)),
  );

const languages = {
  python: {
    install() {
      mustRun("python3", ["-m", "venv", join(work, "venv")]);
      const pip = (...args: string[]) => mustRun(python, ["-m", "pip", "--quiet", ...args]);
      pip("install", "flit_core", "jsonschema", "mypy", "types-jsonschema");
      const wheels = join(work, "wheels");
      pip("wheel", "--no-index", "--no-deps", "--no-build-isolation", "--wheel-dir", wheels, ...packagesOf("python"));
      expect(readdirSync(wheels)).toContain(`acme_orders_events-${ordersVersion()}-py3-none-any.whl`);
      pip("install", "--no-index", ...readdirSync(wheels).map((file) => join(wheels, file)));
    },
    ask(questions: Question[]): Answer[] {
      const input = questions.map(({ event, name, text }) => [
        `${name}.${servicePackage(event)}.${moduleName(event)}`,
        text,
      ]);
      return JSON.parse(
        mustRun(python, ["-O", "-Werror", join(drivers, "driver.py")], { input: JSON.stringify(input) }),
      );
    },
  },
  ruby: {
    install() {
      const gems = packagesOf("ruby").map((cwd) => {
        mustRun("gem", ["build", readdirSync(cwd).find((file) => file.endsWith(".gemspec")) as string], { cwd });
        return join(cwd, readdirSync(cwd).find((file) => file.endsWith(".gem")) as string);
      });
      mustRun("gem", ["install", "--local", "--no-document", ...gems], { env: rubyEnv });
      expect(readdirSync(join(work, "gems/gems"))).toContain(`acme_orders_events-${ordersVersion()}`);
    },
    ask(questions: Question[]): Answer[] {
      const input = questions.map(({ event, name, text }) => [
        requirePath(name, event),
        modulesOf(name, event).join("::"),
        text,
      ]);
      const options = { input: JSON.stringify(input), env: rubyEnv };
      return JSON.parse(mustRun("ruby", ["-EUTF-8", join(drivers, "driver.rb")], options));
    },
  },
};

const ordersVersion = () => catalogues.sample.domains.find(({ name }) => name === "orders")?.version;
const question = ({ config }: Catalogue, event: EventVersion, text: string): Question => ({
  event,
  name: packageName(config, event.domain),
  text,
});

beforeAll(async () => {
  const roots = {
    sample: sampleCatalogue(),
    cdevents: sharedCatalogue("cdevents"),
    cases: folderWith(
      Object.fromEntries(cases.map(({ folder, schema }) => [`schemas/cases/${folder}/v1.json`, schema])),
    ),
  };
  for (const [name, root] of Object.entries(roots)) {
    catalogues[name] = loadCatalogue(root);
    catalogues[name].config.targets = ["python", "ruby"];
    await generatePackages(catalogues[name]);
  }
});

describe.each(Object.entries(languages))("%s", (language, { install, ask }) => {
  beforeAll(install);

  it.each(["sample", "cdevents"])("loads the examples of %s, and rejects each without a required member", (name) => {
    const catalogue = catalogues[name];
    const examples = catalogue.events.flatMap((event) =>
      event.exampleFiles.map((file) => question(catalogue, event, readFileSync(join(catalogue.root, file), "utf8"))),
    );
    const broken = examples.flatMap((example) => {
      const [key] = example.event.graph.root.schema.required ?? [];
      return key ? { ...example, text: JSON.stringify({ ...JSON.parse(example.text), [key]: undefined }) } : [];
    });
    const answers = ask([...examples, ...broken]);
    for (const [index, { event, text }] of examples.entries()) {
      expect(answers[index].error, event.id).toBeUndefined();
      expect(answers[index].type?.toLowerCase()).toBe(event.typeName.toLowerCase());
      expect(JSON.parse(answers[index].text), event.id).toEqual(JSON.parse(text));
    }
    expect(broken.length).toBeGreaterThan(0);
    expect(answers.slice(examples.length).filter(({ error }) => !error)).toEqual([]);
    console.log(`${language}, ${name}: ${examples.length} examples kept whole, ${broken.length} invalid ones rejected`);
  });

  it("judges the hard cases rightly, and loses nothing of them", () => {
    const questions = cases.flatMap(({ folder, valid, invalid }) => {
      const event = catalogues.cases.events.find(({ id }) => id === `cases/${folder}`) as EventVersion;
      return [...valid, ...invalid].map((text) => ({
        ...question(catalogues.cases, event, text),
        isValid: valid.includes(text),
      }));
    });
    for (const [index, answer] of ask(questions).entries()) {
      const { event, text, isValid } = questions[index];
      expect.soft(!answer.error, `${event.id} ${text} ${answer.error}`).toBe(isValid);
      if (!answer.error) expect.soft(canonicalJson(JSON.parse(answer.text))).toBe(canonicalJson(JSON.parse(text)));
    }
  });
});

it("gives Python typed attributes, which mypy follows", () => {
  const example = join(catalogues.sample.root, "schemas/orders/checkout/order-created/examples/v1/basic.json");
  const program = `from pathlib import Path
from acme_orders_events.checkout import order_created_v1
order = order_created_v1.parse(Path(${JSON.stringify(example)}).read_bytes())
sku: str = order.items[0].sku
print(sku)`;
  expect(mustRun(python, ["-c", program]).trim()).toBe(JSON.parse(readFileSync(example, "utf8")).items[0].sku);
  mustRun(python, ["-m", "mypy", "--strict", "-c", program], { cwd: work });
  mustRun(python, ["-m", "mypy", "--strict", join(catalogues.cases.root, "packages/python/cases/src")], { cwd: work });
});

it("gives Ruby attributes, and builds payloads from them", () => {
  const example = join(catalogues.sample.root, "schemas/orders/checkout/order-created/examples/v1/basic.json");
  const program = `require "acme_orders_events"
include AcmeOrdersEvents::Checkout
order = OrderCreatedV1.parse(File.read(ARGV[0]))
puts order.items.first.sku
begin
  OrderCreatedV1.stringify(OrderCreatedV1::OrderCreated.new(items: order.items))
rescue AcmeOrdersEvents::ValidationError => e
  puts e.message
end`;
  const [sku, refusal] = mustRun("ruby", ["-e", program, example], { env: rubyEnv }).split("\n");
  expect(sku).toBe(JSON.parse(readFileSync(example, "utf8")).items[0].sku);
  expect(refusal).toContain('must have "orderId"');
});
