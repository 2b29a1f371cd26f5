package slurm

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// CheckFolder refuses an absolute path under which Slurm cannot write logs: a
// backslash switches off the patterns in their names. That includes every path
// on Windows, which no node would find either.
func CheckFolder(out string) error {
	if strings.Contains(out, `\`) {
		return fmt.Errorf("%s has a backslash, which Slurm does not take in the path of a log; "+
			"choose another --out on the cluster's file system", out)
	}
	return nil
}

// valued are the common options of sbatch that need a value. Without one, most
// would silently take the next option for it.
var valued = strings.Fields(`-A -C -D -J -L -M -N -b -c -d -e -i -n -o -p -q -t -w -x --account --begin --chdir
	--clusters --comment --constraint --cpus-per-task --deadline --dependency --error --exclude --export --gres
	--input --job-name --licenses --mail-type --mail-user --mem --mem-per-cpu --nodelist --nodes --ntasks
	--output --partition --qos --reservation --time --wckey`)

// CheckOptions refuses what sbatch would take for a script, the options that the
// job must set itself, and an option without its value.
func CheckOptions(options []string) error {
	for i, option := range options {
		name, _, _ := strings.Cut(option, "=")
		mayBeValue := i > 0 && strings.HasPrefix(options[i-1], "-") && !strings.Contains(options[i-1], "=")
		switch {
		case !strings.HasPrefix(option, "-") && !mayBeValue:
			return fmt.Errorf("%q is no option for sbatch: write one like --time=2:00:00", option)
		case strings.HasPrefix(name, "--ar") || strings.HasPrefix(name, "--wr") || strings.HasPrefix(name, "-a"):
			return fmt.Errorf("leave out %s: lcalab gives sbatch the array and the scripts itself, "+
				"and --max-running limits the tasks", option)
		case slices.Contains(valued, option) && (i+1 == len(options) || strings.HasPrefix(options[i+1], "-")):
			return fmt.Errorf("sbatch's option %s needs a value after it", option)
		}
	}
	return nil
}

// Cores returns the number of cores that the options give each job.
func Cores(options []string) int {
	cores := 1
	for i, option := range options {
		for _, name := range []string{"-c", "--cpus-per-task", "--cpus-per-task="} {
			value, found := strings.CutPrefix(option, name)
			if value == "" && i+1 < len(options) {
				value = options[i+1]
			}
			if n, err := strconv.Atoi(value); found && err == nil && n > 0 {
				cores = n
			}
		}
	}
	return cores
}
