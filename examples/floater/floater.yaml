# A semi-submersible with an inertial sensor 12 m above the water.
kind: floater
simulated: true
motion: {sensor: [0 m, 0 m, 12 m], watch-circle: 35 m}
channels:
  surge: {measures: surge, unit: m}
  sway: {measures: sway, unit: m}
  heave: {measures: heave, unit: m}
  roll: {measures: roll, unit: deg}
  pitch: {measures: pitch, unit: deg}
  yaw: {measures: yaw, unit: deg}
