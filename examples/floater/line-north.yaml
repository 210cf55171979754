# A line of the IEA 15 MW reference turbine's VolturnUS-S platform. It has no load cell.
id: north
kind: mooring-line
simulated: true
structure: Turbine 1
mooring: {anchor: [418.8 m, 725.383 m, -200 m], fairlead: [29 m, 50.229 m, -14 m]}
length: 850 m
rope: {construction: studless-chain, diameter: 185 mm, breaking-load: 22286 kN, stiffness: 3270 MN, mass: 685 kg/m}
fatigue: {curve: dnv-os-e301-studless}
wet-weight: 5844.1 N/m
hydro: {diameter: 0.333 m, drag: 2, added-mass: 0.82, axial-drag: 0.4, axial-added-mass: 0.27}
