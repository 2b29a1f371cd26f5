package typeset

import "testing"

func TestLaTeXSetsFormulasAsMathematics(t *testing.T) {
	for markup, want := range map[string]string{
		"probes / n^{val(T)}":          `probes / $n^{\mathrm{val}(T)}$`,
		"fit n^{0.5} log^{2} n, a and": `fit $n^{0.5} \log^{2} n$, a and`,
		"−0.013 to +0.002":             `$-0.013$ to $+0.002$`,
		"0.501":                        `0.501`,
		"≤ 1/2":                        `$\le 1/2$`,
		"7 in 2^{60}..2^{120}":         `7 in $2^{60}{..}2^{120}$`,
		"4.54×10^{−4}":                 `$4.54\times 10^{-4}$`,
		"log* n":                       `$\log^* n$`,
		"vertices n (log log scale)":   `vertices $n$ (log log scale)`,
		"2^{ω(log log n)}":             `$2^{\omega (\log \log n)}$`,
		"Θ̃(n^{2/5}) probes":           `$\tilde{\Theta}(n^{2/5})$ probes`,
		"Õ(n^{1/2} log n), or Ω̃(n)":   `$\tilde{O}(n^{1/2} \log n)$, or $\tilde{\Omega}(n)$`,
		"Θ(log^{k} n) (as n)":          `$\Theta (\log^{k} n)$ (as n)`,
		"Θ̃ hides logs; ε̂":            `$\tilde{\Theta}$ hides logs; $\hat{\varepsilon}$`,
		"Erdős, x̄, 中̃":                `Erd\H{o}s, \={x}, \~{{[}U+4E2D{]}}`,
		"≤ 1 + degree/2":               `$\le 1$ + degree/2`,
		"k = 2 3":                      `$k = 2\;3$`,
		"PTL^{k} x_{a b} n^{50%}":      `PTL\textsuperscript{k} x\textsubscript{a b} n\textsuperscript{50\%}`,
		"n^{1}_{2}^{3}":                `$n^{1}{}_{2}{}^{3}$`,
		"(. o) 95% my_file, 1x-1":      `(. o) 95\% my\_file, 1x-1`,
	} {
		if got := LaTeX(markup); got != want {
			t.Errorf("%s is spelt %s, want %s", markup, got, want)
		}
	}
}
