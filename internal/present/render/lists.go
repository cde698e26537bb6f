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
		p.cell = appendNumbers(p.cell, numbers)
		p.endCell()
	default:
		p.putList(len(numbers), func(i int) string { return string(appendExact(nil, numbers[i])) })
	}
}

// appendNumbers appends a JSON list that is not empty.
func appendNumbers(dst []byte, numbers []float64) []byte {
	separator := byte('[')
	for _, x := range numbers {
		dst, separator = appendExact(append(dst, separator), x), ','
	}
	return append(dst, ']')
}

// putSeedSets writes a list of lists. In CSV and TSV, the seeds of one query are a line of CSV.
func (p *Printer) putSeedSets(sets [][]string) {
	switch format := p.style.Format; {
	case format == Parquet:
		p.typed.putLists(sets)
	case format.isForPeople():
		p.putWords(len(sets), "; ", func(i int) string { return wording.JoinSeeds(sets[i]) })
	case format.isDelimited():
		p.putList(len(sets), func(i int) string { return string(p.appendSeeds(nil, sets[i])) })
	default:
		opening := "[["
		for _, seeds := range sets {
			p.cell = append(p.cell, opening...)
			p.cell = append(p.appendSeeds(p.cell, seeds), ']')
			opening = ",["
		}
		p.cell = append(p.cell, ']')
		p.endCell()
	}
}

func (p *Printer) appendSeeds(dst []byte, seeds []string) []byte {
	for i, label := range seeds {
		if i > 0 {
			dst = append(dst, ',')
		}
		if p.style.Format.isJSON() {
			dst = appendJSONString(dst, label)
		} else {
			dst = appendField(dst, label, ',')
		}
	}
	return dst
}
