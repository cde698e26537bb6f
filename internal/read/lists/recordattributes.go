package lists

import (
	"encoding/csv"
	"fmt"
	"strings"

	"github.com/seedcut/seedcut/internal/record"
	"github.com/seedcut/seedcut/internal/wording"
)

// Attributes returns those of the row's members, or nil if it has none.
func (r *Row) Attributes(members int) (attributes map[string][]string, err error) {
	for _, heading := range r.header {
		name, isAttribute := strings.CutPrefix(heading, record.AttributePrefix)
		if !isAttribute || members == 0 {
			continue
		}
		values := attributeList(r.cell(heading))
		if len(values) != members {
			return nil, fmt.Errorf("the column %s has %d values for %d members; use the file that the batch wrote", wording.Excerpt(heading), len(values), members)
		}
		if attributes == nil {
			attributes = map[string][]string{}
		}
		attributes[name] = values
	}
	return attributes, nil
}

// attributeList keeps the empty items, unlike a list of labels. It is nil if the quotes do not pair up.
func attributeList(text string) []string {
	if text == "" {
		return []string{""}
	}
	line := csv.NewReader(strings.NewReader(text))
	line.Comma = ';'
	values, err := line.Read()
	if err != nil {
		return nil
	}
	for i, value := range values {
		values[i] = wording.Unguard(value)
	}
	return values
}
