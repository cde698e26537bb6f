package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/seedcut/seedcut/internal/read/header"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
)

// NamesColumns reports whether a row is a header beyond doubt.
func NamesColumns(cells []string, opts intake.Options) bool {
	if source, target := classicEnds(cells); source >= 0 && target >= 0 {
		return true
	}
	asked := askedNames(opts)
	return isSplit(cells) && len(asked) > 0 && intake.Every(asked, func(name string) bool { return intake.FindName(cells, name) >= 0 })
}

// signOfHeader tells the guess what is known of edges: a number or a date is data, and so is most often a recurring end.
func signOfHeader(first []string, rest table, opts intake.Options) header.Sign {
	known := header.Known{Declared: NamesColumns(first, opts), Keys: 2}
	if len(first) < 2 || len(rest) == 0 {
		return header.Guess(first, nil, known)
	}
	names := slices.DeleteFunc(slices.Clone(first), func(name string) bool { return name == "" })
	known.CountIsOdd = intake.CountsFrom(names, 0) && len(rest) > 1 && !rest.hasEnd(intake.IsNumber)
	known.IsValue = func(_ int, cell string) bool { return intake.IsCommaNumber(cell) || isDate(cell) }
	known.IsLabel = func(column int, cell string) bool {
		return column < 2 && cell != "" && rest.hasEnd(func(label string) bool { return label == cell })
	}
	known.Measures = func(column int) bool {
		return column < mostColumns && !slices.Contains(blanks, first[column]) &&
			(rest.columnIs(column, intake.IsCommaNumber) || rest.columnIs(column, isDate))
	}
	known.Usual = func(labelled bool) header.Sign {
		switch {
		case !labelled && hasPairedNames(first, rest):
			return header.Named
		case intake.FindColumn(first[2:], weightNames) >= 0, !labelled && hasHeadings(first, rest):
			return header.Unlike
		case first[0] == "" && (len(first) > 2 && rest.columnIs(0, isFilled) || !labelled && rest.columnIs(0, intake.IsCommaNumber)):
			return header.Unlike // An edge cannot lack its source.
		}
		return header.None
	}
	return header.Guess(first, rest, known)
}

// hasPairedNames looks for names such as node1 and node2, unless the labels below are made the same way.
func hasPairedNames(first []string, rest table) bool {
	names := parseNames(first[:min(len(first), mostColumns)])
	for i, a := range names {
		for j, b := range names {
			how, stem := pair(a, b)
			if i == j || how != marked || strings.ContainsFunc(stem, unicode.IsDigit) || isSeries(stem, names) {
				continue
			}
			if stem == "" && len(a.key) == 1 && !slices.Contains([]string{"uv", "ij"}, a.key+b.key) {
				continue // a and b are likelier to be nodes.
			}
			isLikeName := func(label string) bool {
				key := intake.ColumnKey(label)
				return key == a.key || key == b.key || stem != "" && strings.HasPrefix(key, stem)
			}
			if !slices.ContainsFunc(rest.column(i), isLikeName) && !slices.ContainsFunc(rest.column(j), isLikeName) {
				return true
			}
		}
	}
	return false
}

// hasHeadings reports whether several cells are usual names, or lack the digits that their columns have.
func hasHeadings(first []string, rest table) bool {
	hasDigit := func(cell string) bool { return strings.ContainsFunc(cell, unicode.IsDigit) }
	signs := 0
	for column, cell := range first[:min(len(first), mostColumns)] {
		if slices.Contains(blanks, cell) && cell != "" || slices.Contains(rest.column(column), cell) && cell != "" {
			continue
		}
		if parseName(cell).isUsual() && !hasDigit(cell) || cell != "" && len(rest) >= leastRows && !hasDigit(cell) && rest.columnIs(column, hasDigit) {
			signs++
		}
	}
	return signs >= 2 && len(rest) > 1
}

// fitsHeader reports whether the rows have the header's width. Empty cells at the end of a row are not seen, so only
// between spaces is a short row a sign against it. A few misfits are left for parsing to report.
func fitsHeader(names []string, rows table, sep textio.Separator) bool {
	fitting := rows.count(func(cells []string) bool {
		if sep == textio.Spaces {
			return len(cells) == len(names)
		}
		return isSplit(cells) && len(cells) <= len(names)
	})
	return len(rows) > 0 && 10*fitting >= 9*len(rows)
}

// commentHeader returns the names in a comment above the rows, such as "#node1 node2 score", if they fit the rows.
func (s *sheet) commentHeader(sep textio.Separator, rows table) ([]string, header.Sign) {
	if _, _, konect := s.konectHeader(); konect {
		return nil, header.None
	}
	for i, comment := range slices.Backward(s.comments[max(len(s.comments)-maxTitles, 0):]) {
		names, announced := header.CutKeyword(commentWords(comment, sep), rows.width())
		if len(names) < 2 || !fitsHeader(names, rows, sep) || slices.ContainsFunc(names, intake.IsNumber) {
			continue
		}
		sign := signOfHeader(names, rows, s.in.Options)
		isLast := i == min(len(s.comments), maxTitles)-1
		isExact := len(names) == rows.width()
		switch {
		case announced && (sep != textio.Spaces || isExact && sign > header.None):
			return names, max(sign, header.Named)
		case sep == textio.Spaces && isProse(names, s.in.Options):
		case sign >= header.Named && (isExact || sep == textio.Tab):
			return names, sign
		case isLast && isExact && (sep != textio.Spaces && sign > header.None || s.in.Options.Bipartite && sep != textio.Spaces):
			return names, header.Unlike
		}
	}
	return nil, header.None
}

// isProse tells a comment such as "source and target" from names, which are either asked for or have the ends first.
func isProse(words []string, opts intake.Options) bool {
	names := parseNames(words)
	if how, _ := pair(names[0], names[1]); how >= marked || len(askedNames(opts)) > 0 {
		return false
	}
	return !intake.Every(names, func(n name) bool {
		return n.isUsual() || n.isTime() || slices.Contains(slices.Concat(sourceNames, targetNames), n.key)
	})
}

// isRule reports whether a cell is empty or part of the line that Markdown and SQL shells draw below a header.
func isRule(cell string) bool {
	return cell == "" || strings.Contains(cell, "---") && strings.Trim(cell, "-:+") == ""
}
