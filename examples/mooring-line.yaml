# Chain, polyester and chain, with one load pin at the fairlead.
id: line-a
kind: mooring-line
simulated: true
segments:
  - name: top-chain
    length: 60 m
    rope: {construction: studless-chain, diameter: 132 mm, breaking-load: 15965 kN}
    fatigue: {curve: dnv-os-e301-studless, corrosion-allowance: 8 mm}
  - name: polyester
    length: 640 m
    rope: {construction: parallel-subrope, diameter: 230 mm, breaking-load: 15000 kN}
    fatigue: {curve: dnv-os-e301-polyester}
  - name: ground-chain
    length: 200 m
    rope: {construction: studless-chain, diameter: 132 mm, breaking-load: 15965 kN}
    fatigue: {curve: dnv-os-e301-studless}
channels:
  fairlead: {measures: tension, unit: kN}
