version: 1
horizon: { days: 28, start: 2027-03-01 }
disease: { incubationDays: 5, risk: { work: 0.004, rest: 0.002 } }
shifts:
  - { name: Day, start: '08:00', end: '16:00' }
  - { name: OnCall, start: '16:30', end: '20:30', hours: 1 }
rooms:
  [
    {
      name: Unit,
      teamSize: 1,
      demand: [{ days: weekdays, shift: Day, teamSize: 3 }, { days: weekends, shift: Day, teamSize: 0 }],
    },
  ]
staff: [{ name: Coordinator, count: 3 }]
