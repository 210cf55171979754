# One span of ACSR Drake, watched for slack aluminium at high temperature.
id: span-14
kind: conductor
simulated: true
length: 320 m
conductor: {type: drake, lift-limit: 2 mm}
channels:
  tension: {measures: tension, unit: kN}
  temperature: {measures: temperature, unit: degC}
