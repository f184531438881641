# A made-up rota for a surgical department: the doctors, their leave and the risks are all invented.
# Residents work the long days and the nights. Registrars work days, and take call from home overnight.
version: 1
title: Example doctors' rota (made up)
horizon:
  days: 91
  start: 2027-01-04
  timeZone: Europe/London
  holidays: [2027-03-26, 2027-03-29]
disease:
  risk: { work: 0.002, rest: 0.001 }
  course: { preset: covid-19 }
pointsPerReplacement: 100
shifts:
  - { name: Day, start: '08:00', end: '17:00', periods: [day] }
  - { name: Long, start: '08:00', end: '20:00', periods: [day, evening] }
  - { name: Night, start: '19:30', end: '08:30' }
  - { name: Call, start: '17:00', end: '08:00', hours: 4, onCall: true }
  - { name: Study, start: '09:00', end: '17:00', booked: true }
rooms:
  - name: Surgery
    teamSize: 1
    demand:
      - { shift: day, teamSize: 7, skills: { registrar: 3, resident: 2 }, overCover: 0 }
      - {
          shift: day,
          days: [weekends, holidays],
          teamSize: 2,
          skills: { registrar: 1, resident: 1 },
          overCover: 100,
        }
everyone:
  fte: 1
  fullTimeHours: 42
  hoursTolerance: 12
  paidLeaveHours: pro-rata
  holidayHours: pro-rata
  minRestHours: 11
  completeWeekends: true
  overtimeHours: 13
  limits:
    - { count: hours, per: 168h, max: 72 }
    - { count: weekends, per: 14, max: 1, bends: true }
    - { count: days, shift: Call, per: 7, max: 3 }
  runs:
    - { of: work, max: 7 }
    - { of: Long, max: 4 }
    - { of: Night, max: 4, restAfter: 2 }
    - { of: Night, min: 3, bends: true }
    - { of: Call, max: 2 }
    - { of: work, min: 2, points: 1 }
shares:
  - { name: Calls, count: days, shift: Call, among: Registrars, points: 10 }
  - { name: Weekend calls, count: days, shift: Call, days: weekends, among: Registrars, points: 5 }
  - { name: Nights, count: days, shift: Night, among: Residents, points: 10 }
  - { name: Long days, count: days, shift: Long, among: Residents, points: 5 }
fairShare: { weekends: 5 }
staff:
  - {
      name: Adeyemi,
      group: Registrars,
      skills: [registrar],
      maxShifts: { Long: 0, Night: 0 },
      paidLeave: 2027-01-18..2027-01-24,
    }
  - {
      name: Bose,
      group: Registrars,
      skills: [registrar],
      maxShifts: { Long: 0, Night: 0 },
      paidLeave: 2027-02-15..2027-02-21,
    }
  - {
      name: Castro,
      group: Registrars,
      skills: [registrar],
      maxShifts: { Long: 0, Night: 0 },
      fixed: [{ days: [2027-02-03, 2027-02-04], shift: Study }],
    }
  - {
      name: Dalby,
      group: Registrars,
      skills: [registrar],
      maxShifts: { Long: 0, Night: 0 },
      fte: 0.8,
      unavailable: [{ days: wed }],
    }
  - {
      name: Eriksen,
      group: Registrars,
      skills: [registrar],
      maxShifts: { Long: 0, Night: 0 },
      paidLeave: 2027-03-08..2027-03-21,
    }
  - {
      name: Farouk,
      group: Registrars,
      skills: [registrar],
      maxShifts: { Long: 0, Night: 0 },
      paidLeave: 2027-02-01..2027-02-07,
    }
  - {
      name: Gill,
      group: Registrars,
      skills: [registrar],
      maxShifts: { Long: 0, Night: 0 },
      carried: { Calls: 2 },
    }
  - {
      name: Haddad,
      group: Registrars,
      skills: [registrar],
      maxShifts: { Long: 0, Night: 0 },
      paidLeave: 2027-03-29..2027-04-04,
    }
  - {
      name: Ito,
      group: Residents,
      skills: [resident],
      maxShifts: { Call: 0 },
      paidLeave: 2027-01-25..2027-01-31,
    }
  - {
      name: Jones,
      group: Residents,
      skills: [resident],
      maxShifts: { Call: 0 },
      previous: [off, Night, Night],
    }
  - {
      name: Khan,
      group: Residents,
      skills: [resident],
      maxShifts: { Call: 0 },
      paidLeave: 2027-02-08..2027-02-14,
    }
  - { name: Lund, group: Residents, skills: [resident], maxShifts: { Call: 0 }, fte: 0.6 }
  - {
      name: Moss,
      group: Residents,
      skills: [resident],
      maxShifts: { Call: 0 },
      paidLeave: 2027-03-01..2027-03-07,
    }
  - {
      name: Novak,
      group: Residents,
      skills: [resident],
      maxShifts: { Call: 0 },
      fixed: [{ days: 2027-03-10, shift: Study }],
    }
  - {
      name: Okoro,
      group: Residents,
      skills: [resident],
      maxShifts: { Call: 0 },
      paidLeave: 2027-02-22..2027-02-28,
    }
  - {
      name: Patel,
      group: Residents,
      skills: [resident],
      maxShifts: { Call: 0 },
      wishes: [{ days: 2027-02-13..2027-02-14, want: false, weight: 20 }],
    }
