package store

import (
	"errors"
	"math/big"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/gofrs/flock"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/diskfile"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

// experiment plans three trials at each size.
func experiment(sizes ...int64) record.Experiment {
	series := record.Planned{
		SeriesSpec: record.SeriesSpec{Problem: "p", Family: record.Choice{Name: "f"}, Solver: record.Choice{Name: "s"}},
		Trials:     3, Claim: record.Claim{Exponent: big.NewRat(1, 2)},
	}
	for _, n := range sizes {
		series.Sizes = append(series.Sizes, big.NewInt(n))
	}
	return record.Experiment{Name: "e", Seed: 1, Caps: record.Caps{Probes: 9, Bytes: 9}, Series: []record.Planned{series}}
}

// trials makes up the results of an experiment's first series.
func trials(e record.Experiment) (all []record.Trial) {
	s := e.Series[0]
	for _, n := range s.Sizes {
		for i := range s.Trials {
			all = append(all, record.Trial{Key: s.Key(e.Seed, n, i), N: n, Index: i, Probes: n.Uint64() + uint64(i), Status: record.OK, Seconds: 0.5})
		}
	}
	return all
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t testing.TB, dir string, e record.Experiment) (*Folder, error) {
	f, err := Open(dir)
	must(t, err)
	t.Cleanup(func() { f.Close() })
	return f, f.Adopt(Manifest{Experiment: e})
}

// fill returns a new folder with the trials.
func fill(t testing.TB, e record.Experiment, all []record.Trial) string {
	f, err := open(t, t.TempDir(), e)
	must(t, errors.Join(err, f.StartAppending(), f.Append(all), f.Save(), f.Close()))
	return f.Dir
}

func read(t testing.TB, dir string) string {
	text, err := os.ReadFile(filepath.Join(dir, trialsName))
	must(t, err)
	return string(text)
}

func write(t testing.TB, dir, text string) {
	must(t, os.WriteFile(filepath.Join(dir, trialsName), []byte(text), 0o666))
}

// No one series fills every column, so three share the work.
func TestEveryFieldComesBack(t *testing.T) {
	samples := []struct {
		queries record.Queries
		measure record.Measure
		trial   record.Trial
	}{{record.AllQueries, record.Rounds, record.Trial{
		Probes: 1<<64 - 1, RootProbes: 2, Calls: 3, LowerBound: new(big.Int).Lsh(big.NewInt(1), 119), Checked: 4,
		Correct: record.Yes, Determined: record.No, Status: record.Failed, Detail: `=a, "b"; ⊥`, Seconds: 1.25,
		Spread: record.Spread{Mean: 2.5, Deviation: 0.25, Tail: 7, MeanBit: 1}, Rounds: 5, RoundsBound: big.NewInt(6),
		Found: record.Found{Family: "{name: skewed, gamma: 1}", Vertices: "1000", Query: "type R"},
	}}, {record.AllQueries, record.MeanCount, record.Trial{
		Status: record.OK, Count: record.CountStats{Most: 9, Mean: 2.5, Deviation: 0.5},
	}}, {record.TailQuery, record.MostProbes, record.Trial{
		Status: record.OK, Tail: record.Tail{StdErr: 0.25, Stuck: "at 4, for good", Levels: "3:0.00 4:1.50"},
	}}}
	set := map[string]bool{}
	for _, sample := range samples {
		e := experiment(10)
		e.Series[0].Queries, e.Series[0].Protocol, e.Series[0].Measure = sample.queries, 2, sample.measure
		want := trials(e)
		sample.trial.Key, sample.trial.N, sample.trial.Index = want[1].Key, want[1].N, 1
		want[1] = sample.trial
		for field, value := range reflect.ValueOf(want[1]).Fields() {
			set[field.Name] = set[field.Name] || !value.IsZero()
		}
		f, err := open(t, fill(t, e, want), e)
		must(t, err)
		if got := f.Results().Trials[0][1]; !reflect.DeepEqual(got, want[1]) {
			t.Errorf("got  %v\nwant %v", got, want[1])
		}
	}
	for name, isSet := range set {
		if !isSet {
			t.Errorf("the test does not set %s", name)
		}
	}
}

func TestTextStaysTextInASpreadsheet(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "\t+1": "'+1", "-a": "'-a", "@a": "'@a", "'a": "''a",
		"a\n=b": "a =b", "a;=b": `"a;=b"`, `=a,"b"`: `"'=a,""b"""`, "(. o)": "(. o)",
	} {
		if got := textCell(text); got != want {
			t.Errorf("%q became %s, want %s", text, got, want)
		}
	}
}

