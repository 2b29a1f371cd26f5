package slurm

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/text/shell"
	"github.com/lcalab/lcalab/experiments/internal/text/ui"
)

// submittedPrefix and a job's id name the empty file that submit.sh leaves for it.
const submittedPrefix = "submitted-"

// squeueTimeout keeps a controller that does not answer from holding up a command.
const squeueTimeout = 10 * time.Second

// Submit runs the script that submits the job of a folder.
func Submit(ctx context.Context, out string, stdout, stderr io.Writer) error {
	script := SubmitScript(out)
	if _, err := exec.LookPath("sbatch"); err != nil {
		return fmt.Errorf("sbatch is not on the PATH; once it is, run %s", shell.Words("sh", script))
	}
	cmd := exec.CommandContext(ctx, "sh", script)
	cmd.Stdout, cmd.Stderr = stdout, stderr
	err := cmd.Run()
	exit, exited := errors.AsType[*exec.ExitError](err)
	switch {
	case exited && exit.ExitCode() == 1:
		return ui.Failed(errors.New("the jobs ran, and the merge failed; " +
			"the same command submits the shards that lack trials"))
	case exited && exit.ExitCode() == 2:
		return errors.New("the job was not submitted")
	}
	return err
}

// ShardFolders returns the folders that the tasks of any job made under out.
func ShardFolders(out string) []string {
	return slices.DeleteFunc(inJobs(out, "shard-"), func(path string) bool {
		info, err := os.Stat(path)
		return err != nil || !info.IsDir()
	})
}

// inJobs returns what has a name with the prefix, in the folder of any job.
func inJobs(out, prefix string) (paths []string) {
	root := filepath.Join(out, store.JobsName)
	jobs, _ := os.ReadDir(root) // there is none before the first job
	for _, job := range jobs {
		entries, _ := os.ReadDir(filepath.Join(root, job.Name())) // scripts have no entries
		for _, entry := range entries {
			if strings.HasPrefix(entry.Name(), prefix) {
				paths = append(paths, filepath.Join(root, job.Name(), entry.Name()))
			}
		}
	}
	return paths
}

// CheckNoTask fails if a task is running in the folder.
func CheckNoTask(out string) error {
	shards := ShardFolders(out)
	i := slices.IndexFunc(shards, store.InUse)
	if i >= 0 {
		return fmt.Errorf("a task is still running in %s; wait for it, or stop it with scancel", shards[i])
	}
	return nil
}

// CheckNoJob fails if Slurm still has a job of the folder, running or waiting. That
// shows what a lock cannot, but only where squeue answers.
func CheckNoJob(ctx context.Context, out string) error {
	var ids []string
	for _, path := range inJobs(out, submittedPrefix) {
		ids = append(ids, strings.TrimPrefix(filepath.Base(path), submittedPrefix))
	}
	if ids == nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, squeueTimeout)
	defer cancel()
	// squeue also fails for a job that it has forgotten.
	listed, _ := exec.CommandContext(ctx, "squeue", "--noheader", "--format=%F",
		"--states=pending,configuring,running,suspended", "--jobs="+strings.Join(ids, ",")).Output()
	live := slices.Compact(slices.Sorted(strings.FieldsSeq(string(listed))))
	if len(live) > 0 {
		return fmt.Errorf("earlier jobs of %s are still in Slurm's queue; "+
			"wait for them, or stop them with: scancel %s", out, strings.Join(live, " "))
	}
	return nil
}
