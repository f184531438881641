;; One day of 128 outbreaks, with one bit of a vector for each. `npm run kernel` compiles it into kernel-bytes.ts.
;; block.ts describes the memory, and the tests hold this against a plain loop. Addresses and lengths are in bytes.
(module
  (import "host" "memory" (memory 1))

  ;; Draws the day's infections into $infected. The arrays from $person to $chances are those of compile.ts, from the
  ;; day's first cell on. Address 0 holds the day's key for each word and 16 the runs that take place.
  ;; From 32 on is room for the healthy runs with at least 0, 1, 2, ... infectious teammates.
  (func (export "infect")
    (param $lines i32) (param $levels i32) (param $sick i32) (param $infected i32)
    (param $person i32) (param $firstContact i32) (param $contacts i32) (param $chanceAt i32) (param $chances i32)
    (local $line i32) (local $at i32) (local $end i32) (local $level i32) (local $last i32)
    (local $other v128) (local $fewer v128) (local $old v128) (local $key v128) (local $lineKey v128) (local $bits v128)
    (local $runsA v128) (local $runsB v128) (local $runsC v128) (local $chanceA v128) (local $chanceB v128) (local $chanceC v128)
    (local $undecided v128) (local $digit v128) (local $below v128) (local $step v128) (local $first v128) (local $second v128)
    (local.set $step (i32x4.splat (i32.const 0x9e3779b9)))
    (local.set $first (i32x4.splat (i32.const 0x21f0aaad)))
    (local.set $second (i32x4.splat (i32.const 0x735a2d97)))
    (local.set $last (i32.shl (local.get $levels) (i32.const 4)))
    (loop $eachLine
      (v128.store (i32.const 32)
        (v128.andnot (v128.load (i32.const 16)) (v128.load (i32.add (local.get $sick) (i32.shl (local.get $line) (i32.const 2))))))
      (local.set $level (local.get $last))
      (loop $clearLevel
        (v128.store offset=32 (local.get $level) (v128.const i64x2 0 0))
        (br_if $clearLevel (local.tee $level (i32.sub (local.get $level) (i32.const 16)))))

      ;; Each infectious teammate lifts a run by one level, as far as the last.
      (local.set $at (i32.load (i32.add (local.get $firstContact) (local.get $line))))
      (local.set $end (i32.load offset=4 (i32.add (local.get $firstContact) (local.get $line))))
      (if (i32.lt_u (local.get $at) (local.get $end)) (then
        (loop $eachContact
          (local.set $other (v128.load (i32.add (local.get $sick)
            (i32.shl (i32.load (i32.add (local.get $contacts) (i32.shl (local.get $at) (i32.const 2)))) (i32.const 4)))))
          (local.set $fewer (v128.load (i32.const 32)))
          (local.set $level (i32.const 16))
          (loop $liftLevel
            (local.set $old (v128.load offset=32 (local.get $level)))
            (v128.store offset=32 (local.get $level) (v128.or (local.get $old) (v128.and (local.get $fewer) (local.get $other))))
            (local.set $fewer (local.get $old))
            (br_if $liftLevel (i32.lt_u (local.tee $level (i32.add (local.get $level) (i32.const 16))) (local.get $last))))
          (br_if $eachContact (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 1))) (local.get $end))))))

      ;; This is `drawBelow` of bits.ts, for three levels at a time.
      (local.set $lineKey (v128.xor (v128.load (i32.const 0))
        (i32x4.splat (i32.mul (i32.load (i32.add (local.get $person) (local.get $line))) (i32.const 0x2c1b3c6d)))))
      (local.set $at (i32.add (local.get $chances) (i32.shl (i32.load (i32.add (local.get $chanceAt) (local.get $line))) (i32.const 2))))
      (local.set $below (v128.const i64x2 0 0))
      (local.set $level (i32.const 0))
      (loop $eachThree
        (local.set $runsA (v128.andnot (v128.load offset=32 (local.get $level)) (v128.load offset=48 (local.get $level))))
        (local.set $runsB (v128.andnot (v128.load offset=48 (local.get $level)) (v128.load offset=64 (local.get $level))))
        (local.set $runsC (v128.andnot (v128.load offset=64 (local.get $level)) (v128.load offset=80 (local.get $level))))
        (local.set $chanceA (v128.load32_splat (local.get $at)))
        (local.set $chanceB (v128.load32_splat offset=4 (local.get $at)))
        (local.set $chanceC (v128.load32_splat offset=8 (local.get $at)))
        (local.set $undecided (v128.or (v128.or (local.get $runsA) (local.get $runsB)) (local.get $runsC)))
        (local.set $key (local.get $lineKey))
        (loop $eachDigit
          (local.set $digit (v128.or (v128.or
            (v128.and (local.get $runsA) (i32x4.shr_s (local.get $chanceA) (i32.const 31)))
            (v128.and (local.get $runsB) (i32x4.shr_s (local.get $chanceB) (i32.const 31))))
            (v128.and (local.get $runsC) (i32x4.shr_s (local.get $chanceC) (i32.const 31)))))
          (local.set $key (i32x4.add (local.get $key) (local.get $step)))
          (local.set $bits (i32x4.mul (v128.xor (local.get $key) (i32x4.shr_u (local.get $key) (i32.const 16))) (local.get $first)))
          (local.set $bits (i32x4.mul (v128.xor (local.get $bits) (i32x4.shr_u (local.get $bits) (i32.const 15))) (local.get $second)))
          (local.set $bits (v128.xor (local.get $bits) (i32x4.shr_u (local.get $bits) (i32.const 15))))
          ;; A run is settled at the first digit in which its number differs from its chance.
          (local.set $bits (v128.and (local.get $undecided) (v128.xor (local.get $digit) (local.get $bits))))
          (local.set $below (v128.or (local.get $below) (v128.and (local.get $bits) (local.get $digit))))
          (local.set $chanceA (i32x4.shl (local.get $chanceA) (i32.const 1)))
          (local.set $chanceB (i32x4.shl (local.get $chanceB) (i32.const 1)))
          (local.set $chanceC (i32x4.shl (local.get $chanceC) (i32.const 1)))
          (br_if $eachDigit (v128.any_true (local.tee $undecided (v128.xor (local.get $undecided) (local.get $bits))))))
        (local.set $at (i32.add (local.get $at) (i32.const 12)))
        (br_if $eachThree (i32.lt_u (local.tee $level (i32.add (local.get $level) (i32.const 48))) (local.get $last))))

      (v128.store (i32.add (local.get $infected) (i32.shl (local.get $line) (i32.const 2))) (local.get $below))
      (br_if $eachLine (i32.lt_u (local.tee $line (i32.add (local.get $line) (i32.const 4))) (i32.shl (local.get $lines) (i32.const 2))))))

  ;; For each line whose byte in $flags is set, adds one to the counts of its $runs. A count has $digits binary digits.
  (func (export "count")
    (param $lines i32) (param $flags i32) (param $runs i32) (param $counts i32) (param $digits i32)
    (local $at i32) (local $carry v128) (local $old v128)
    (loop $eachLine
      (local.set $at (local.get $counts))
      (local.set $counts (i32.add (local.get $counts) (i32.shl (local.get $digits) (i32.const 4))))
      (if (i32.load8_u (local.get $flags)) (then
        (local.set $carry (v128.load (local.get $runs)))
        (loop $eachDigit
          (local.set $old (v128.load (local.get $at)))
          (v128.store (local.get $at) (v128.xor (local.get $old) (local.get $carry)))
          (local.set $carry (v128.and (local.get $old) (local.get $carry)))
          (br_if $eachDigit (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $counts))))))
      (local.set $flags (i32.add (local.get $flags) (i32.const 1)))
      (local.set $runs (i32.add (local.get $runs) (i32.const 16)))
      (br_if $eachLine (local.tee $lines (i32.sub (local.get $lines) (i32.const 1))))))

  ;; The runs in $leaving are replaced, and those in $infected become infectious.
  (func (export "advance") (param $lines i32) (param $sick i32) (param $leaving i32) (param $infected i32)
    (loop $eachLine
      (v128.store (local.get $sick)
        (v128.or (v128.andnot (v128.load (local.get $sick)) (v128.load (local.get $leaving))) (v128.load (local.get $infected))))
      (v128.store (local.get $leaving) (v128.const i64x2 0 0))
      (local.set $sick (i32.add (local.get $sick) (i32.const 16)))
      (local.set $leaving (i32.add (local.get $leaving) (i32.const 16)))
      (local.set $infected (i32.add (local.get $infected) (i32.const 16)))
      (br_if $eachLine (local.tee $lines (i32.sub (local.get $lines) (i32.const 1)))))))
