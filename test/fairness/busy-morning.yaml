version: 1
horizon: { days: 5, start: 2027-03-01 }
disease: { incubationDays: 5, risk: { work: 0.004, rest: 0.002 } }
shifts:
  - { name: Early, start: '06:00', end: '14:00', periods: [am, noon] }
  - { name: Middle, start: '10:00', end: '18:00', periods: [noon, pm] }
  - { name: Late, start: '14:00', end: '22:00', periods: [pm, eve] }
rooms: [{ name: Ward, teamSize: 1, demand: [{ shift: noon, teamSize: 2 }, { shift: pm, teamSize: 2 }] }]
staff:
  - {
      name: Busy,
      unavailable: [{ days: weekdays, shift: Early }],
      wishes: [{ days: weekdays, shift: Middle, want: true, weight: 5 }],
    }
  - {
      name: Busy2,
      unavailable: [{ days: weekdays, shift: noon }],
      wishes: [{ days: weekdays, shift: Middle, want: true, weight: 5 }],
    }
  - { name: Nurse, count: 2 }
