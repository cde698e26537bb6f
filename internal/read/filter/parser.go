package filter

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

// The limits of an expression. Only brackets and "not" nest, so a long chain of "or" needs no deep stack.
const (
	maxLength = 64 << 10
	maxDepth  = 64
)

// parser reads this grammar, whose keywords may be in any case:
//
//	any  = all {"or" all}
//	all  = term {"and" term}
//	term = "not" term | "(" any ")" | column operator value | column ["not"] "in" "(" value {"," value} ")"
type parser struct {
	source string
	next   token
	depth  int
	// comparisons lists the leaves, whose columns have yet to be found.
	comparisons []*comparison
}

func parse(source string) (expression, []*comparison, error) {
	if len(source) > maxLength {
		return nil, nil, intake.Where.Option().Errorf("--where is longer than %d bytes, which is the limit; shorten it", maxLength)
	}
	p := &parser{source: source, next: scan(source, 0)}
	root, err := p.anyOf()
	if err == nil && p.next.kind != endToken {
		err = p.expected(`"and", "or" or the end`)
	}
	return root, p.comparisons, err
}

func (p *parser) take() token {
	taken := p.next
	p.next = scan(p.source, taken.to)
	return taken
}

func (p *parser) accept(spelling string) bool {
	found := p.next.is(spelling)
	if found {
		p.take()
	}
	return found
}

func faultAt(source string, t token, problem string) error {
	return intake.Where.Option().Errorf("--where, at character %d: %s\n%s", utf8.RuneCountInString(source[:t.from])+1, problem, pointAt(source, t.from))
}

func (p *parser) expected(what string) error {
	switch p.next.kind {
	case endToken:
		return faultAt(p.source, p.next, "the expression ends early; add "+what)
	case unclosedToken:
		return faultAt(p.source, p.next, "the quote is not closed; close it, and write a quote inside it twice")
	default:
		return faultAt(p.source, p.next, "expected "+what+", not "+wording.Excerpt(p.source[p.next.from:p.next.to]))
	}
}

func (p *parser) anyOf() (expression, error) { return p.chain("or", passes, p.allOf) }

func (p *parser) allOf() (expression, error) { return p.chain("and", fails, p.term) }

func (p *parser) chain(keyword string, decisive verdict, operand func() (expression, error)) (expression, error) {
	c := &chain{decisive: decisive}
	for more := true; more; more = p.accept(keyword) {
		term, err := operand()
		if err != nil {
			return nil, err
		}
		c.terms = append(c.terms, term)
	}
	if len(c.terms) == 1 {
		return c.terms[0], nil
	}
	return c, nil
}

func (p *parser) term() (expression, error) {
	if !p.next.is("not") && !p.next.is("(") {
		return p.comparison()
	}
	if p.depth == maxDepth {
		return nil, faultAt(p.source, p.next, fmt.Sprintf("the expression nests more than %d deep, which is the limit; use fewer brackets", maxDepth))
	}
	p.depth++
	defer func() { p.depth-- }()
	if p.take().is("not") {
		inner, err := p.term()
		return negation{inner}, err
	}
	inner, err := p.anyOf()
	if err == nil && !p.accept(")") {
		err = p.expected("a closing bracket")
	}
	return inner, err
}

var operators = map[string]orders{"=": equal, "!=": less | greater, "<": less, "<=": less | equal, ">": greater, ">=": greater | equal}

func (p *parser) comparison() (expression, error) {
	if p.next.kind != wordToken && p.next.kind != nameToken || slices.ContainsFunc([]string{"and", "or", "in"}, p.next.is) {
		return nil, p.expected("a column (an awkward name goes in double quotes)")
	}
	c := &comparison{name: p.take(), accepts: equal}
	p.comparisons = append(p.comparisons, c)
	if accepts, found := operators[p.next.text]; found && p.next.kind == markToken {
		p.take()
		c.accepts = accepts
		return c, p.value(c)
	}
	negated := p.accept("not")
	switch {
	case !p.accept("in"):
		return nil, p.expected("one of =, !=, <, <=, >, >= and in (a name with spaces goes in double quotes)")
	case negated:
		return negation{c}, p.list(c)
	}
	return c, p.list(c)
}

func (p *parser) list(c *comparison) error {
	if !p.accept("(") {
		return p.expected("a list in brackets, such as ('a', 'b')")
	}
	for more := true; more; more = p.accept(",") {
		if err := p.value(c); err != nil {
			return err
		}
	}
	if !p.accept(")") {
		return p.expected("a comma or a closing bracket")
	}
	c.sortValues()
	return nil
}

func (p *parser) value(c *comparison) error {
	t := p.next
	n, isNumber := parseNumber([]byte(t.text))
	switch {
	case t.kind == textToken:
		c.addText(t.text)
	case t.kind == wordToken && isNumber:
		c.numbers = append(c.numbers, n)
	case t.is("null"):
		return faultAt(p.source, t, "there is no null; compare with '' to find an empty cell")
	default:
		return p.expected("a number, or text in single quotes")
	}
	if len(c.texts) > 0 && len(c.numbers) > 0 {
		return faultAt(p.source, t, "the list mixes numbers and text; put all of it in single quotes, or none")
	}
	p.take()
	return nil
}
