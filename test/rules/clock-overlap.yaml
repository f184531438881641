version: 1
disease: { incubationDays: 5, risk: { work: 0.004, rest: 0.002 }, teammateRisk: [0.1, 0.18] }
horizon: { days: 2, start: 2027-01-04 }
shifts:
  - { name: Day, start: '07:00', hours: 12 }
  - { name: Night, start: '20:00', hours: 12 }
rooms:
  [
    {
      name: Ward,
      teamSize: 0,
      demand: [{ days: 1, shift: Night, teamSize: 1 }, { days: 2, shift: Day, teamSize: 1 }],
    },
  ]
staff: [{ name: Nurse 1 }]