func TestALogCutAtAnyByteKeepsItsWholeRows(t *testing.T) {
	e := experiment(10)
	all := trials(e)
	all[2].Detail = `a, "b"`
	dir := fill(t, e, all)
	whole := read(t, dir)
	for cut := range len(whole) {
		write(t, dir, whole[:cut])
		f, err := open(t, dir, e)
		must(t, err)
		want := max(0, strings.Count(whole[:cut+1], "\n")-1) // a row needs no line end
		if got := f.Planned() - f.Missing(); got != want {
			t.Fatalf("cut at %d: %d trials, want %d", cut, got, want)
		}
		if cut%16 == 0 || whole[cut] == '\n' { // writing waits for the disk
			must(t, errors.Join(f.StartAppending(), f.Append(all[want:])))
			if got := read(t, dir); got != whole {
				t.Fatalf("cut at %d and resumed:\n%s", cut, got)
			}
		}
		must(t, f.Close())
	}
}

func TestDamageIsNamedByLine(t *testing.T) {
	e := experiment(10)
	dir := fill(t, e, trials(e))
	whole := read(t, dir)
	lines := strings.SplitAfter(whole, "\n")
	for text, want := range map[string]string{
		strings.Replace(whole, ",10,1,11,", ",10,1,12,", 1):             "trials.csv:3: the row does not match its checksum",
		strings.Replace(whole, ",10,2,12,", ",10,2,13,", 1):             "trials.csv:4: the row does not match its checksum",
		lines[0] + lines[1][:20] + "\n" + lines[2]:                      "trials.csv:2: the row is cut short",
		lines[0] + lines[1] + "\x00\x00\x00" + lines[2] + lines[3]:      "trials.csv:3: the row does not match",
		lines[0] + strings.TrimSpace(lines[1]) + lines[2] + lines[3]:    "trials.csv:2: the row does not match",
		lines[0] + lines[1] + strings.Repeat("x", maxLine+1) + lines[2]: "trials.csv:3: the line is too long",
		lines[1]: "trials.csv:1: this is not the header",
	} {
		write(t, dir, text)
		f, err := open(t, dir, e)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
		if must(t, f.Close()); read(t, dir) != text {
			t.Errorf("%s: the file was changed", want)
		}
	}
}

func TestAnEditorMayResaveALog(t *testing.T) {
	e := experiment(10)
	dir := fill(t, e, trials(e))
	write(t, dir, "\uFEFF"+strings.ReplaceAll(read(t, dir), "\n", "\r\n")+"\r\n")
	if f, err := open(t, dir, e); err != nil || f.Missing() != 0 || f.Warnings != nil {
		t.Errorf("error %v, %d missing, warnings %q", err, f.Missing(), f.Warnings)
	}
}

// An edit sends size 10 aside and recalls size 20, while size 40 stays aside.
func TestNoTrialIsLostWhenSavingStopsHalfway(t *testing.T) {
	everything := experiment(10, 20, 30, 40)
	for _, blocked := range []string{asideName, trialsName, manifestName} {
		dir := fill(t, everything, trials(everything))
		f, err := open(t, dir, experiment(10, 30))
		must(t, errors.Join(err, f.Save(), f.Close()))

		f, err = open(t, dir, experiment(20, 30))
		must(t, errors.Join(err, os.Mkdir(f.path("."+blocked+diskfile.DraftSuffix), 0o777)))
		if f.Save() == nil {
			t.Fatalf("%s was written", blocked)
		}
		must(t, f.Close())
		if f, err = open(t, dir, everything); err != nil || f.Missing() != 0 {
			t.Errorf("stopped at %s: error %v, %d missing", blocked, err, f.Missing())
		}
	}
}

func TestTheOrderOfFoldersDoesNotMatter(t *testing.T) {
	e := experiment(10)
	a, b := trials(e), trials(e)
	a[0].Seconds, b[1].Seconds = 0.25, 0.25
	a[2].Status, a[2].Key = record.Capped, a[2].Key.Under(e.Caps)
	first, second := fill(t, e, a), fill(t, e, b)
	for _, dirs := range [][]string{{first, second}, {second, first, second}} {
		s := NewSet(e)
		for _, dir := range dirs {
			must(t, s.Include(dir))
		}
		if got, want := s.trialsOf(0), []record.Trial{a[0], b[1], b[2]}; !reflect.DeepEqual(got, want) || s.Aside() != 1 {
			t.Errorf("got %v with %d aside, want %v with 1", got, s.Aside(), want)
		}
	}
}

func TestSeriesShareTheTrialsThatTheyHaveInCommon(t *testing.T) {
	e, other := experiment(10, 20), experiment(5, 20)
	other.Series[0].Trials = 4
	want := [][]record.Trial{trials(e), trials(other)}
	e.Series = append(e.Series, other.Series...)
	f, err := open(t, fill(t, e, append(want[0][:3:3], want[1]...)), e)
	must(t, err)
	if got := f.Results().Trials; f.Planned() != 11 || !reflect.DeepEqual(got, want) {
		t.Errorf("%d planned, want 11; got\n%v, want\n%v", f.Planned(), got, want)
	}
}

