/** Writes the types of the API's answers, from the OpenAPI document, for `tsc` to check the pages against. */
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { compile } from "json-schema-to-typescript";

const folder = "node_modules/.lineclear";

// The document allows fields that a later release may add. The pages may use only those that it names.
const { schemas } = JSON.parse(await readFile("docs/programming/openapi.json", "utf8"), (key, value) => {
  if (key === "$ref") {
    return value.replace("#/components/schemas/", "#/definitions/");
  }
  return key === "additionalProperties" && value === true ? false : value;
}).components;

await mkdir(folder, { recursive: true });
await writeFile(
  `${folder}/api.d.ts`,
  await compile({ definitions: schemas }, "Api", { unreachableDefinitions: true, format: false }),
);
