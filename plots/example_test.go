package plots_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/lcalab/lcalab/plots"
)

func Example() {
	chart := plots.Chart{
		X: plots.Axis{Label: "n", Scale: plots.Log2},
		Y: plots.Axis{Label: "probes", Scale: plots.Log10},
		Panels: []plots.Panel{{Series: []plots.Series{
			{Name: plots.Literal("my_solver"), Points: []plots.Point{
				{X: 1 << 20, Y: 3100, Low: 2800, High: 3500},
				{X: 1 << 40, Y: 3.2e6, Low: 2.9e6, High: 3.4e6},
			}},
			{Name: "n^{1/2}", Style: plots.Dashed, Neutral: true, Points: []plots.Point{
				{X: 1 << 20, Y: 1 << 10},
				{X: 1 << 40, Y: 1 << 20},
			}},
		}}},
	}
	var svg strings.Builder
	if err := chart.Write(&svg, plots.SVG); err != nil {
		log.Fatal(err)
	}
	for _, label := range []string{"my_solver", "n^(1/2)", "2^40"} {
		fmt.Println(label, strings.Contains(svg.String(), ">"+label+"</text>"))
	}
	// Output:
	// my_solver true
	// n^(1/2) true
	// 2^40 true
}

func ExampleFormatOf() {
	fmt.Println(plots.FormatOf("instance.SVG"))
	_, err := plots.FormatOf("instance.jpg")
	fmt.Println(err)
	// Output:
	// svg <nil>
	// cannot tell the picture format of "instance.jpg": end the name in .png, .svg or .pdf
}
