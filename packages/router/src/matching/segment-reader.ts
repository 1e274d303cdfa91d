import { countSpans, type Template } from '../pattern/pattern.js';
import { SeveralSpans } from './several-spans.js';
import { SharedSegment } from './shared-segment.js';

/** Finds the values of a segment's variables. */
export type SegmentReader = SharedSegment | SeveralSpans;

/** Makes the reader of a segment, or throws if its variables cannot be told apart. */
export function segmentReader(segment: Template): SegmentReader {
  return countSpans(segment) > 1 ? new SeveralSpans(segment) : new SharedSegment(segment);
}
