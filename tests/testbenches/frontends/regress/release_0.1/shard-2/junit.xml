<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="advsim" tests="1" failures="0" errors="0" skipped="0" time="0.019" timestamp="2026-12-25T06:57:36" hostname="localhost">
  <properties/>
  <testcase classname="suite/brightness.yaml" name="brightness [seed=2]" time="0.019"/>
  <system-out></system-out>
  <system-err/>
</testsuite>
