import { DenseReader, numbersPerMatrix } from './dense';
import type { Header, SdpaFile, SdpaReading } from './file';
import { Findings } from './findings';
import { HeaderReader } from './header';
import { guessLayout } from './layout';
import { modelOf } from './model';
import { checkRepeats } from './repeats';
import { nextLineStart } from './scanner';
import { readSections } from './sections';
import { readSparseEntries } from './sparse';
import { EntryTable } from './table';

const SAMPLE_LENGTH = 100_000;

/** The choices that a file leaves open. */
interface Approach {
  readonly joined: boolean;
  readonly dense?: boolean;
  readonly byLines?: boolean;
}

interface Attempt {
  readonly findings: Findings;
  readonly file: SdpaFile | null;
  readonly sawSurplus: boolean;
}

function attempt(text: string, { joined, dense: forced, byLines = false }: Approach): Attempt {
  const findings = new Findings(text);
  const reader = new HeaderReader(findings, joined);
  const header = reader.read();
  const { sawSurplus } = reader;
  if (!header) return { findings, file: null, sawSurplus };

  const layout = guessLayout(text, header);
  const dense = forced ?? layout === 'dense';
  let entries = new EntryTable(0).finish();
  let blockOffsets: number[] = [];
  if (!dense) {
    entries = readSparseEntries(findings, header);
    checkRepeats(findings, entries);
  } else if (numbersPerMatrix(header) < Infinity) {
    const body = new DenseReader(findings, header, byLines);
    entries = body.read();
    blockOffsets = body.blockOffsets;
  }
  const { quirks } = findings;
  const sections = readSections(
    text,
    quirks.comments.filter((offset) => offset >= header.end),
  );
  const file = {
    text,
    dense,
    ambiguous: layout === 'either',
    header,
    entries,
    blockOffsets,
    quirks,
    sections,
  };
  return { findings, file, sawSurplus };
}

function isClean({ findings }: Attempt): boolean {
  return findings.errorCount === 0;
}

function readBody(text: string, joined: boolean, fileName: string): Attempt {
  const first = attempt(text, { joined });
  if (first.file?.ambiguous) {
    const dense = attempt(text, { joined, dense: true });
    if (!isClean(dense)) return { ...first, file: { ...first.file, ambiguous: false } };
    // SDPA itself goes by the ending.
    return /\.dat$/i.test(fileName) ? dense : first;
  }
  if (!first.file?.dense || isClean(first)) return first;
  // Without brackets, the lines may show where a number is missing.
  const byLines = attempt(text, { joined, dense: true, byLines: true });
  const isBetter = !isClean(byLines) && byLines.findings.errorCount <= first.findings.errorCount;
  return isBetter ? byLines : first;
}

/** Numbers to spare on a header line are either the next part of the header, or a remark. */
function readEitherHeader(text: string, fileName: string): Attempt {
  const separate = readBody(text, false, fileName);
  if (!separate.sawSurplus) return separate;
  const joined = readBody(text, true, fileName);
  if (joined.file && joined.findings.errorCount < separate.findings.errorCount) return joined;
  if (!separate.file || !isClean(separate) || !isClean(joined)) return separate;
  const message =
    'This could be a remark or the next part of the header, and the two give different problems. Put each part on its own line.';
  separate.findings.error('ambiguous-header', separate.file.header.tails[0], message);
  return separate;
}

export function readSdpa(text: string, fileName = ''): SdpaReading {
  const { findings, file } = readEitherHeader(text, fileName);
  return {
    format: file?.dense ? 'sdpa-dense' : 'sdpa-sparse',
    text,
    diagnostics: findings.diagnostics(),
    model: file && findings.errorCount === 0 ? modelOf(file) : null,
    sdpa: file,
  };
}

function plausibleHeader(text: string, joined: boolean): Header | null {
  const findings = new Findings(text);
  const header = new HeaderReader(findings, joined).read();
  return findings.errorCount <= 1 ? header : null;
}

/**
 * Whether to claim a file whose ending other tools use too: its header has at most one error and,
 * since any column of small numbers passes for that, its body reads at least in good part.
 */
export function looksLikeSdpa(text: string): boolean {
  const header = plausibleHeader(text, false) ?? plausibleHeader(text, true);
  if (!header) return false;
  // A dense file proves itself only by its length.
  const sampleEnd =
    guessLayout(text, header) === 'sparse' ? nextLineStart(text, header.end + SAMPLE_LENGTH) : Infinity;
  const { findings, file } = readEitherHeader(text.slice(0, sampleEnd), '');
  if (!file || file.entries.value.length === 0) return false;
  if (findings.errorCount === 0) return true;
  if (file.dense && !/[{(]\s*[{(]/.test(text)) return false;
  return findings.errorCount <= file.entries.value.length;
}
