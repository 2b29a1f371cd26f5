package typeset

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// escape spells plain text for LaTeX. A character that this cannot set is shown
// by its code, as [U+4E2D].
func escape(s string) string {
	var out strings.Builder
	var previous letter
	for _, l := range letters(s) {
		if l.base == previous.base && strings.ContainsRune("-',", l.base) {
			out.WriteString("{}") // Otherwise the pair becomes a dash or a quotation mark.
		}
		out.WriteString(l.inProse())
		previous = l
	}
	return out.String()
}

// A letter is a character with the accents on it.
type letter struct {
	base    rune
	accents []accent
}

// letters takes apart each character whose accents LaTeX knows, so that é and Θ̃ are alike.
func letters(s string) (all []letter) {
	for _, r := range norm.NFC.String(s) {
		mark, isAccent := accents[r]
		if isAccent && len(all) > 0 {
			all[len(all)-1].accents = append(all[len(all)-1].accents, mark)
			continue
		}
		l := letter{base: r}
		parts := []rune(norm.NFD.String(string(r)))
		if len(parts) == 2 && !hasNoCommand(parts[0]) && accents[parts[1]] != (accent{}) {
			l = letter{parts[0], []accent{accents[parts[1]]}}
		}
		all = append(all, l)
	}
	return all
}

func hasNoCommand(r rune) bool { return r > unicode.MaxASCII && symbols[r] == "" }

func (l letter) inProse() string {
	text := symbols[l.base]
	switch {
	case strings.HasPrefix(text, "$"):
		return "$" + strings.TrimSpace(l.inMath()) + "$"
	case hasNoCommand(l.base):
		text = fmt.Sprintf("{[}U+%04X{]}", l.base)
	case text == "":
		text = string(l.base)
	}
	for _, a := range l.accents {
		text = a.inProse + "{" + text + "}"
	}
	return text
}

func (l letter) inMath() string {
	text, isMath := strings.CutPrefix(symbols[l.base], "$")
	switch {
	case l.base <= unicode.MaxASCII:
		text = string(l.base)
	case l.base == '−':
		text = "-"
	case isMath:
		text = strings.TrimSuffix(text, "$") + " "
	default:
		text = `\mbox{` + text + "}"
	}
	for _, a := range l.accents {
		if a.inMath == "" {
			text = `\mbox{` + a.inProse + "{$" + strings.TrimSpace(text) + "$}}"
		} else {
			text = a.inMath + "{" + strings.TrimSpace(text) + "}"
		}
	}
	return text
}

// An accent has a command for prose, and most have another for math mode.
type accent struct{ inProse, inMath string }

// accents are listed by their combining characters.
var accents = map[rune]accent{
	0x300: {"\\`", `\grave`}, 0x301: {`\'`, `\acute`}, 0x302: {`\^`, `\hat`}, 0x303: {`\~`, `\tilde`},
	0x304: {`\=`, `\bar`}, 0x306: {`\u`, `\breve`}, 0x307: {`\.`, `\dot`}, 0x308: {`\"`, `\ddot`},
	0x30a: {`\r`, `\mathring`}, 0x30b: {`\H`, ""}, 0x30c: {`\v`, `\check`}, 0x327: {`\c`, ""},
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
	'λ': `$\lambda$`, 'μ': `$\mu$`, 'π': `$\pi$`, 'ρ': `$\rho$`, 'σ': `$\sigma$`, 'τ': `$\tau$`, 'θ': `$\theta$`,
	'≠': `$\ne$`, '∞': `$\infty$`,
}
