#!/usr/bin/env bash
# Runs the scenarios through `advsim regress --slurm`, on a Slurm of one node that this script starts
# and stops. It listens on loopback only, and keeps everything in a temporary folder.
#
# Usage: [ADVSIM=PROGRAM] scripts/test-slurm.sh
# If a test fails, its files are kept.

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# await COMMAND...: for up to a minute.
await() {
  for _ in {1..300}; do
    "$@" && return
    sleep 0.2
  done
  fail "still not $*"
}

# expect_status STATUS COMMAND...: its output is left in the file "output".
expect_status() {
  local status=0
  "${@:2}" >output 2>&1 || status=$?
  ((status == $1)) || fail "${*:2} returned $status, not $1:"$'\n'"$(cat output)"
}

# expect_xml FILE XPATH TEXT
expect_xml() {
  local found
  found=$(xmllint --xpath "string($2)" "$1")
  [[ $found == "$3" ]] || fail "$2 in $1 is '$found', not '$3'"
}

listeners() { ss -Hltnp | grep -E "pid=(${daemons[1]:-0}|${daemons[2]:-0})," || true; }
node_is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
is_running() { [[ -n $(squeue --noheader --states=running) ]]; }

free_port() {
  local port=$((20000 + RANDOM % 5000 * 2 + $1))
  while [[ -n $(ss -Htan "sport = $port") ]]; do ((port += 2)); done
  echo "$port"
}

