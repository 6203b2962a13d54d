export { leadInAccessUnit } from './access-unit';
export { LeadInBuilder } from './build';
export { leadInHash } from './hash';
export { leadInClip, ordinaryClip, type KnownClip } from './known-clip';
