export { leadInAccessUnit } from './access-unit';
export { buildLeadIn } from './build';
export { leadInHash } from './hash';
export { knownClip, type Card } from './known-clip';
