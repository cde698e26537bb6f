package flags

import (
	"errors"
	"fmt"

	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
)

// Merging is the flags that merge the clusters of a batch, or list them by node.
type Merging struct {
	param.Merging
	Memberships bool
	RecordPath  string
}

// Params implements param.Group.
func (t *Merging) Params() param.List {
	return param.Join(&t.Merging, param.List{
		param.Switch("memberships", "write a \"node, cluster\" row for each member of each cluster", &t.Memberships),
		param.Valued("records", "with --memberships: write each cluster's number, seeds and figures to `FILE`", "", param.Word(&t.RecordPath)),
	})
}

// Validate reports why the flags do not go with each other or with the output's, once that knows what to expect.
func (t *Merging) Validate(o *Output) error {
	_, known := param.RecordFormat(t.RecordPath)
	switch {
	case t.Memberships && o.Asked.NoMembers:
		return errors.New("--memberships writes the members and --no-members leaves them out; give one of them")
	case t.Memberships && o.WritesGMT():
		return errors.New("--memberships writes a row for each member, and GMT a line for each cluster; give one of them")
	case t.Memberships && o.Asked.Annotated && t.RecordPath == "":
		return errors.New("--memberships has no place for the sets of --annotations; add --records FILE, which takes them")
	case t.Memberships && o.Asked.Levels:
		return errors.New("--memberships has one cluster for each query and no place for --levels; give one of them")
	case t.RecordPath != "" && !t.Memberships:
		return errors.New("--records has no effect without --memberships; -o FILE takes the records")
	case t.RecordPath == "-" || !known:
		return fmt.Errorf("--records cannot write %q; give a file name that ends in %s", t.RecordPath, recordExtensions)
	}
	return t.Merging.Validate()
}

// RecordStyle returns the style of the file of records, which has no members.
func (t *Merging) RecordStyle(o *Output) render.Style {
	style := o.Asked
	style.Format, _ = param.RecordFormat(t.RecordPath)
	style.NoMembers = true
	return style
}
