// Inner functions are exported too. That keeps them from being inlined, and V8 only
// switches to optimised code at a call, so a long first run would otherwise stay slow.
export * from './balance';
export * from './cholesky';
export * from './lanczos';
export * from './product';
export * from './schur';
export * from './sparse';
export * from './symmetric';
export * from './triangular';
export * from './vector';
