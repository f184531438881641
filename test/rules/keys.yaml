version: 1
disease: { incubationDays: 5, risk: { work: 0.004, rest: 0.002 }, teammateRisk: [0.1, 0.18] }
horizon: { days: 7 }
shifts: [{ name: Day }, { name: Night }]
rooms: [{ name: Ward, teamSize: 1 }]
staff:
  [
    {
      name: Nurse,
      count: 4,
      maxHoursPerWeek: 40,
      maxConsecutiveNights: 3,
      minShifts: { Night: 1 },
      rooms: [Ward],
    },
  ]
