package param

import (
	"math/big"
	"strconv"

	"github.com/seedcut/seedcut/internal/wording"
)

// suspectAlpha is the α from which a damping factor was more likely meant.
const suspectAlpha = 0.8

// teleport declares --alpha and --damping, which are two ways to give α. Both set alpha, and --alpha alone spells it,
// so a run begun with one can be resumed with the other.
func teleport(alpha *float64, byDefault string) List {
	var givenAs string
	way := func(name string, convert func(float64) float64) Value {
		return Parsed(alpha, func(s string) error {
			var given float64
			if err := fraction(&given).Set(s); err != nil {
				return err
			}
			if givenAs != "" && givenAs != name {
				return wording.Errorf("--alpha is 1 less --damping; give one of them")
			}
			givenAs, *alpha = name, convert(given)
			return nil
		}).within(Range{Most: 1, Open: true})
	}
	asAlpha := way("alpha", func(x float64) float64 { return x })
	asAlpha.warn = func(voice *wording.Voice) []string { return alphaWarnings(voice, *alpha) }
	asDamping := way("damping", complement)
	asDamping.Spell = func() string { return "" }
	return List{
		Valued("alpha", "`P`: the chance that the random walk returns to the seeds at each step; lower reaches further", byDefault, asAlpha),
		Valued("damping", "`D`: the damping factor, as in networkx, igraph and Neo4j; sets --alpha to 1 - D", "", asDamping),
	}
}

// complement returns 1 − x in decimal, so that 0.85 gives 0.15 and not 0.15000000000000002.
func complement(x float64) float64 {
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	rest, _ := exact.Sub(big.NewRat(1, 1), exact).Float64()
	return rest
}

// alphaWarnings warns of an --alpha that looks like a damping factor.
func alphaWarnings(voice *wording.Voice, alpha float64) []string {
	if alpha < suspectAlpha {
		return nil
	}
	return []string{voice.Sprintf("--alpha %g is the chance of returning to the seeds at each step, so the walk barely leaves them; "+
		"for networkx's alpha=%[1]g, give --damping %[1]g", alpha)}
}
