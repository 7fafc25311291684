export { BitVector } from "./bits/bit-vector.js";
