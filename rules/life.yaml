# Figures used by `bmecheck life`. docs/life-methods.md says how each is used.

# Liu 2013, Table 2-3: the fraction failed at the B-life of each reliability level.
levels: {M: 0.01, P: 0.001, R: 0.0001, S: 0.00001}

# The one-sided confidence at which a lot's report bounds the failure rate.
rate_confidence: 0.9

leakage:
  # Liu 2013, section 2-2: a unit has failed when its current reaches this.
  limit_ua: 100

  # Catastrophic: the current at failure is this many times its trend. Set from the 20 units on
  # slide 9 of Liu's NEPP ETW presentation of 2013, where 100 µA is 1.00 to 1.22 times the printed
  # trend for eight slow units, 1.50 for the ninth (C18), and 1.34 to 3.1 for the 11 catastrophic.
  departure_ratio: 1.28

  # The sources describe the patterns in words. These thresholds are bmecheck's own, and were
  # tried on simulated traces only.
  least_readings: 5      # below the limit, to name a pattern or fit a growth time
  trend_from: 0.3        # the trend is fitted between these shares of the time to failure
  trend_to: 0.8
  departure_sigmas: 4    # a departure is also this many standard errors above the trend
  sudden_share: 0.01     # avalanche: still on the trend this share of its life before failing
  growth_sigmas: 3       # a growth time needs a rise of this many standard errors
  coarse_share: 0.1      # a jump between readings further apart than this is an interval
  open_circuit_ratio: 100  # a lasting fall by this factor ends the trace
  charging_share: 0.02   # a surge over the limit is charging within this share of the test,
  charging_hours: 1      # and this long
  rise_ratio: 10         # a survivor whose current rose by this factor is pointed out
  steady_share: 0.8      # of a monitored stress's readings must lie near its set point

# Past these, a number whose header names no unit is unlikely to be in the usual one.
assumed_units:
  hottest_c: 250         # perhaps kelvin or Fahrenheit
  least_current_ua: 0.1  # perhaps amperes or milliamperes

# When to warn. These are bmecheck's own too.
cautions:
  few_failures: 5        # fewer than this support a fit
  significance: 0.05     # slopes or lots differ
  rejection: 0.01        # a model lacks fit, and gives no mission
  early_significance: 0.01
  early_explained: 0.05  # the pooled line expects no more than this share of the early failures
  early_share: 0.3       # only this share of the failures can be early (as in Maher 1999)
  decisive_aic: 2        # a smaller difference does not tell two models apart
  longest_reach: 10      # predicted life, in multiples of the longest life under test
  doubtful_reach: 100    # past this many, a life at a tested condition has low trust
  doubtful_accelerated_reach: 1000000  # and past this many, so has one from an acceleration model
  lot_share: 0.6         # lots are not pooled when more of a stress's variance lies between them

# Stresses no further apart than this are readings of one set point. bmecheck's own.
one_level:
  temperature_c: 3
  voltage_share: 0.03

# Several modes, with failures found at inspections. The shift is how far a mode's fit moves, in
# standard errors, when the other modes' failures go from the start of their intervals to the end.
inspections:
  negligible_shift: 0.1  # below this, the joint likelihood is not needed
  most_shift: 3          # above this, only the joint likelihood will do. Set by simulation
