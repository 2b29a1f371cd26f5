package cli

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// BenchmarkFitMemory runs fit on files of 50 MB, and fails if it takes more than
// five times that. Run it with -benchtime 1x.
func BenchmarkFitMemory(b *testing.B) {
	const fileBytes, allowed = 50e6, 5
	for _, c := range []struct {
		name, header, flags string
		row                 func(i int) string
	}{
		{"narrow", "n,probes", "", func(i int) string { return fmt.Sprintf("%d,%d", 16<<(i%3), 10+i%7) }},
		{"narrowest", "n,probes", "", func(i int) string { return fmt.Sprintf("%d,%d", 1+i%9, 1+i%7) }},
		{"wide", "n,a,b,c" + strings.Repeat(",other", 30), "--y a,b,c", func(i int) string {
			return fmt.Sprintf("%d", 16<<(i%9)) + strings.Repeat(fmt.Sprintf(",%d.5", i), 33)
		}},
		{"sizes", "n,probes", "", func(i int) string { return fmt.Sprintf("%d,%d", i+1, 10+i%7) }},
		{"series", "name,n,probes", "--by name --json", func(i int) string { return fmt.Sprintf("s%d,%d,%d", i%1999, 16<<(i%5), 10+i%7) }},
		{"most-series", "name,n,probes", "--by name", func(i int) string { return fmt.Sprintf("s%d,64,%d", i%249_999, 10+i%7) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			file, err := os.Create(filepath.Join(b.TempDir(), "large.csv"))
			if err != nil {
				b.Fatal(err)
			}
			defer file.Close()
			w := bufio.NewWriter(file)
			size, _ := w.WriteString(c.header + "\n")
			for i := 0; size < fileBytes; i++ {
				row := c.row(i) + "\n"
				w.WriteString(row)
				size += len(row)
			}
			if err := w.Flush(); err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				cmd := exec.Command("lcalab", append([]string{"fit", file.Name()}, strings.Fields(c.flags)...)...)
				if cmd.Stderr = os.Stderr; cmd.Run() != nil {
					b.Fatal("fit failed")
				}
				peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss<<10) / float64(size)
				b.ReportMetric(peak, "peak/file")
				b.ReportMetric((cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), "cpu-s")
				if peak > allowed {
					b.Errorf("the peak is %.1f times the file", peak)
				}
			}
		})
	}
}
