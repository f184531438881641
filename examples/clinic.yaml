# The radiation therapy clinic of the thesis (Table 4.1), with the higher risk at work.
version: 1
title: Radiation therapy clinic
horizon: { days: 14, closed: [sat, sun] }
disease:
  incubationDays: 5
  risk: { work: 0.1, rest: 0.05 }
  teammateRisk: [0.7, 0.9]
rooms:
  - { name: Room, count: 4, teamSize: 3 }
staff:
  - { name: Therapist, count: 16, minDays: 6, maxDays: 8 }
