package command

import (
	"testing"
)

func TestServedMarksHoldForOneRequest(t *testing.T) {
	c := newClient(t)
	c.ask("load", pathField(fileWith(t, "g.txt", "a b\nb c\na c\nc d\nd e\ne f\nd f\n")))
	const seeds = `"seeds":{"nodes":["a"]}`
	before := c.ask("cluster", seeds).header["results"]

	listed := listIn("results", c.ask("cluster", seeds+`,"keep":["d"],"reject":[1]`))[0]
	expectEqual(t, "the marks", []any{listed["kept"], listed["rejected"]}, []any{[]any{3.0}, []any{1.0}})
	rejected := namedArray{"reject", []uint32{1}}
	expectEqual(t, "an array", listIn("results", c.ask("cluster", seeds+`,"keep":[3]`, rejected))[0], listed)

	expectEqual(t, "the next request", c.ask("cluster", seeds).header["results"], before)
}
