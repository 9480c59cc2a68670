;; The inner loops of prefilter.ts, which lays out the memory. After a change, run `npm run kernel`.
(module
  (memory (export "memory") 4 4)

  ;; Makes one byte of each UTF-16 unit, 16 at a time: ASCII as it is, and 128 for anything else.
  (func (export "narrow") (param $units i32) (param $at i32) (param $end i32)
    (loop $next
      (v128.store (local.get $at)
        (i8x16.narrow_i16x8_u
          (i16x8.min_u (v128.load (local.get $units)) (i16x8.splat (i32.const 128)))
          (i16x8.min_u (v128.load offset=16 (local.get $units)) (i16x8.splat (i32.const 128)))))
      (local.set $units (i32.add (local.get $units) (i32.const 32)))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $next (i32.lt_u (local.get $at) (local.get $end)))))

  ;; Lists at $out the addresses at which a keyword may begin, and gives the end of the list.
  ;; Shift-or, four pairs of characters a turn, with the table of pair-table.ts at address 0.
  (func (export "keywords") (param $at i32) (param $end i32) (param $out i32) (result i32)
    (local $state i64) (local $begun i32) (local $back i32)
    (local.set $state (i64.const -1))
    (loop $next
      (local.set $state
        (i64.or
          (i64.shl (local.get $state) (i64.const 32))
          (i64.or
            (i64.or
              (i64.shl
                (i64.load32_u (i32.shl (i32.and (i32.load16_u offset=0 (local.get $at)) (i32.const 0x5f5f)) (i32.const 2)))
                (i64.const 24))
              (i64.shl
                (i64.load32_u (i32.shl (i32.and (i32.load16_u offset=1 (local.get $at)) (i32.const 0x5f5f)) (i32.const 2)))
                (i64.const 16)))
            (i64.or
              (i64.shl
                (i64.load32_u (i32.shl (i32.and (i32.load16_u offset=2 (local.get $at)) (i32.const 0x5f5f)) (i32.const 2)))
                (i64.const 8))
              (i64.load32_u (i32.shl (i32.and (i32.load16_u offset=3 (local.get $at)) (i32.const 0x5f5f)) (i32.const 2)))))))

      ;; Byte n is not zero if all four pairs fit a keyword that begins n bytes back.
      (local.set $begun (i32.xor (i32.wrap_i64 (i64.shr_u (local.get $state) (i64.const 24))) (i32.const -1)))
      (if (local.get $begun)
        (then
          (loop $each
            (local.set $back (i32.sub (i32.const 3) (i32.shr_u (i32.clz (local.get $begun)) (i32.const 3))))
            (i32.store (local.get $out) (i32.sub (local.get $at) (local.get $back)))
            (local.set $out (i32.add (local.get $out) (i32.const 4)))
            (local.set $begun
              (i32.and
                (local.get $begun)
                (i32.sub (i32.shl (i32.const 1) (i32.shl (local.get $back) (i32.const 3))) (i32.const 1))))
            (br_if $each (local.get $begun)))))

      (local.set $at (i32.add (local.get $at) (i32.const 4)))
      (br_if $next (i32.lt_u (local.get $at) (local.get $end))))
    (local.get $out))

  ;; Lists at $out the addresses at which a run of $least base64 characters begins, and gives the end of
  ;; the list. $least is at least 16.
  (func (export "runs") (param $at i32) (param $end i32) (param $out i32) (param $least i32) (result i32)
    (local $bytes v128) (local $others i32) (local $length i32)
    (loop $next
      (local.set $bytes (v128.load (local.get $at)))
      ;; A bit for each of 16 bytes that is none of: a letter, a digit, + - / _
      (local.set $others
        (i8x16.bitmask
          (v128.not
            (v128.or
              (v128.or
                (i8x16.lt_u
                  (i8x16.sub (v128.or (local.get $bytes) (i8x16.splat (i32.const 0x20))) (i8x16.splat (i32.const 0x61)))
                  (i8x16.splat (i32.const 26)))
                (i8x16.lt_u (i8x16.sub (local.get $bytes) (i8x16.splat (i32.const 0x30))) (i8x16.splat (i32.const 10))))
              (v128.or
                (v128.or
                  (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x2b)))
                  (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x2d))))
                (v128.or
                  (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x2f)))
                  (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x5f)))))))))

      ;; $length is that of the run which ends at $at. Does it reach $least within these bytes?
      (if
        (i32.and
          (i32.lt_u (local.get $length) (local.get $least))
          (i32.ge_u
            (i32.add (local.get $length) (i32.ctz (i32.or (local.get $others) (i32.const 0x10000))))
            (local.get $least)))
        (then
          (i32.store (local.get $out) (i32.sub (local.get $at) (local.get $length)))
          (local.set $out (i32.add (local.get $out) (i32.const 4)))))
      (local.set $length
        (select
          (i32.sub (i32.clz (local.get $others)) (i32.const 16))
          (i32.add (local.get $length) (i32.const 16))
          (local.get $others)))

      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $next (i32.lt_u (local.get $at) (local.get $end))))
    (local.get $out)))
