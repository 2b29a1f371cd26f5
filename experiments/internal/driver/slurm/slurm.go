// Package slurm writes the scripts of a job array and its merge job, and hands
// them to sbatch. The scheduling is Slurm's.
package slurm

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"text/template"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/derived"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/diskfile"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/text/shell"
)

// A Job is an experiment split into shards, some of which are still to run.
type Job struct {
	Name       string   // of the experiment
	Out        string   // the absolute path of the results folder
	Program    string   // the path of the executable to copy
	Plan       []byte   // what the program's run --frozen reads
	Shards     int      // how many there are
	Tasks      []int    // the shards to run, rising and at least one
	Options    []string // for sbatch
	MaxRunning int      // the most tasks that run at once, or 0 for no limit
}

// SubmitScript returns the path of the script that submits the job of a folder.
func SubmitScript(out string) string { return filepath.Join(out, store.JobsName, "submit.sh") }

//go:embed *.tmpl
var templates embed.FS

// openings has the scripts' names, and how each began in the first release.
var openings = map[string]string{
	"submit.sh": "#!/bin/sh\n# Submits the array, and a merge job that starts when every task has ended.\n" +
		"# Arguments go to sbatch. Running this again repeats no finished trial.\nset -eu\n",
	"task.sh": "#!/bin/sh\n#SBATCH --ntasks=1\n" +
		"# One shard of the experiment. It runs only the trials that are not stored yet.\nset -eu\n",
	"merge.sh": "#!/bin/sh\n#SBATCH --ntasks=1\n" +
		"# Joins the shards and writes the report, or else names the shards that failed.\nset -eu\n",
}

// Write writes the scripts, and freezes the program and the plan in a folder
// named by their content. Jobs in the queue thus never see a later change.
func (j Job) Write(warn func(...string)) error {
	program, err := os.ReadFile(j.Program)
	if err != nil {
		return err
	}
	root := store.Derived(filepath.Join(j.Out, store.JobsName), warn)
	digest := sha256.Sum256(fmt.Appendf(nil, "%x|%d|%s", sha256.Sum256(program), j.Shards, j.Plan))
	frozen := fmt.Sprintf("job-%x", digest[:4])
	if err := diskfile.MakeDir(filepath.Join(root.Dir, "logs")); err != nil {
		return err
	}
	err = root.Write(derived.Kind(frozen), map[string]derived.File{
		frozen + "/lcalab":    {Write: derived.Bytes(program).Write, Executable: true},
		frozen + "/plan.json": derived.Bytes(j.Plan),
	})
	if err != nil {
		return err
	}
	return root.Write("script", j.scripts(templates, frozen))
}

func (j Job) scripts(templates fs.FS, frozen string) map[string]derived.File {
	root := filepath.Join(j.Out, store.JobsName)
	values := struct {
		Job
		Root, Frozen, Submitted, Logs, Array, Limit string
	}{
		Job: j, Root: root, Frozen: filepath.Join(root, frozen), Submitted: frozen + "/" + submittedPrefix,
		Logs: strings.ReplaceAll(filepath.Join(root, "logs"), "%", "%%"), Array: Ranges(j.Tasks),
	}
	if j.MaxRunning > 0 {
		values.Limit = "%" + strconv.Itoa(j.MaxRunning)
	}
	files := map[string]derived.File{}
	for name, opening := range openings {
		text, _ := fs.ReadFile(templates, name+".tmpl") // it is embedded
		// A checkout on Windows has line ends that sbatch refuses.
		unixText := strings.ReplaceAll(string(text), "\r\n", "\n")
		script := template.Must(template.New(name).Funcs(template.FuncMap{
			"word":  func(word string) string { return shell.Words(word) },
			"words": func(words []string) string { return shell.Words(words...) },
		}).Parse(unixText))
		write := func(w io.Writer) error { return script.Execute(w, values) }
		files[name] = derived.File{Write: write, Executable: true, Opening: opening}
	}
	return files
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
		parts = append(parts, part)
		from = to + 1
	}
	return strings.Join(parts, ",")
}
