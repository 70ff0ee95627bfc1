import { quoted } from '../../modeling/fault';
import { readMof } from '../mof/read';
import { looksLikeMof } from './detect';
import { MODEL_KEYS, STANDARD_KEYS, type JsonReading } from './document';
import { describeJson, Findings, opening } from './findings';
import { readModel } from './model';
import { readStandard } from './standard';
import { parseJson, type JsonObject } from './syntax';

export { looksLikeJsonProblem } from './detect';

const VERSION = 1;

/** Either form of `*.sdp.json`, or MathOptFormat, as the keys decide. */
export function readJsonProblem(text: string): JsonReading {
  if (looksLikeMof(text)) return readMof(text);
  const { root, diagnostics } = parseJson(text);
  const findings = new Findings(text, diagnostics);
  const sorted = (): JsonReading['diagnostics'] =>
    findings.diagnostics.sort((a, b) => a.span.start - b.span.start);
  if (root && root.kind !== 'object')
    findings.invalid(opening(root), `A problem is a JSON object, not ${describeJson(text, root)}`);
  if (root?.kind !== 'object' || !checkHeading(findings, root))
    return { format: 'json-model', text, diagnostics: sorted(), model: null };
  const count = (keys: readonly string[]): number => keys.filter((key) => root.members.has(key)).length;
  const standard = !root.members.has('variables') && count(STANDARD_KEYS) > count(MODEL_KEYS);
  const { model, ...parts } = (standard ? readStandard : readModel)(findings, root);
  return {
    format: standard ? 'json-standard' : 'json-model',
    text,
    diagnostics: sorted(),
    model,
    document: { root, ...parts },
  };
}

/** False for another version of the format, whose other keys could mean anything. */
function checkHeading(findings: Findings, { members }: JsonObject): boolean {
  const { text } = findings;
  for (const key of ['$schema', 'name', 'description']) {
    const value = members.get(key)?.value;
    if (value && value.kind !== 'string' && describeJson(text, value) !== 'null')
      findings.invalid(opening(value), `\`${key}\` is a string, not ${describeJson(text, value)}`);
  }
  const version = members.get('version')?.value;
  if (!version || (version.kind === 'number' && Number(text.slice(version.start, version.end)) === VERSION))
    return true;
  findings.invalid(
    opening(version),
    `This release of Farkas reads version ${VERSION} of the format, not ${quoted(text, version)}`,
  );
  return false;
}
