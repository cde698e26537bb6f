package parquet

import (
	"fmt"
	"math"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

func (c *column) isNaN(v value) bool {
	return c.class == floating && v.present && math.IsNaN(float(v))
}

// mayBeRounded reports whether v is a float so large that its type no longer tells whole numbers apart.
func (c *column) mayBeRounded(v value) bool {
	return c.class == floating && v.present && math.Abs(float(v)) >= intake.ExactBelow(len(v.bytes))
}

func (c *column) roundedID(v value) error {
	return fmt.Errorf("the id %s is too large for the floating-point column %s, where ids may have run together; write them as integers or text",
		c.appendText(nil, v), wording.Excerpt(c.name))
}
