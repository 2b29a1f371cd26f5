// Package slurm writes the scripts of a job array and its merge job, and hands
// them to sbatch. The scheduling is Slurm's.
package slurm

import (
	"bytes"
	"context"
	"crypto/sha256"
	"embed"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"text/template"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/ui/shell"
)

// A Job is an experiment split into shards, some of which are still to run.
type Job struct {
	Name    string   // of the experiment
	Out     string   // the absolute path of the results folder
	Program string   // the path of the executable to copy
	Plan    []byte   // what the program's run --frozen reads
	Shards  int      // how many there are
	Tasks   []int    // the shards to run, rising and at least one
	Options []string // for sbatch
}

// SubmitScript returns the path of the script that submits the job of a folder.
func SubmitScript(out string) string { return filepath.Join(out, store.JobsName, "submit.sh") }

// ShardFolders returns the folders that the tasks of any job made under out.
func ShardFolders(out string) []string {
	var dirs []string
	root := filepath.Join(out, store.JobsName)
	jobs, _ := os.ReadDir(root) // there is none before the first job
	for _, job := range jobs {
		entries, _ := os.ReadDir(filepath.Join(root, job.Name())) // scripts have no entries
		for _, entry := range entries {
			if entry.IsDir() && strings.HasPrefix(entry.Name(), "shard-") {
				dirs = append(dirs, filepath.Join(root, job.Name(), entry.Name()))
			}
		}
	}
	return dirs
}

// CheckFolder refuses an absolute path under which Slurm cannot write logs: a
// backslash switches off the patterns in their names. That includes every path
// on Windows, which no node would find either.
func CheckFolder(out string) error {
	if strings.Contains(out, `\`) {
		return fmt.Errorf("%s has a backslash, which Slurm does not take in the path of a log; choose another --out on the cluster's file system", out)
	}
	return nil
}

// CheckOptions refuses what sbatch would take for a script, and the options
// that the job must set itself.
func CheckOptions(options []string) error {
	if len(options) > 0 && !strings.HasPrefix(options[0], "-") {
		return fmt.Errorf("%q is no option for sbatch: write one like --time=2:00:00", options[0])
	}
	for _, option := range options {
		name, _, _ := strings.Cut(option, "=")
		if name == "--array" || name == "--wrap" || strings.HasPrefix(name, "-a") {
			return fmt.Errorf("leave out %s: lcalab gives sbatch the array and the scripts itself", option)
		}
	}
	return nil
}

//go:embed *.tmpl
var templateFiles embed.FS

var scripts = template.Must(template.New("").Funcs(template.FuncMap{
	"word":  func(word string) string { return shell.Words(word) },
	"words": func(words []string) string { return shell.Words(words...) },
}).ParseFS(templateFiles, "*.tmpl"))

// Write writes the scripts, and freezes the program and the plan in a folder
// named by their content. Jobs in the queue thus never see a later change.
func (j Job) Write() error {
	program, err := os.ReadFile(j.Program)
	if err != nil {
		return err
	}
	root := filepath.Join(j.Out, store.JobsName)
	digest := sha256.Sum256(fmt.Appendf(nil, "%x|%d|%s", sha256.Sum256(program), j.Shards, j.Plan))
	frozen := filepath.Join(root, fmt.Sprintf("job-%x", digest[:4]))
	for _, dir := range []string{frozen, filepath.Join(root, "logs")} {
		if err := os.MkdirAll(dir, 0o777); err != nil {
			return err
		}
	}
	if err := freeze(filepath.Join(frozen, "lcalab"), 0o777, program); err != nil {
		return err
	}
	if err := freeze(filepath.Join(frozen, "plan.json"), 0o666, j.Plan); err != nil {
		return err
	}
	return j.writeScripts(root, frozen)
}

// freeze writes a file unless it is there: on NFS, replacing a program kills
// those who run it.
func freeze(path string, mode os.FileMode, data []byte) error {
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, data) {
		return nil
	}
	return store.ReplaceBytes(path, mode, data)
}

func (j Job) writeScripts(root, frozen string) error {
	values := struct {
		Job
		Root, Frozen, Logs, Array string
	}{j, root, frozen, strings.ReplaceAll(filepath.Join(root, "logs"), "%", "%%"), Ranges(j.Tasks)}
	for _, name := range []string{"task.sh", "merge.sh", "submit.sh"} {
		err := store.Replace(filepath.Join(root, name), 0o777, func(w io.Writer) error {
			return scripts.ExecuteTemplate(w, name+".tmpl", values)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// Ranges lists rising numbers as sbatch --array takes them, such as 0-2,5.
func Ranges(numbers []int) string {
	var parts []string
	for from := 0; from < len(numbers); {
		to := from
		for to+1 < len(numbers) && numbers[to+1] == numbers[to]+1 {
			to++
		}
		part := strconv.Itoa(numbers[from])
		if to > from {
			part += "-" + strconv.Itoa(numbers[to])
		}
		parts, from = append(parts, part), to+1
	}
	return strings.Join(parts, ",")
}

// Submit runs the script that submits the job of a folder.
func Submit(ctx context.Context, out string, stdout, stderr io.Writer) error {
	script := SubmitScript(out)
	if _, err := exec.LookPath("sbatch"); err != nil {
		return fmt.Errorf("sbatch is not on the PATH; once it is, run %s", shell.Words("sh", script))
	}
	cmd := exec.CommandContext(ctx, "sh", script)
	cmd.Stdout, cmd.Stderr = stdout, stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("sbatch refused the job (%w); nothing is queued", err)
	}
	return nil
}
