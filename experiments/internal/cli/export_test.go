package cli

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func TestExportReadsAReleasedFolderAndLeavesIt(t *testing.T) {
	dir, out := t.TempDir(), filepath.Join(t.TempDir(), "fits.csv")
	if err := os.CopyFS(dir, os.DirFS("../pipeline/store/testdata/format1")); err != nil {
		t.Fatal(err)
	}
	contents := func() map[string]string {
		files := map[string]string{}
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			data, _ := os.ReadFile(filepath.Join(dir, entry.Name()))
			files[entry.Name()] = string(data)
		}
		return files
	}
	before := contents()
	var said strings.Builder
	status := Run(t.Context(), []string{"export", dir, "--table", "fits", "--columns", "missing", "--where", "missing=0", "--out", out}, nil, &said, &said)
	if table, _ := os.ReadFile(out); status != statusOK || !strings.HasPrefix(string(table), "missing\n0\n") {
		t.Errorf("the status is %d, the table %q, and it says %s", status, table, &said)
	}
	if !reflect.DeepEqual(contents(), before) {
		t.Error("the folder has changed")
	}
}
