# More names that vendors give the kinds of test in tests.yaml. They serve only to read files, so
# adding one needs no new version of any pack.
initial-electrical: [Initial electricals, Pre-electricals, Pre burn-in electricals,
  Incoming electrical]
voltage-temperature: [Temperature coefficient and drift,
  Temperature coefficient and capacitance drift]
