/** A scenario to start from, with its keys explained. */
export const SCENARIO_TEMPLATE = `# A Rotaguard scenario. Change it to fit your clinic, then run: rotaguard plan THIS-FILE
# A day is a number from 1, a date, a weekday's name, or a range such as 3..7.
version: 1

horizon:
  days: 14
  # start: 2027-01-04        # the date of day 1; without it, day 1 is a Monday
  closed: [sat, sun]         # nobody works on these days

disease:
  incubationDays: 5          # days from infection to symptoms, when a replacement takes over
  risk:                      # the chance of infection in one day: a number, or a list with one a day
    work: 0.01
    rest: 0.005
  # teammateRisk: [0.7, 0.9] # the chance of catching it from one infectious teammate, and from two or more

# testDays: [7]              # everyone is tested at the end of these days, and of the last day

shifts:
  - name: Day                # add more, such as a Night, for a ward that runs round the clock
    start: '08:00'
    end: '16:30'
    hours: 8                 # the paid hours

rooms:
  - name: Room
    count: 2                 # makes "Room 1" and "Room 2"
    teamSize: 3              # people in each room on each open day

everyone:                    # a rule with points is soft: it may be missed, at that cost
  minRestHours: 11           # between the end of one shift and the start of the next
  runs:
    - { of: work, max: 5 }   # days running
  limits:
    - { count: hours, per: week, max: 48 }
  # presets: [eu-working-time]  # "rotaguard presets" says what it holds

staff:
  - name: Therapist          # a group of people with the same contract
    count: 7
    minDays: 6
    maxDays: 8
    # optional: true         # some may be left off the roster
  - name: Zoë                # one person
    minDays: 4
    maxDays: 7
    leave: [3, 8]
    maxConsecutiveDays: 3
`;
