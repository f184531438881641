# A made-up ward: its staff, their wishes and the risks are all invented.
version: 1
title: Example ward (made up)
horizon: { days: 28, start: 2027-01-04 }
disease:
  risk: { work: 0.004, rest: 0.002 }
  course: { preset: covid-19, contactRisk: 0.05 }
testing: lateral-flow
reserves: 1
pointsPerReplacement: 100
shifts:
  - { name: Early, start: '07:00', end: '15:30', hours: 8 }
  - { name: Late, start: '14:45', end: '23:15', hours: 8 }
  - { name: Night, start: '22:45', end: '07:15', hours: 8, risk: 0.003 }
rooms:
  - name: East
    teamSize: 4
    roles: { senior: 1 }
    overCover: 1
    demand:
      - { shift: Early, days: weekdays, teamSize: 5, roles: { lead: 1, senior: 1 } }
      - { shift: Night, teamSize: 3 }
  - name: West
    teamSize: 4
    roles: { senior: 1 }
    overCover: 1
    demand:
      - { days: weekends, teamSize: 3 }
      - { shift: Night, teamSize: 2 }
everyone:
  fullTimeHours: 37.5
  hoursTolerance: 8
  paidLeaveHours: pro-rata
  minRestHours: 11
  limits:
    - { count: hours, per: week, max: 40, bends: true }
    - { count: days, shift: Night, max: 8, bends: true }
    - { count: weekends, max: 3, bends: true }
  runs:
    - { of: work, max: 5 }
    - { of: work, min: 2, bends: true }
    - { of: rest, min: 2, bends: true }
    - { of: Night, max: 4, restAfter: 2 }
    - { of: Night, min: 2, bends: true }
  completeWeekends: true
  bends: [completeWeekends]
  overtimeHours: 8
  changePoints: { shift: 1, room: 1 }
fairShare: { nights: 2, weekends: 2 }
pairs:
  - { person: Xin, with: Mentors }