write_configuration() {
  cat >"$SLURM_CONF" <<EOF
ClusterName=advsim
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$(free_port 0)
SlurmdPort=$(free_port 1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/pgid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=$tasks
PartitionName=test Nodes=localhost Default=YES State=UP
EOF
}

start_slurm() {
  mkdir state spool
  mungekey --create --keyfile munge.key
  munged --foreground --socket "$work/munge.socket" --key-file "$work/munge.key" \
    --pid-file "$work/munged.pid" --seed-file "$work/munged.seed" >munged.log 2>&1 &
  daemons+=($!)
  await test -S munge.socket

  # The daemons listen on the address of the host's name, so they are told that it is localhost.
  write_configuration
  echo "127.0.0.1 localhost" >hosts
  local on_loopback=(env LD_PRELOAD=libnss_wrapper.so NSS_WRAPPER_HOSTNAME=localhost
    "NSS_WRAPPER_HOSTS=$work/hosts")
  [[ $("${on_loopback[@]}" hostname 2>&1) == localhost ]] || fail "nss_wrapper does not work"
  "${on_loopback[@]}" slurmctld -D >slurmctld.log 2>&1 &
  daemons+=($!)
  "${on_loopback[@]}" slurmd -D -N localhost >slurmd.log 2>&1 &
  daemons+=($!)
  await node_is_idle
  [[ $(listeners | awk '{ sub(/:[0-9]+$/, "", $4); printf "%s ", $4 }') == "127.0.0.1 127.0.0.1 " ]] ||
    fail "Slurm does not listen on loopback alone: $(listeners)"
}

stop_slurm() {
  local status=$? index
  set +e
  if ((${#daemons[@]} == 3)); then
    timeout 10 scancel --partition=test
    for _ in {1..50}; do
      queue_is_empty && break
      sleep 0.2
    done
  fi
  for ((index = ${#daemons[@]} - 1; index >= 0; --index)); do
    kill "${daemons[index]}"
    wait "${daemons[index]}"
  done
  if ((status)); then echo "The files are in $work" >&2; else rm -rf "$work"; fi
}

without_times() { sed -E 's/ time(stamp)?="[^"]*"//g' "$1"; }

test_suite() {
  expect_status 0 "$advsim" regress "$root/scenarios" --strict --out local
  SQUEUE_PARTITION=other expect_status 0 "$advsim" regress "$root/scenarios" --strict --slurm \
    --tasks "$tasks" --sbatch=--array=%2 --out slurm
  diff <(without_times local/junit.xml) <(without_times slurm/junit.xml) || fail "junit.xml differs"
  cmp local/coverage.json slurm/coverage.json || fail "the coverage differs"
  diff -r local/cases slurm/cases || fail "the cases' files differ"
  echo "  $(xmllint --xpath 'string(/*/@tests)' slurm/junit.xml) cases, the same in both"
}

# scenario FILE LINE...
scenario() { printf '%s\n' 'version: 1' 'chip: adv7281' 'frames: 0' "${@:2}" >"$1"; }

# shellcheck disable=SC2016 # None of it may be expanded, here or in the job.
test_hostile_names() {
  local name='<script>"it'\''s" $(touch ran) `touch ran`; touch ran & %j %a *'
  local folder="$name"$'\n#SBATCH --hold'
  mkdir "$folder"
  cd "$folder"
  mkfifo silent.s16
  scenario "$name.yaml" 'name: |-' "  $name" 'expect: {register: IDENT, is: 0}'
  scenario hang.yaml 'ain1: silent.s16' 'rate: 27MHz' 'timeout: 1s'
  expect_status 1 "$advsim" regress "$name.yaml" hang.yaml --filter "$name" --filter hang \
    --slurm --out "$name"
  expect_xml "$name/junit.xml" '//testcase[1]/@name' "$name"
  expect_xml "$name/junit.xml" '//testcase[1]/failure/@type' failed
  expect_xml "$name/junit.xml" '//testcase[2]/failure/@type' timeout
  expect_status 1 "$advsim" regress "$name.yaml" --slurm --out 'back\slash'
  expect_xml 'back\slash/junit.xml' '//failure/@type' failed
  ! grep -rqF --include='*.html' '<script>"it' . || fail "a name became markup"
  [[ -z $(find "$work" -name ran) ]] || fail "a name was run as a command"
}

test_cancelling() {
  mkfifo silent.s16
  scenario a-hang.yaml 'ain1: silent.s16' 'rate: 27MHz'
  scenario b-pass.yaml
  "$advsim" regress a-hang.yaml b-pass.yaml --slurm --out out >output 2>&1 &
  local command=$! status=0
  await compgen -G 'out/.advsim*/*/task-1' >/dev/null
  scancel "$(squeue --noheader --format=%F | head -n 1)_1"
  wait "$command" || status=$?
  ((status == 1)) || fail "a cancelled task gave status $status: $(cat output)"
  expect_xml out/junit.xml '/*/@failures' 1
  expect_xml out/junit.xml '//testcase[1]/failure/@type' lost
  grep -q 'slurmstepd.*CANCELLED AT' out/junit.xml || fail "the failure does not say why"

  "$advsim" regress a-hang.yaml --slurm --out out >output 2>&1 &
  command=$!
  await is_running
  kill -s TERM "$command"
  wait "$command" || status=$?
  ((status == 143)) || fail "SIGTERM gave status $status: $(cat output)"
  queue_is_empty || fail "the job outlasted the command"
  expect_xml out/junit.xml 'concat(/*/@failures, //failure/@type)' 1lost

  expect_status 2 "$advsim" regress b-pass.yaml --slurm --sbatch=--partition=none --out out
  grep -q 'invalid partition' output || fail "sbatch's refusal was not passed on: $(cat output)"
}

install_packages munge slurmctld slurmd slurm-client libnss-wrapper iproute2 libxml2-utils
if [[ -z ${ADVSIM:-} ]]; then
  # shellcheck disable=SC2119 # It needs no options.
  configure
  build advsim
fi
advsim=$(realpath "${ADVSIM:-build/advsim}")
root=$PWD
tasks=$(($(nproc) < 2 ? 2 : $(nproc) > 8 ? 8 : $(nproc)))
daemons=()
PATH=$PATH:/usr/sbin

# No setting of a real cluster's may reach the commands.
unset "${!SLURM_@}" "${!SBATCH_@}" "${!SQUEUE_@}" "${!SCANCEL_@}" "${!SINFO_@}"
work=$(realpath "$(mktemp -d)")
chmod go+x "$work" # munged insists.
export SLURM_CONF=$work/slurm.conf
trap stop_slurm EXIT
cd "$work"
start_slurm

for name in suite hostile_names cancelling; do
  echo "Testing $name"
  mkdir "$work/$name"
  cd "$work/$name"
  SECONDS=0
  "test_$name"
  echo "  passed in $SECONDS s"
done
echo "The Slurm tests passed."
