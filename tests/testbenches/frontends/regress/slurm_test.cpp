#include <catch2/catch.hpp>

#include "tests/testbenches/frontends/regress/workspace.hpp"

using advsim::test::CommandResult;
using advsim::test::Workspace;
using Catch::Contains;

namespace {

/// Its sbatch only queues. The tasks run at the second squeue, which shows nothing the first time,
/// nor ever with SQUEUE_PARTITION set. Task $STUCK stays pending until scancel.
class MockCluster : public Workspace {
 public:
  MockCluster() {
    write("sbatch", R"sh(#!/bin/bash
printf '%s\n' "$@" >options
while [[ $1 == -* ]]; do shift; done
printf '%q ' sh "$@" >job
echo "$3" >tasks
rm -f asked cancelled ran
echo 7
)sh");
    write("squeue", R"sh(#!/bin/bash
[[ $SQUEUE_PARTITION ]] && touch filtered
[[ -e asked ]] || exec touch asked
for task in $(seq "$(cat tasks)"); do
  if [[ $task == "$STUCK" ]]; then
    [[ -e cancelled ]] && state=CANCELLED || state=PENDING
  else
    [[ -e ran ]] || SLURM_ARRAY_TASK_ID=$task bash job >/dev/null 2>&1
    state=COMPLETED
  fi
  [[ $SQUEUE_PARTITION ]] || echo "task $task $state"
done
touch ran
)sh");
    write("scancel", "#!/bin/bash\n[[ $SCANCEL_PARTITION ]] || touch cancelled\n");
    shell("chmod +x sbatch squeue scancel");
  }

  CommandResult use(const std::string& commands) const {
    return shell("PATH=$PWD:$PATH; export SQUEUE_PARTITION=other SCANCEL_PARTITION=other\n" +
                 commands);
  }
};

}  // namespace

TEST_CASE("an empty answer from squeue is not the end of the array") {
  const MockCluster work;
  work.quick("s/a.yaml", "tags: smoke");
  work.scenario("s/b.yaml", "chip: adv7281\ntime: 15ms\ntags: smoke");
  work.quick("s/c.yaml");
  CHECK(work.use("$advsim regress s --slurm --strict --tag smoke --out out").status == 1);
  CHECK(work.junit("concat(/*/@tests, /*/@failures, //failure/@type)") == "21failed");
  CHECK_THAT(work.junit("//failure"), Contains("RUN-NO-FRAMES"));
  CHECK_THAT(work.listing("."), !Contains("filtered") && !Contains("cancelled"));
}

TEST_CASE("a user's limit on the Slurm array is kept") {
  const std::string command =
      GENERATE("$advsim regress --sbatch=--array=1-9%2", "$advsim regress --sbatch=-a%2",
               "SBATCH_ARRAY_INX=1-9%2 $advsim regress");
  const MockCluster work;
  work.quick("a.yaml", "matrix: {seed: 1..3}");
  CHECK(work.use("echo 'touch asked' >>sbatch; " + command + " a.yaml --slurm --out out").status ==
        0);
  CHECK(work.shell("grep -e ^-a -e ^--array options | tail -n 1").output == "--array=1-3%2\n");
}

TEST_CASE("SIGTERM cancels the Slurm array, and keeps the finished tasks") {
  const MockCluster work;
  work.quick("a.yaml", "matrix: {seed: 1..2}");
  CHECK(work.use("STUCK=2 $advsim regress a.yaml --slurm --out out & await test -e ran; kill $!; "
                 "wait $!")
            .status == 143);
  CHECK_THAT(work.listing("."), Contains("cancelled") && Contains("0001-a-seed-1/report.html"));
  CHECK(work.junit("concat(/*/@tests, /*/@failures, /*/@skipped)") == "311");
  CHECK_THAT(work.junit("//skipped/@message"), Contains("7_2 (CANCELLED)"));
}

TEST_CASE("a Slurm task that finds another script than was submitted is lost") {
  const MockCluster work;
  work.quick("a.yaml", "script: a.txt");
  work.write("a.txt", "i2cset -y 1 0x20 0x0a 0x10\n");
  CHECK(
      work.use(
              "echo 'sed -i s/0x10/0x11/ a.txt' >>sbatch; $advsim regress a.yaml --slurm --out out")
          .status == 1);
  CHECK_THAT(work.junit("//failure[@type='lost']"), Contains("found another a.txt"));
}
