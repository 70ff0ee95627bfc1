import type { Rule } from '../../rule';
import { ambiguousLayout } from './ambiguous-layout';
import { blankLine } from './blank-line';
import { commentMarker } from './comment-marker';
import { commentedOutEntry } from './commented-out-entry';
import { entryPunctuation } from './entry-punctuation';
import { fileEncoding } from './file-encoding';
import { floatIndex } from './float-index';
import { fortranExponent } from './fortran-exponent';
import { headerLayout } from './header-layout';
import { headerTail } from './header-tail';
import { ignoredSection } from './ignored-section';
import { leadingDot } from './leading-dot';
import { lineEnding } from './line-ending';
import { longComment } from './long-comment';
import { lowerTriangle } from './lower-triangle';
import { mirroredEntry } from './mirrored-entry';
import { misplacedComment } from './misplaced-comment';
import { sizeSuffix } from './size-suffix';
import { unusualCharacter } from './unusual-character';

export const PORTABILITY_RULES: readonly Rule[] = [
  ambiguousLayout,
  blankLine,
  commentMarker,
  commentedOutEntry,
  entryPunctuation,
  fileEncoding,
  floatIndex,
  fortranExponent,
  headerLayout,
  headerTail,
  ignoredSection,
  leadingDot,
  lineEnding,
  longComment,
  lowerTriangle,
  mirroredEntry,
  misplacedComment,
  sizeSuffix,
  unusualCharacter,
];
