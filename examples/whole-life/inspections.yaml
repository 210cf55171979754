# Simulated inspections of line.yaml.
- type: inspection
  method: diameter
  segment: top-chain
  time: 2019-06-10
  findings:
    - {segment: top-chain, zone: splash, position: 3 m, diameter: 119.1 mm, corrosion-grade: 1}
- type: inspection
  method: diameter
  segment: top-chain
  time: 2025-06-12
  findings:
    - {segment: top-chain, zone: splash, position: 3 m, diameter: 118.0 mm, corrosion-grade: 3}
- {type: inspection, method: crack-test, conditions: good, segment: top-chain, time: 2025-06-12, findings: []}
