// The main job, through the client that .ci/client generates.
import assert from "node:assert";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const { BasesApi, Configuration, SystemsApi, TuningApi } = createRequire(import.meta.url)("../../../target/client/js");
const service = new Configuration({ basePath: process.argv[2] });

const water = new Blob([readFileSync("src/test/resources/data/tip3p-1728.xyz.gz")]);
const system = await new SystemsApi(service).postSystem({ file: [water] });
assert.equal(system.atoms, 5184);

const request = { system: system.id, accuracy: 0.1, cutoff: "1", split: "optimal", order: 5, wait: 60, pending: 503 };
const [best] = (await new TuningApi(service).getParameters(request)).candidates;
assert.ok(best.predicted < 0.1 && best.meshPoints < best.bspline.meshPoints);

const pair = await new BasesApi(service).getSplit({ cutoffCells: best.cutoffCells, order: 5, pending: 503 });
assert.equal(pair.polynomial.coefficients.length, 5);
