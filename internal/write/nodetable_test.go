package write

import (
	"strings"
	"testing"
)

func TestAColumnIsNumericOnlyIfNoValueWouldChange(t *testing.T) {
	for cells, want := range map[string]Kind{
		"1,-2,,NA,0": Integer, "1,2.50,.5,1e-7,1E+3": Real, "0.5,3000000000": Real,
		"1,007": Text, "1,3000000000": Text, "0.5,12345678901234567": Text, "2310009E13": Text,
		"+4912": Text, "NA,": Text, "1,inf": Text, "1e999": Text, "0x10": Text,
	} {
		if got := kindOf(strings.Split(cells, ",")); got != want {
			t.Errorf("%s is typed %s, want %s", cells, got, want)
		}
	}
}
