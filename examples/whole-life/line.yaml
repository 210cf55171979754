# A chain that has been in service since 2014, with a load pin since 2026. All figures here are simulated.
id: old-line
kind: mooring-line
simulated: true
installed: 2014-06-01
life: {design: 20 years}
reliability: {target: 1e-3}
segments:
  - name: top-chain
    length: 40 m
    rope: {construction: studless-chain, diameter: 120 mm, breaking-load: 13573 kN}
    fatigue: {curve: dnv-os-e301-studless, corrosion-allowance: 8 mm, damage-factor: 5}
  - name: ground-chain
    length: 360 m
    rope: {construction: studlink-chain, diameter: 120 mm, breaking-load: 13573 kN}
    fatigue: {curve: dnv-os-e301-studlink, corrosion-allowance: 4 mm, damage-factor: 5}
channels:
  fairlead: {measures: tension, unit: kN}
