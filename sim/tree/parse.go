package tree

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"unicode"
)

// Parse reads a tree, good or not, in any letter case. It accepts what
// [Tree.String] prints, with "⊥" and "•" for "." and "o" and an optional comma
// between subtrees; a fraction such as "3/5", "0.6" or "1" for its [Compact]
// tree; and "lemma:3/5" for its [Lemma] tree.
func Parse(text string) (*Tree, error) {
	text = strings.ToLower(strings.TrimSpace(text))
	build := Compact
	if rest, ok := strings.CutPrefix(text, "lemma:"); ok {
		build, text = Lemma, strings.TrimSpace(rest)
	} else if !numeric.MatchString(text) {
		return parseNotation(text)
	}
	x, err := parseFraction(text)
	if err != nil {
		return nil, err
	}
	t, err := build(x)
	if err != nil && strings.Contains(text, ".") && x.Sign() > 0 && x.Cmp(big.NewRat(1, 1)) < 0 {
		err = fmt.Errorf("%w; a decimal is read exactly, so write a fraction such as 1/3", err)
	}
	return t, err
}

var (
	numeric      = regexp.MustCompile(`^[-+]?\.?[0-9]`)
	fractionForm = regexp.MustCompile(`^(-?(?:[0-9]{0,30}\.)?[0-9]{1,30})(?: */ *([0-9]{1,30}))?$`)
)

// parseFraction reads each side by itself, because big.Rat takes the 010 of
// "1/010" for octal.
func parseFraction(text string) (*big.Rat, error) {
	parts := fractionForm.FindStringSubmatch(text)
	if parts == nil {
		return nil, errors.New("not a fraction: write it like 3/5 or 0.6")
	}
	x, _ := new(big.Rat).SetString(parts[1])
	if parts[2] == "" {
		return x, nil
	}
	divisor, _ := new(big.Rat).SetString(parts[2])
	if divisor.Sign() == 0 {
		return nil, errors.New("the fraction divides by zero")
	}
	return x.Quo(x, divisor), nil
}

func parseNotation(text string) (*Tree, error) {
	p := parser{text: []rune(text)}
	t, err := p.tree(0)
	if err == nil && p.peek() != end {
		return nil, p.expected("nothing more")
	}
	return t, err
}

type parser struct {
	text []rune
	at   int
}

const end rune = -1

// peek skips white space and returns the next character.
func (p *parser) peek() rune {
	for ; p.at < len(p.text); p.at++ {
		if !unicode.IsSpace(p.text[p.at]) {
			return p.text[p.at]
		}
	}
	return end
}

// take passes the next character if it is one of those given.
func (p *parser) take(characters string) bool {
	found := strings.ContainsRune(characters, p.peek())
	if found {
		p.at++
	}
	return found
}

func (p *parser) tree(depth int) (*Tree, error) {
	switch {
	case p.take(".⊥"):
		return nil, nil
	case p.take("o•"):
		return Join(nil, nil)
	case !p.take("("):
		return nil, p.expected(`".", "o" or "("`)
	case depth > MaxDepth:
		return nil, errTooDeep
	}
	left, err := p.tree(depth + 1)
	if err != nil {
		return nil, err
	}
	p.take(",")
	right, err := p.tree(depth + 1)
	if err != nil {
		return nil, err
	}
	if !p.take(")") {
		return nil, p.expected(`")"`)
	}
	return Join(left, right)
}

func (p *parser) expected(what string) error {
	found := "the end"
	if next := p.peek(); next != end {
		found = fmt.Sprintf("%q", string(next))
	}
	return fmt.Errorf("expected %s at character %d but found %s; write a tree like (. o) or a fraction like 3/5",
		what, p.at+1, found)
}
