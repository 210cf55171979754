# Two simulated surveys of line 1, each with the least diameter that it found.
- {type: inspection, method: diameter, time: 2018-06-01, findings: [{position: 700 m, diameter: 119.1 mm}]}
- {type: inspection, method: diameter, time: 2025-06-01, findings: [{position: 700 m, diameter: 118.3 mm}]}
