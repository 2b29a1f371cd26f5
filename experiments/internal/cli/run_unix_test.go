//go:build unix

package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"
)

// A runProcess is lcalab-toy, running.
type runProcess struct {
	*exec.Cmd
	stderr bytes.Buffer
	ended  chan struct{}
}

func runStart(t *testing.T, args ...string) *runProcess {
	t.Helper()
	p := &runProcess{Cmd: exec.Command("lcalab-toy", args...), ended: make(chan struct{})}
	p.Stderr = &p.stderr
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		p.Wait()
		close(p.ended)
	}()
	t.Cleanup(func() { p.stop(os.Kill) })
	return p
}

// await returns when the condition holds or the process has ended.
func (p *runProcess) await(condition func() bool) {
	for !condition() {
		select {
		case <-p.ended:
			return
		case <-time.After(200 * time.Microsecond):
		}
	}
}

// stop sends a signal and returns the exit status, which is -1 after a kill.
func (p *runProcess) stop(signal os.Signal) int {
	p.Process.Signal(signal)
	<-p.ended
	return p.ProcessState.ExitCode()
}

func runExists(path string) func() bool {
	return func() bool {
		_, err := os.Stat(path)
		return err == nil
	}
}

// runWholeRows returns the rows of a log that were written to their end.
func runWholeRows(path string) []string {
	text, _ := os.ReadFile(path) // there may be no log yet
	lines := strings.Split(string(text), "\n")
	return lines[min(1, len(lines)-1) : len(lines)-1]
}

func TestRunKilledAt20RandomMomentsEqualsAPlainRun(t *testing.T) {
	const log, trials = "killed/trials.csv", 400
	t.Chdir(t.TempDir())
	runWriteFile(t, "slow.yaml", "sweeps: [{problem: leaf, family: random, solver: slow, audit: off, queries: root, n: {from: 2^10, to: 2^40, points: 8}, trials: 50}]")
	random := rand.New(rand.NewPCG(1, 2))
	var kept []string
	for kills := 0; kills < 20; {
		p := runStart(t, "run", "slow.yaml", "--out", "killed", "--workers", "2")
		switch goal := len(kept) + 1 + random.IntN(20); {
		case kills == 19: // while the report is written
			p.await(runExists("killed/.derived"))
		case kills == 18: // while the log is put in order
			p.await(func() bool { return len(runWholeRows(log)) == trials })
		case kills%3 == 0: // while it starts
			time.Sleep(time.Duration(random.IntN(40)) * time.Millisecond)
		default:
			p.await(func() bool { return len(runWholeRows(log)) >= goal })
		}
		time.Sleep(time.Duration(random.IntN(2000)) * time.Microsecond)
		switch p.stop(os.Kill) {
		case -1:
			kills++
		case 0: // it outran the test, which now has to start over
			os.RemoveAll("killed")
			kept = nil
		default:
			t.Fatalf("after %d kills: %s", kills, &p.stderr)
		}
		rows := runWholeRows(log)
		for all := strings.Join(rows, "\n"); len(kept) > 0; kept = kept[1:] {
			if !strings.Contains(all, kept[0]) {
				t.Fatalf("kill %d lost the trial %s", kills, kept[0])
			}
		}
		kept = rows
	}
	runInProcess(t, "run", "slow.yaml", "--out", "killed")
	runInProcess(t, "run", "slow.yaml", "--out", "plain", "--workers", "16")
	runRequireSame(t, "killed", "plain")
}

func TestRunStopsInsideAStuckSolverAndLocksOutOthers(t *testing.T) {
	t.Chdir(t.TempDir())
	runWriteFile(t, "my sweep.yaml", "sweeps: [{problem: leaf, n: 2^30, trials: 3}, {problem: leaf, solver: stuck, audit: off, n: 2^10, trials: 1}]")
	p := runStart(t, "run", "my sweep.yaml", "--out", "out", "--workers", "2", "--fresh")
	p.await(func() bool { return runExists("stuck")() && len(runWholeRows("out/trials.csv")) == 3 })

	for _, args := range [][]string{{"run", "quick", "--out", "out"}, {"report", "out"}, {"merge", "--out", "out", "out"}} {
		second := runStart(t, args...)
		<-second.ended
		if second.ProcessState.ExitCode() != 2 || !strings.Contains(second.stderr.String(), "out is in use by another lcalab process") {
			t.Errorf("%q was not refused: %s", args, &second.stderr)
		}
	}

	const want = "interrupted with 3 trials stored; resume with: lcalab-toy run 'my sweep.yaml' --out out --workers 2\n"
	if status := p.stop(os.Interrupt); status != 130 || !strings.HasSuffix(p.stderr.String(), want) {
		t.Errorf("status %d and %q, want 130 and %q", status, &p.stderr, want)
	}
	if rows := runWholeRows("out/trials.csv"); len(rows) != 3 {
		t.Errorf("%d trials are stored, want 3", len(rows))
	}
}

