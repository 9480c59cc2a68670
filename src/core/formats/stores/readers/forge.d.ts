// Only these modules of node-forge are bundled. The cipher modules add themselves to the first.
declare module 'node-forge/lib/forge' {
  import forge from 'node-forge';
  export default forge;
}
declare module 'node-forge/lib/aes';
declare module 'node-forge/lib/des';
declare module 'node-forge/lib/rc2';
