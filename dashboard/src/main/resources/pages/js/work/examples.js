/** Definitions to start from, by title. The figures in them are examples. @type {Record<string, string>} */
export const EXAMPLES = {
  "Stay cable": `id: stay-1
kind: stay-cable
structure: My bridge
length: 140 m
rope:
  construction: locked-coil
  diameter: 72 mm
  metal-area: 3607 mm2
  wires: 173
  breaking-load: 5000 kN
fatigue:
  curve: pren-1993-1-11-locked-coil
  prior-damage: 0
channels:    # by the column's name in your files
  tension: {measures: tension, unit: kN}
  breaks: {measures: broken-wires}
`,
  "Mooring chain": `id: chain-1
kind: mooring-line
structure: My floater
length: 1200 m
rope:
  construction: studless-chain
  diameter: 118 mm
  breaking-load: 13185 kN
fatigue:
  curve: dnv-os-e301-studless
channels:    # by the column's name in your files
  tension: {measures: tension, unit: kN}
`,
  "Chain and polyester": `id: line-1
kind: mooring-line
structure: My floater
segments:
  - name: top-chain
    length: 80 m
    rope: {construction: studless-chain, diameter: 92 mm, breaking-load: 8497 kN}
    fatigue: {curve: dnv-os-e301-studless}
  - name: polyester
    length: 900 m
    rope: {type: R2-700t}
    fatigue: {curve: dnv-os-e301-polyester}
channels:    # by the column's name in your files
  tension: {measures: tension, unit: kN}
`,
};
