<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="advsim" tests="2" failures="1" errors="0" skipped="0" time="0.039" timestamp="2026-12-25T06:57:36" hostname="localhost">
  <properties/>
  <testcase classname="suite/brightness.yaml" name="brightness [seed=1]" time="0.020"/>
  <testcase classname="suite/wrong.yaml" name="wrong" time="0.019">
    <failure type="failed" message="suite/wrong.yaml:5: expected IDENT to be 0x99; got 0x42">suite/wrong.yaml:5: expected IDENT to be 0x99; got 0x42
files: cases/0003-wrong
repeat: advsim regress suite/wrong.yaml --keep-video --out repeat</failure>
  </testcase>
  <system-out></system-out>
  <system-err/>
</testsuite>
