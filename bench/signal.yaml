# The asset that the benchmark's simulated signals are replayed through. Its curve has the baseline's slope, 4.
id: bench-line
kind: mooring-line
simulated: true
length: 500 m
rope: {construction: six-strand, diameter: 100 mm, breaking-load: 7000 kN}
fatigue: {curve: dnv-os-e301-stranded}
channels:
  tension_kN: {measures: tension, unit: kN}
