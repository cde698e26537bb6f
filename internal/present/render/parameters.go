package render

import (
	"fmt"
	"strings"

	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/ppr"
)

// DescribeDiffusion words the method and its parameters for people.
func DescribeDiffusion(o ppr.Options) string { return DescribeDiffusions(o, o) }

// DescribeDiffusions is [DescribeDiffusion] for a batch, whose parameters may vary with the seed from low to high.
func DescribeDiffusions(low, high ppr.Options) string {
	words := []string{string(low.Method)}
	for _, given := range option.Given(low) {
		if !option.In(&low, given).CanFloat() {
			continue
		}
		value := fmt.Sprintf("%.4g", option.In(&low, given).Float())
		if highest := fmt.Sprintf("%.4g", option.In(&high, given).Float()); highest != value {
			value += " to " + highest + " by seed"
		}
		words = append(words, strings.ReplaceAll(given.Name, "-", " ")+" "+value)
	}
	return strings.Join(words, ", ")
}
