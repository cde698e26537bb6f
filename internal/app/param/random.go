package param

import (
	"errors"
	"math"
	"strconv"
)

const defaultRandomSeed = 1

// randomSeed is the option that fixes every random choice of an operation.
type randomSeed struct {
	value uint64
	given bool
}

func (r *randomSeed) param() Param {
	return Valued("random-seed", "`NUMBER`: the same number gives the same random choices", strconv.Itoa(defaultRandomSeed),
		Parsed(&r.value, r.set).within(Range{Most: math.Inf(1)}))
}

func (r *randomSeed) set(s string) (err error) {
	if r.value, err = strconv.ParseUint(s, 10, 64); err != nil {
		return errors.New("want a whole number, 0 or more")
	}
	r.given = true
	return nil
}

// get returns the seed, given or not.
func (r *randomSeed) get() uint64 {
	if !r.given {
		return defaultRandomSeed
	}
	return r.value
}
