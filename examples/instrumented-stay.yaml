# A stay with no load cell: a strain gauge counts its cycles and an accelerometer checks its force.
id: stay-21
kind: stay-cable
simulated: true
structure: River bridge
drawing: {from: [140 m, 0 m], to: [0 m, 78 m]}
length: 160 m
rope: {construction: locked-coil, diameter: 120 mm, breaking-load: 14200 kN}
fatigue: {curve: pren-1993-1-11-locked-coil, mean-stress: load-ratio, prior-damage: 0.02}
channels:
  gauge:
    measures: strain
    unit: microstrain
    zero: 120 microstrain
    tension-at-zero: 4300 kN
    temperature-channel: steel
    reference-temperature: 15 degC
  steel: {measures: temperature, unit: degC}
  sway: {measures: acceleration, unit: mg, rate: 50 Hz}
  slip: {measures: socket-slip, unit: mm}
vibration: {ends: clamped, free-length: 156 m, inclination: 29 deg}
baseline: {force: 4300 kN, temperature: 15 degC, per-kelvin: -3.5 kN/K}
sockets:
  a: {bearing: front-bearing, cone-diameter: 300 mm, cone-length: 600 mm, wall: 85 mm, allowable-stress: 200 MPa, yield-stress: 360 MPa}
limits: {strength-warning: 97 %}
