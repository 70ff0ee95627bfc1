import type { Encoding } from '../formats/decode';
import type { SdpaFile } from '../formats/sdpa/file';
import type { Model, Reading } from '../problem/model';

/** What the rules look at. */
export interface Subject {
  readonly reading: Reading;
  /** Null for JSON, and where not even the header could be read. */
  readonly sdpa: SdpaFile | null;
  readonly model: Model | null;
  readonly encoding: Encoding;
}
