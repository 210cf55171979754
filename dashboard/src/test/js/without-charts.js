// A module hook. The service serves uPlot from its jar, and these tests draw no charts.
export const resolve = (specifier, context, next) =>
  next(specifier.endsWith("/uPlot.esm.js") ? "data:text/javascript,export default {}" : specifier, context);
