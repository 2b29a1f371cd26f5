package slurm

import "testing"

func TestRanges(t *testing.T) {
	for want, numbers := range map[string][]int{"4": {4}, "0-2": {0, 1, 2}, "0,2-3,7": {0, 2, 3, 7}} {
		if got := Ranges(numbers); got != want {
			t.Errorf("Ranges(%v) = %s, want %s", numbers, got, want)
		}
	}
}
