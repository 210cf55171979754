# A locked-coil bridge stay with a load cell and a count of broken wires. stay-record.csv fits it.
id: stay-7
kind: stay-cable
simulated: true
length: 96 m
rope:
  construction: locked-coil
  diameter: 80 mm
  metal-area: 4350 mm2
  wires: 211
  breaking-load: 6300 kN
fatigue:
  curve: pren-1993-1-11-locked-coil
channels:
  load: {measures: tension, unit: kN}
  breaks: {measures: broken-wires}
