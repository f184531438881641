version: 1
horizon: { days: 14, start: 2027-01-04 }
disease: { incubationDays: 5, risk: { work: 0.002, rest: 0.001 } }
shifts:
  - { name: Day, start: '07:00', end: '19:30', hours: 11.5 }
  - { name: Night, start: '19:00', end: '07:30', hours: 11.5 }
rooms:
  - {
      name: Ward,
      teamSize: 4,
      roles: { rn: 2, hca: 2 },
      demand: [{ shift: Night, teamSize: 4, roles: { rn: 3, hca: 1 } }],
    }
everyone:
  {
    fte: 1,
    fullTimeHours: 40.25,
    minRestHours: 11,
    runs: [{ of: Night, min: 2, max: 4, restAfter: 2 }, { of: work, max: 4 }],
  }
fairShare: { nights: 5 }
staff:
  - { name: RN, count: 10, skills: [rn] }
  - { name: HCA, count: 6, skills: [hca] }