staff:
  - { name: Abebe, fte: 0.8, skills: [lead, senior], fixed: [{ days: 1, shift: Early, room: East }] }
  - { name: Aiko, fte: 0.8, unavailable: [{ days: thu }], previous: [Early, Early, Late] }
  - {
      name: Alma,
      fte: 0.8,
      maxShifts: { Night: 0 },
      paidLeave: 2..4,
      wishes: [{ days: 3, want: false, weight: 3 }, { days: 3, shift: Night, want: false, weight: 2 }],
    }
  - { name: Anders, fte: 0.8, skills: [senior], paidLeave: 1..3 }
  - { name: Anouk, fte: 0.8, unavailable: [{ days: wed }], previous: [off, Night, Night] }
  - { name: Bao, fte: 0.8, skills: [lead, senior], wishes: [{ days: 18, want: false, weight: 3 }] }
  - { name: Bruno, fte: 0.8, wishes: [{ days: 4, shift: Night, want: false, weight: 2 }] }
  - { name: Carys, fte: 0.8 }
  - {
      name: Chidi,
      fte: 0.8,
      skills: [senior],
      paidLeave: 9..11,
      wishes:
        [
          { days: 25, shift: Early, want: true, weight: 2 },
          { days: 15, shift: Night, want: false, weight: 2 },
        ],
      previous: [Early, Early, Late],
    }
  - {
      name: Dalia,
      fte: 0.8,
      maxShifts: { Night: 0 },
      unavailable: [{ days: wed }],
      wishes: [{ days: 3, shift: Night, want: false, weight: 2 }],
    }
  - {
      name: Dmitri,
      fte: 0.8,
      skills: [senior],
      wishes: [{ days: 10, shift: Night, want: false, weight: 2 }, { days: 3, want: false, weight: 3 }],
    }
  - {
      name: Eilidh,
      fte: 0.8,
      wishes: [{ days: 16, shift: Early, want: true, weight: 2 }],
      previous: [off, Night, Night],
    }
  - {
      name: Emre,
      fte: 0.8,
      unavailable: [{ days: thu }],
      wishes: [{ days: 11, shift: Night, want: false, weight: 2 }],
    }
  - {
      name: Farah,
      fte: 0.8,
      skills: [lead, senior],
      wishes: [{ days: 3, want: false, weight: 3 }, { days: 9, shift: Early, want: true, weight: 2 }],
    }
  - {
      name: Femi,
      fte: 0.6,
      unavailable: [{ days: thu }],
      wishes: [{ days: 21, shift: Night, want: false, weight: 2 }],
    }
  - {
      name: Greta,
      fte: 0.6,
      skills: [senior],
      wishes:
        [{ days: 22, shift: Early, want: true, weight: 2 }, { days: 1, shift: Early, want: true, weight: 2 }],
      previous: [Early, Early, Late],
    }
  - { name: Hana, fte: 0.8, maxShifts: { Night: 0 }, paidLeave: 2..4 }
  - {
      name: Hugo,
      fte: 0.8,
      unavailable: [{ days: wed }],
      wishes: [{ days: 13, shift: Early, want: true, weight: 2 }, { days: 3, want: false, weight: 3 }],
    }
  - {
      name: Ines,
      fte: 0.8,
      skills: [lead, senior],
      wishes: [{ days: 27, shift: Early, want: true, weight: 2 }],
    }
  - {
      name: Ivo,
      fte: 0.8,
      paidLeave: 23..25,
      wishes: [{ days: 8, want: false, weight: 3 }, { days: 3, want: false, weight: 3 }],
    }
  - {
      name: Jamal,
      fte: 1,
      skills: [senior],
      paidLeave: 8..10,
      wishes:
        [
          { days: 27, shift: Night, want: false, weight: 2 },
          { days: 6, shift: Early, want: true, weight: 2 },
        ],
      previous: [off, Night, Night],
    }
  - { name: Jun, fte: 0.8, paidLeave: 24..26, wishes: [{ days: 20, shift: Night, want: false, weight: 2 }] }
  - { name: Kaveh, fte: 0.8 }
  - {
      name: Keira,
      fte: 0.8,
      skills: [senior],
      maxShifts: { Night: 0 },
      wishes: [{ days: 13, shift: Early, want: true, weight: 2 }, { days: 13, want: false, weight: 3 }],
    }
  - { name: Lena, fte: 0.8, unavailable: [{ days: wed }], wishes: [{ days: 15, want: false, weight: 3 }] }
  - {
      name: Luca,
      fte: 0.8,
      skills: [senior],
      unavailable: [{ days: wed }],
      wishes: [{ days: 18, want: false, weight: 3 }],
    }
  - {
      name: Maeve,
      fte: 0.8,
      unavailable: [{ days: wed }],
      wishes:
        [{ days: 5, shift: Night, want: false, weight: 2 }, { days: 9, shift: Early, want: true, weight: 2 }],
    }
  - {
      name: Mateo,
      fte: 0.8,
      unavailable: [{ days: tue }],
      wishes: [{ days: 16, shift: Early, want: true, weight: 2 }, { days: 10, want: false, weight: 3 }],
    }
  - {
      name: Nadia,
      fte: 1,
      skills: [lead, senior],
      paidLeave: 17..19,
      wishes: [{ days: 16, shift: Night, want: false, weight: 2 }],
    }
  - {
      name: Noor,
      fte: 0.8,
      unavailable: [{ days: thu }],
      wishes: [{ days: 5, shift: Night, want: false, weight: 2 }],
    }
  - {
      name: Oskar,
      fte: 0.8,
      skills: [senior],
      maxShifts: { Night: 0 },
      wishes: [{ days: 21, want: false, weight: 3 }],
    }
  - { name: Priya, fte: 0.6, wishes: [{ days: 12, want: false, weight: 3 }] }
  - { name: Quinn, fte: 0.8, wishes: [{ days: 20, want: false, weight: 3 }] }
  - {
      name: Rosa,
      group: Mentors,
      fte: 1,
      skills: [senior],
      wishes: [{ days: 7, shift: Night, want: false, weight: 2 }],
    }
  - {
      name: Sami,
      fte: 0.8,
      unavailable: [{ days: wed }],
      wishes: [{ days: 16, shift: Early, want: true, weight: 2 }],
    }
  - {
      name: Tariq,
      group: Mentors,
      fte: 1,
      skills: [lead, senior],
      wishes:
        [
          { days: 26, shift: Night, want: false, weight: 2 },
          { days: 12, shift: Early, want: true, weight: 2 },
        ],
    }
  - { name: Una, fte: 1, paidLeave: 9..11, wishes: [{ days: 11, want: false, weight: 3 }] }
  - { name: Wren, fte: 0.8, maxShifts: { Night: 0 } }
  - { name: Xin, fte: 0.6, from: 2027-01-11, maxShifts: { Night: 0 } } # a student
  - { name: Yara, group: Mentors, fte: 0.8, skills: [senior] }
  - { name: Zoë, fte: 0.6, paidLeave: 24..26, wishes: [{ days: 16, want: false, weight: 3 }] }
