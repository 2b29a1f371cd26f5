package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/diskfile"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/report/export"
	"github.com/lcalab/lcalab/plots"
)

// writeOutput makes or replaces a file that the user has named, and makes its
// folder if need be. Files that lcalab names go through [store.Derived].
func writeOutput(path string, write func(io.Writer) error) error {
	if store.IsData(path) {
		return fmt.Errorf("%s holds an experiment's stored data; choose another name", path)
	}
	if err := diskfile.MakeDir(filepath.Dir(path)); err != nil {
		return err
	}
	return diskfile.Replace(path, 0o666, write)
}

// A widthValue is the flag --width. It holds points, or 0 for a picture's natural width.
type widthValue float64

func (w *widthValue) addTo(cmd *cobra.Command) {
	cmd.Flags().Var(w, "width", "make the picture exactly this `length` wide, such as 3.3in or 85mm")
}

func (w *widthValue) Set(text string) error {
	points, err := export.ParseWidth(text)
	*w = widthValue(points)
	return err
}

func (w *widthValue) String() string {
	if *w == 0 {
		return ""
	}
	return fmt.Sprintf("%gpt", *w)
}

func (w *widthValue) Type() string { return "length" }

// pictureFlags name a picture file, and may set its title and width.
type pictureFlags struct {
	out, title string
	width      widthValue
	format     plots.Format
}

func (f *pictureFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.out, "out", "", "draw to this `file`: .svg, .png or .pdf")
	cmd.Flags().StringVar(&f.title, "title", "", "replace the picture's title by this `text`")
	f.width.addTo(cmd)
}

// check finds a mistake in the flags before the work begins.
func (f *pictureFlags) check(cmd *cobra.Command) (err error) {
	switch {
	case cmd.Flags().Changed("out"):
		f.format, err = plots.FormatOf(f.out)
	case f.title != "":
		err = errors.New("--title is for a picture: add --out FILE")
	case f.width != 0:
		err = errors.New("--width is for a picture: add --out FILE")
	}
	return err
}

// write writes the file, and says so unless the output is to stay JSON.
func (f *pictureFlags) write(cmd *cobra.Command, figure plots.Figure, quiet bool) error {
	err := writeOutput(f.out, func(w io.Writer) error { return figure.Write(w, f.format) })
	if err == nil && !quiet {
		_, err = fmt.Fprintln(cmd.OutOrStdout(), "wrote", f.out)
	}
	return err
}
