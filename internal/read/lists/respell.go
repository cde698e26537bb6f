package lists

import (
	"math"
	"regexp"
	"strconv"
)

// floatSpelling is how pandas, R and spreadsheets write an integer that became a float. 1.000 may be a thousand.
var floatSpelling = regexp.MustCompile(`^-?(\d+\.(00?|0{4,})|\d(\.\d+)?[eE]\+?\d+)$`)

// respell turns an id such as 1.0 or 1e+05 into the integer, if only that is a label once it has the prefix. It is for
// cells that must be nodes: elsewhere 2.0 is likelier to be a weight.
func (r SetReader) respell(prefix, id string) string {
	if !floatSpelling.MatchString(id) || r.IsLabel(prefix+id) {
		return id
	}
	x, err := strconv.ParseFloat(id, 64)
	if err != nil || x != math.Trunc(x) || math.Abs(x) >= 1<<53 {
		return id
	}
	if whole := strconv.FormatInt(int64(x), 10); r.IsLabel(prefix + whole) {
		return whole
	}
	return id
}