// A fullDisk takes a few more bytes, and then none until the reserve is deleted.
type fullDisk struct {
	logFile
	reserve string
}

func (d fullDisk) WriteAt(data []byte, offset int64) (int, error) {
	if _, err := os.Stat(d.reserve); err != nil {
		return d.logFile.WriteAt(data, offset)
	}
	n, _ := d.logFile.WriteAt(data[:30], offset)
	return n, syscall.ENOSPC
}

func TestAFullDiskLosesNoFinishedTrial(t *testing.T) {
	e := experiment(10, 20)
	all := trials(e)
	f, err := open(t, t.TempDir(), e)
	must(t, errors.Join(err, f.StartAppending(), f.Append(all[:2])))
	f.log.file = fullDisk{f.log.file, f.log.reserve}
	if err := f.Append(all[2:5]); !errors.Is(err, syscall.ENOSPC) {
		t.Fatalf("got %v, want a full disk", err)
	}
	must(t, f.Close())
	f, err = open(t, f.Dir, e)
	must(t, err)
	if got := f.Results().Trials[0]; !reflect.DeepEqual(got, all[:5]) || f.Warnings != nil {
		t.Errorf("got %v and %q, want %v", got, f.Warnings, all[:5])
	}
}

// A forgetfulDisk is NFS over quota: it takes every write, and at a Sync loses
// those since the last one, a number of times.
type forgetfulDisk struct {
	logFile
	safe     int64
	failures *int
}

func (d forgetfulDisk) Sync() error {
	if *d.failures--; *d.failures < 0 {
		return nil
	}
	return errors.Join(syscall.EIO, d.Truncate(d.safe))
}

func TestAWriteThatFailsOnlyAtSyncLosesNoTrial(t *testing.T) {
	e := experiment(10, 20)
	all := trials(e)
	for _, atTheEnd := range []bool{false, true} {
		for _, failures := range []int{1, 2, 9} {
			f, err := open(t, t.TempDir(), e)
			must(t, errors.Join(err, f.StartAppending(), f.Append(all[:1])))
			left := failures
			f.log.file, f.log.synced = forgetfulDisk{f.log.file, f.log.safe, &left}, time.Now().Add(time.Hour)
			must(t, errors.Join(f.Append(all[1:2]), f.Append(all[2:4])))
			if atTheEnd {
				must(t, f.Append(all[4:]))
				err = f.StopAppending()
			} else {
				f.log.synced = time.Time{}
				err = f.Append(all[4:])
			}
			unstored, lost := errors.AsType[*UnstoredError](err)
			if err == nil || lost != (failures > 1) || lost == strings.Contains(err.Error(), "every finished trial is stored") {
				t.Fatalf("%d failures, at the end %v: got %v", failures, atTheEnd, err)
			}
			if must(t, f.Close()); lost {
				write(t, f.Dir, read(t, f.Dir)+unstored.Rows)
			}
			f, err = open(t, f.Dir, e)
			if must(t, err); !reflect.DeepEqual(f.Results().Trials[0], all) || strings.Count(read(t, f.Dir), "\n") != 1+len(all) {
				t.Errorf("%d failures, at the end %v: the log is\n%s", failures, atTheEnd, read(t, f.Dir))
			}
		}
	}
}

func TestAFileSystemWithoutLocksIsUsedUnguarded(t *testing.T) {
	defer func(real func(*flock.Flock) (bool, error)) { tryLock = real }(tryLock)
	for _, refusal := range []error{nil, syscall.ENOLCK, syscall.ENOSYS} {
		tryLock = func(*flock.Flock) (bool, error) { return refusal == nil, refusal }
		f, err := open(t, t.TempDir(), experiment(10))
		if err != nil || f.Unguarded != (refusal != nil) {
			t.Errorf("%v: error %v, unguarded %v", refusal, err, f.Unguarded)
		}
	}
}

func TestAUsersFileNamedReserveIsKept(t *testing.T) {
	e := experiment(10)
	dir := t.TempDir()
	path := filepath.Join(dir, ".reserve")
	must(t, os.WriteFile(path, []byte("mine"), 0o666))
	f, err := open(t, dir, e)
	must(t, errors.Join(err, f.StartAppending(), f.Append(trials(e)), f.Save(), f.Close()))
	if text, err := os.ReadFile(path); string(text) != "mine" {
		t.Errorf("the file holds %q, with the error %v", text, err)
	}
}
