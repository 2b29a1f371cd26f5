package typeset

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// escape spells plain text for LaTeX. A character that this cannot set is shown
// by its code, as [U+4E2D].
func escape(s string) string {
	var out strings.Builder
	previous := ' '
	for _, r := range norm.NFC.String(s) {
		if r == previous && strings.ContainsRune("-',", r) {
			out.WriteString("{}") // or the pair becomes a dash or a quotation mark
		}
		out.WriteString(latexRune(r))
		previous = r
	}
	return out.String()
}

func latexRune(r rune) string {
	if command, ok := symbols[r]; ok {
		return command
	}
	if r < utf8.RuneSelf {
		return string(r)
	}
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) == 2 && parts[0] < utf8.RuneSelf && accents[parts[1]] != "" {
		return accents[parts[1]] + "{" + latexRune(parts[0]) + "}"
	}
	return fmt.Sprintf("{[}U+%04X{]}", r)
}

var accents = map[rune]string{
	0x300: "\\`", 0x301: `\'`, 0x302: `\^`, 0x303: `\~`, 0x304: `\=`, 0x306: `\u`, 0x307: `\.`,
	0x308: `\"`, 0x30a: `\r`, 0x30b: `\H`, 0x30c: `\v`, 0x327: `\c`,
}

var symbols = map[rune]string{
	'#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`, '_': `\_`, '{': `\{`, '}': `\}`,
	'\\': `\textbackslash{}`, '^': `\textasciicircum{}`, '~': `\textasciitilde{}`,
	'<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`, '"': `{''}`, '`': "{`}",
	'[': "{[}", ']': "{]}", '*': "{*}", // at the start of a row, these would belong to the \\ before it

	'–': "--{}", '—': "---{}", '‘': "{`}", '’': "{'}", '“': "{``}", '”': "{''}", '…': `\dots{}`, '\u00a0': "~",
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`,

	'−': `$-$`, '±': `$\pm$`, '×': `$\times$`, '÷': `$\div$`, '·': `$\cdot$`, '≤': `$\le$`, '≥': `$\ge$`,
	'≈': `$\approx$`, '→': `$\to$`, '⊥': `$\bot$`, '•': `$\bullet$`, '²': `$^2$`, '³': `$^3$`, '√': `$\surd$`,
	'α': `$\alpha$`, 'β': `$\beta$`, 'γ': `$\gamma$`, 'δ': `$\delta$`, 'ε': `$\varepsilon$`, 'ω': `$\omega$`,
	'⌈': `$\lceil$`, '⌉': `$\rceil$`, '⌊': `$\lfloor$`, '⌋': `$\rfloor$`,
	'ℓ': `$\ell$`, 'Δ': `$\Delta$`, 'Θ': `$\Theta$`, 'Ω': `$\Omega$`,
}
