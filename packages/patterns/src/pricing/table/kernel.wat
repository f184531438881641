;; The inner loop of the table pricer, on 16 totals at a time. `npm run kernel` compiles it into kernel-bytes.ts.
;; table.ts describes the memory, and the tests hold this against a plain loop. Addresses and lengths are in bytes.
(module
  (import "host" "memory" (memory 1))

  ;; Writes one day of the table at $out: a gap, then each node's lanes, each followed by a gap.
  ;; For each node, $network holds its number of arcs, then each arc's head, class address and cost of its own.
  ;; A class holds its cost, or "never", and its shift. Tomorrow's node n starts at $first + n * $stride.
  ;; The mask lies at address 0, and $arcs is room for the sources and costs of one node's arcs.
  (func (export "fillDay")
    (param $out i32) (param $nodes i32) (param $lanes i32) (param $gap i32)
    (param $network i32) (param $first i32) (param $stride i32) (param $arcs i32)
    (local $left i32) (local $class i32) (local $lane i32) (local $arc i32) (local $end i32) (local $from i32)
    (local $never v128) (local $cost v128) (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (local.set $never (i32x4.splat (i32.const 0x40000000)))
    (loop $eachNode
      (local.set $end (i32.add (local.get $out) (local.get $gap)))
      (loop $eachGap
        (v128.store (local.get $out) (local.get $never))
        (br_if $eachGap (i32.lt_u (local.tee $out (i32.add (local.get $out) (i32.const 16))) (local.get $end))))
      (if (i32.eqz (local.get $nodes)) (then (return)))

      (local.set $end (local.get $arcs))
      (local.set $left (i32.load (local.get $network)))
      (local.set $network (i32.add (local.get $network) (i32.const 4)))
      (if (local.get $left) (then
        (loop $listArc
          (local.set $class (i32.load offset=4 (local.get $network)))
          (i32.store (local.get $end)
            (i32.add (i32.add (local.get $first) (i32.load offset=4 (local.get $class)))
                     (i32.mul (i32.load (local.get $network)) (local.get $stride))))
          (i32.store offset=4 (local.get $end) (i32.add (i32.load (local.get $class)) (i32.load offset=8 (local.get $network))))
          ;; An arc whose class is forbidden today is written over by the next.
          (local.set $end (i32.add (local.get $end) (i32.shl (i32.ne (i32.load (local.get $class)) (i32.const 0x40000000)) (i32.const 3))))
          (local.set $network (i32.add (local.get $network) (i32.const 12)))
          (br_if $listArc (local.tee $left (i32.sub (local.get $left) (i32.const 1)))))))

      (local.set $lane (i32.const 0))
      (loop $eachLane
        (local.set $a (local.tee $b (local.tee $c (local.tee $d (local.get $never)))))
        (local.set $arc (local.get $arcs))
        (if (i32.lt_u (local.get $arc) (local.get $end)) (then
          (loop $eachArc
            (local.set $from (i32.add (i32.load (local.get $arc)) (local.get $lane)))
            (local.set $cost (v128.load32_splat offset=4 (local.get $arc)))
            (local.set $a (i32x4.min_s (local.get $a) (i32x4.add (local.get $cost) (v128.load (local.get $from)))))
            (local.set $b (i32x4.min_s (local.get $b) (i32x4.add (local.get $cost) (v128.load offset=16 (local.get $from)))))
            (local.set $c (i32x4.min_s (local.get $c) (i32x4.add (local.get $cost) (v128.load offset=32 (local.get $from)))))
            (local.set $d (i32x4.min_s (local.get $d) (i32x4.add (local.get $cost) (v128.load offset=48 (local.get $from)))))
            (br_if $eachArc (i32.lt_u (local.tee $arc (i32.add (local.get $arc) (i32.const 8))) (local.get $end))))))

        ;; The mask lifts the lanes that stand for no total to "never".
        (v128.store (local.get $out) (i32x4.max_s (local.get $a) (v128.load (local.get $lane))))
        (v128.store offset=16 (local.get $out) (i32x4.max_s (local.get $b) (v128.load offset=16 (local.get $lane))))
        (v128.store offset=32 (local.get $out) (i32x4.max_s (local.get $c) (v128.load offset=32 (local.get $lane))))
        (v128.store offset=48 (local.get $out) (i32x4.max_s (local.get $d) (v128.load offset=48 (local.get $lane))))
        (local.set $out (i32.add (local.get $out) (i32.const 64)))
        (br_if $eachLane (i32.lt_u (local.tee $lane (i32.add (local.get $lane) (i32.const 64))) (local.get $lanes))))

      (local.set $nodes (i32.sub (local.get $nodes) (i32.const 1)))
      (br $eachNode))))
