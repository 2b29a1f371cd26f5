//go:build linux

package cli

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

// BenchmarkResume times the whole command run on a folder as a killed sweep
// leaves it, with its rows out of order and a few trials to go.
func BenchmarkResume(b *testing.B) {
	var seconds, peaks [2]float64
	for b.Loop() {
		for i, trials := range []int{1e5, 1e6} {
			b.Chdir(b.TempDir())
			runStoreMadeUpTrials(b, trials)
			start, cmd := time.Now(), exec.Command("lcalab", "run", "big.yaml", "--out", "out")
			peak, err := runWatchMemory(cmd)
			if err != nil {
				b.Fatal(err)
			}
			seconds[i], peaks[i] = seconds[i]+time.Since(start).Seconds(), max(peaks[i], peak)
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(seconds[0]/float64(b.N), "s/1e5")
	b.ReportMetric(seconds[1]/float64(b.N), "s/1e6")
	b.ReportMetric(seconds[1]/seconds[0], "ratio")
	b.ReportMetric(peaks[0]/1e6, "peak-MB/1e5")
	b.ReportMetric(peaks[1]/1e6, "peak-MB/1e6")
}

// runWatchMemory runs a command and returns its peak resident bytes. The figure
// that wait gives would include those of the process that started it.
func runWatchMemory(cmd *exec.Cmd) (peak float64, err error) {
	if err := cmd.Start(); err != nil {
		return 0, err
	}
	for ; ; time.Sleep(5 * time.Millisecond) {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
		_, rest, alive := strings.Cut(string(status), "VmHWM:")
		if !alive {
			return peak, cmd.Wait()
		}
		kilobytes, _ := strconv.ParseFloat(strings.Fields(rest)[0], 64)
		peak = 1024 * kilobytes
	}
}

// runStoreMadeUpTrials writes a config of 10 series and 10 sizes, and a folder
// with all but the first trial of each size.
func runStoreMadeUpTrials(b *testing.B, total int) {
	runWriteFile(b, "big.yaml", fmt.Sprintf(`sweeps: [{problem: hc, tree: [1/2, 1/3, 2/3, 1/4, 3/4, 1/5, 2/5, 3/5, 4/5, 1/6],
  n: {probes: 1e4, points: 10}, trials: %d}]`, total/100))
	c, _ := catalog.New()
	p, err := plan.Load(c, "big.yaml", plan.Overrides{})
	if err != nil || store.NewLayout(p.Experiment).Slots != total {
		b.Fatal("the config does not plan the trials: ", err)
	}
	folder, err := store.Open("out")
	if err != nil {
		b.Fatal(err)
	}
	defer folder.Close()
	err = errors.Join(folder.Adopt(store.Manifest{Experiment: p.Experiment}), folder.StartAppending())
	random := rand.New(rand.NewPCG(1, 2))
	for i, series := range p.Series {
		for _, n := range series.Sizes {
			var trials []record.Trial
			typical := p.Runners[i].Estimate(n).QueryProbes
			for index := series.Trials - 1; index > 0; index-- {
				probes := uint64(typical * math.Exp(0.1*random.NormFloat64()))
				trials = append(trials, record.Trial{
					Key: series.Key(p.Seed, n, index), N: n, Index: index, Probes: probes, RootProbes: probes, Calls: probes,
					LowerBound: big.NewInt(int64(typical / 2)), Correct: record.Yes, Status: record.OK, Seconds: random.Float64(),
				})
			}
			err = errors.Join(err, folder.Append(trials))
		}
	}
	if err != nil {
		b.Fatal(err)
	}
}

// BenchmarkSlurmMemory runs a job's scripts, and gives the memory that slurm allows
// over the measured peak: for a task, for the merge job, and for --mem over the greater.
func BenchmarkSlurmMemory(b *testing.B) {
	for _, c := range []struct{ name, config string }{
		{"small", "sweeps: [{problem: hc, tree: [1/2, 2/3], n: {probes: 1e5}}, {problem: ptl, k: 2, n: {probes: 1e4}}]"},
		{"million", ""},
		{"all", "sweeps: [{problem: leaf, queries: all, n: 2^20, trials: 1}]"},
		{"ptl", "sweeps: [{problem: ptl, k: 6, n: {probes: 1e7, points: 1}, trials: 1}]"},
		{"hc", "sweeps: [{problem: hc, tree: 1/2, queries: root, n: {probes: 3e8, points: 1}, trials: 1}]"},
		{"file", "sweeps: [{instance: graph.json, trials: 1}]"},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.Chdir(b.TempDir())
			if runWriteFile(b, "big.yaml", c.config); c.config == "" {
				runStoreMadeUpTrials(b, 1e6)
			}
			script := "lcalab slurm big.yaml --out out --shards 1"
			if c.name == "file" {
				script = "lcalab gen --problem hc --tree 1/2 --n 5e5 >graph.json && " + script
			}
			said, err := exec.Command("sh", "-c", script).Output()
			figures := regexp.MustCompile(`allow (\S+) (.)iB for a task and (\S+) (.)iB for the merge job: --mem=(\d+)(M)`).FindStringSubmatch(string(said))
			if err != nil || figures == nil {
				b.Fatalf("%v: %s", err, said)
			}
			b.Setenv("SLURM_ARRAY_TASK_ID", "0")
			var peak, greatest float64
			for i, job := range []string{"task", "merge", "mem"} {
				if peak = greatest; job != "mem" {
					if peak, err = runWatchMemory(exec.Command("sh", "out/slurm/"+job+".sh")); err != nil {
						b.Fatal(job, err)
					}
					greatest = max(greatest, peak)
					b.ReportMetric(peak/(1<<20), job+"-MiB")
				}
				allowed, _ := strconv.ParseFloat(figures[1+2*i], 64)
				b.ReportMetric(allowed*map[string]float64{"M": 1 << 20, "G": 1 << 30}[figures[2+2*i]]/peak, job+"/peak")
			}
			b.ReportMetric(0, "ns/op")
		})
	}
}
