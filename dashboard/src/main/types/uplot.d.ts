// The browser loads uPlot from its WebJar. The npm package of the same version supplies only the types.
declare module "*/uPlot.esm.js" {
  import uPlot from "uplot";
  export default uPlot;
}
