package render

import (
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/internal/write/parquet"
)

// putList writes n texts as the next cell.
func (p *Printer) putList(n int, item func(int) string) {
	format, separator := p.style.Format, byte(';')
	switch {
	case format == Parquet:
		p.typed.putList(textType, n, func(i int) parquet.Value { return parquet.TextValue(item(i)) })
		return
	case format.isForPeople():
		p.putWords(n, ", ", func(i int) string { return wording.QuoteSeed(item(i)) })
		return
	case format.isJSON():
		separator = ','
		p.cell = append(p.cell, '[')
	}
	for i := range n {
		if i > 0 {
			p.cell = append(p.cell, separator)
		}
		if format.isDelimited() {
			p.cell = appendField(p.cell, p.forSpreadsheet(item(i)), separator)
		} else {
			p.cell = appendJSONString(p.cell, item(i))
		}
	}
	if format.isJSON() {
		p.cell = append(p.cell, ']')
	}
	p.endCell()
}

func (p *Printer) putTexts(texts []string) {
	p.putList(len(texts), func(i int) string { return texts[i] })
}

// putNumbers writes a list as the next cell, which is absent if the list is empty.
func (p *Printer) putNumbers(numbers []float64) {
	switch {
	case len(numbers) == 0:
		p.put(absent)
	case p.style.Format == Parquet:
		p.typed.putList(realType, len(numbers), func(i int) parquet.Value { return parquet.RealValue(numbers[i]) })
	case p.style.Format.isJSON():
		p.cell = appendJSONList(p.cell, numbers, appendExact)
		p.endCell()
	default:
		p.putList(len(numbers), func(i int) string { return string(appendExact(nil, numbers[i])) })
	}
}

// appendJoined appends the items with a separator between them.
func appendJoined[T any](dst []byte, items []T, separator byte, appendItem func([]byte, T) []byte) []byte {
	for i, item := range items {
		if i > 0 {
			dst = append(dst, separator)
		}
		dst = appendItem(dst, item)
	}
	return dst
}

func appendJSONList[T any](dst []byte, items []T, appendItem func([]byte, T) []byte) []byte {
	return append(appendJoined(append(dst, '['), items, ',', appendItem), ']')
}

func appendJSONStrings(dst []byte, texts []string) []byte {
	return appendJSONList(dst, texts, appendJSONString)
}

// joinFields joins texts as one line of CSV with the given separator.
func joinFields(texts []string, separator byte) string {
	return string(appendJoined(nil, texts, separator, func(dst []byte, s string) []byte { return appendField(dst, s, separator) }))
}

// putSeedSets writes a list of lists. In CSV and TSV, the seeds of one query are a line of CSV.
func (p *Printer) putSeedSets(sets [][]string) {
	switch format := p.style.Format; {
	case format == Parquet:
		p.typed.putLists(sets)
	case format.isForPeople():
		p.putWords(len(sets), "; ", func(i int) string { return wording.JoinSeeds(sets[i]) })
	case format.isDelimited():
		p.putList(len(sets), func(i int) string { return joinFields(sets[i], ',') })
	default:
		p.cell = appendJSONList(p.cell, sets, appendJSONStrings)
		p.endCell()
	}
}

// mapped returns f of each item.
func mapped[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
