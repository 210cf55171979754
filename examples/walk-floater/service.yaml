simulated: true
structure: Buoy 7
installed: 2010-01-01
life: {design: 20 years}
