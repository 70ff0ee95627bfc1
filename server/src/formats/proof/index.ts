export { looksLikeProof, readProofs } from './read';
export { writeProofs } from './write';