// A limit on the size of files is a full disk on which deleting makes no room.
func TestRunPrintsTheRowsThatItCannotStore(t *testing.T) {
	t.Chdir(t.TempDir())
	runWriteFile(t, "many.yaml", "sweeps: [{problem: leaf, queries: root, n: 2^10, trials: 9000}]")
	output, _ := exec.Command("sh", "-c", "ulimit -f 600 && exec lcalab-toy run many.yaml --out out").CombinedOutput()
	stored := runWholeRows("out/trials.csv")
	_, after, found := strings.Cut(string(output), "or their trials run again:\n")
	rows, message, _ := strings.Cut(after, "lcalab: ")
	if !found || rows == "" || !strings.HasPrefix(message, "cannot write out/trials.csv: file too large") {
		t.Fatalf("got %s", output)
	}
	text, _ := os.ReadFile("out/trials.csv")
	runWriteFile(t, "out/trials.csv", string(text)+rows)
	forecast, _ := exec.Command("lcalab-toy", "run", "many.yaml", "--out", "out", "--dry-run").CombinedOutput()
	if want := fmt.Sprintf(" and %d stored", len(stored)+strings.Count(rows, "\n")); !strings.Contains(string(forecast), want) {
		t.Errorf("with the rows added, got %s, want%s", forecast, want)
	}
}

func TestFreshLeavesALiveTaskAlone(t *testing.T) {
	t.Chdir(t.TempDir())
	runWriteFile(t, "e.yaml", "sweeps: [{problem: leaf, solver: stuck, n: 2^10}]")
	runInProcess(t, "slurm", "e.yaml", "--out", "out", "--shards", "1")
	runStart(t, "run", "e.yaml", "--out", "out/slurm/job-0/shard-0", "--shard", "0/1").await(runExists("stuck"))
	fresh := runStart(t, "run", "quick", "--out", "out", "--fresh")
	<-fresh.ended
	if !strings.Contains(fresh.stderr.String(), "a task is still running") || runExists("out/old-1")() {
		t.Errorf("--fresh was not refused: %s", &fresh.stderr)
	}
}

func TestASecondUserCarriesOnInAGroupsFolder(t *testing.T) {
	if os.Getuid() != 0 {
		t.Skip("only root can act as two users")
	}
	const group = 60000
	dir, err := os.MkdirTemp("", "group") // only its owner may enter a test's own folder
	t.Cleanup(func() { os.RemoveAll(dir) })
	path, _ := exec.LookPath("lcalab")
	program, _ := os.ReadFile(path)
	t.Chdir(dir)
	if err := errors.Join(err, os.Chown(".", 0, group), os.Chmod(".", fs.ModeSetgid|0o775), os.WriteFile("lcalab", program, 0o755)); err != nil {
		t.Skip(err)
	}
	as := func(user uint32, command string) {
		cmd := exec.Command("sh", "-c", "umask 022 && "+command)
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: user, Gid: user, Groups: []uint32{group}}}
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v: %s", command, err, output)
		}
	}
	runWriteFile(t, "e.yaml", "sweeps: [{problem: leaf, n: 2^10, trials: 6}]")
	as(group+1, "./lcalab run e.yaml --out out --shard 0/3 && ./lcalab slurm e.yaml --out out --shards 3")
	if info, err := os.Stat("out/.lock"); err != nil || info.Mode() != 0o664 {
		t.Errorf("on NFS the group could not take the lock: %v, %v", info, err)
	}
	os.Chmod("out/.lock", 0o644) // as the first release left it
	as(group+2, "./lcalab run e.yaml --out out --shard 1/3 && ./lcalab slurm e.yaml --out out --shards 3 && SLURM_ARRAY_TASK_ID=2 sh out/slurm/task.sh")
	as(group+1, "sh out/slurm/merge.sh && ./lcalab run e.yaml --out out --fresh --shard 0/3")
}
