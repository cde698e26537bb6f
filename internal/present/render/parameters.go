package render

import (
	"fmt"
	"strings"

	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/ppr"
)

// DescribeDiffusion words the method and its parameters for people.
func DescribeDiffusion(o ppr.Options) string {
	words := []string{string(o.Method)}
	for _, given := range option.Given(o) {
		if x := option.In(&o, given); x.CanFloat() {
			words = append(words, fmt.Sprintf("%s %.4g", strings.ReplaceAll(given.Name, "-", " "), x.Float()))
		}
	}
	return strings.Join(words, ", ")
}
