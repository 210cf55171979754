# A crane's main hoist, judged by ISO 4309 from its inspections.
id: crane-2-main
kind: hoist-rope
simulated: true
length: 180 m
rope: {construction: six-strand, diameter: 28 mm, breaking-load: 547 kN}
fatigue: {curve: dnv-os-e301-stranded}
discard-rules:
  - {set: iso-4309, lay: ordinary, core: steel}
channels:
  pull: {measures: tension, unit: tf, dropout-below: 'off'}
