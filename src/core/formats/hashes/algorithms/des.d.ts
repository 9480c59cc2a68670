declare module 'des.js/lib/des/utils' {
  /** Each of these takes two halves, and writes two at `out[offset]`. */
  type Step = (left: number, right: number, out: number[], offset: number) => void;
  const utils: {
    pc1: Step;
    pc2: Step;
    rip: Step;
    r28shl(half: number, shift: number): number;
    expand(half: number, out: number[], offset: number): void;
    substitute(left: number, right: number): number;
    permute(word: number): number;
  };
  export default utils;
}
