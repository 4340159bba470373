format: 1
id: ecss-q-st-30-11
version: "2"
title: ECSS-Q-ST-30-11C Rev.2, derating of ceramic capacitors
short_title: ECSS-Q-ST-30-11
document: >-
  European Cooperation for Space Standardization, ECSS-Q-ST-30-11C Rev.2, Space product assurance:
  Derating - EEE components, 23 June 2021

levels: []

# Derating is all that it judges, so a submission without an application is incomplete.
stages:
  - {id: selection, title: Identity of the part, source: The maker's part-number scheme}
  - {id: derating, title: Derating, source: Clause 6.2}

certificate:
  stages: [selection, derating]
  covers: derating only

shared: [construction, consistency, part-number]

include: [clause-6-2-derating.yaml]

# The first choice of each reading is its default.
readings:
  - id: self-heating
    title: Self-heating that is not stated
    why: Table 6-1 goes by case temperature, but 6.2.1d only advises a margin for internal heating.
    choices:
      advised: The case is taken to be at the ambient temperature, with a warning if there is ripple
      required: An application with ripple must state its self-heating

gaps:
  - Transients and surges (5.4.2) are not judged. Give a repeated transient as part of the ripple peak;
    its exception in 5.4.2e needs a waiver.
  - The dV/dt rating (6.2.3a), the exemptions for short use, tests and faults (5.3.2e to h), and ESCC
    exceptions (5.3.3) are not held.

taken_on_trust:
  - Each ambient temperature is that around the part at the equipment's hottest acceptance
    temperature (5.3.2i).
